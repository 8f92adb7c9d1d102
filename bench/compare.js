import { BASELINE, OURS } from "./engines.js";
import { measureAll } from "./measure.js";
import { count, fail, geometricMean, memory, paragraph, progress, ratio, table } from "./report.js";
import { prepare } from "./workspace.js";

const firstLine = (text) => text.trim().split("\n")[0].slice(0, 160);

/** Turns a result whose output is not the expected one into a failure. */
export function checked(result, expected, normalise = (output) => output) {
  const wrong = result.outputs?.map(normalise).find((output) => output !== expected);
  return wrong === undefined
    ? result
    : { failure: `printed ${JSON.stringify(wrong)}, not ${JSON.stringify(expected)}` };
}

/**
 * Runs a program in luaclassc and the other engines. Gives `{ name, results, notes }`, with results by engine name.
 * One that failed or printed the wrong thing has no figures. A program's `lacks` says why only we can run it.
 */
export function compare(program, { engines, runs, scratch }) {
  progress(program.name);
  const { normalise = (output) => output } = program;
  const { cwd, job, failure } = prepare(program, scratch);
  const others = program.lacks ? [] : engines;
  const jobs = others.map((engine) => ({ command: [...engine.command, program.entry, ...program.args], cwd }));
  const measured = measureAll(failure ? jobs : [...jobs, job], runs);
  if (failure) measured.push({ failure });

  const judge = measured.find((result, index) => result.outputs && others[index] && !others[index].caveat);
  const notes = judge ? [] : [`the output is unchecked: ${program.lacks ?? "no Lua 5.4 ran it"}`];
  const results = {};
  [...others, { name: OURS }].forEach(({ name, caveat }, index) => {
    const result = judge ? checked(measured[index], normalise(judge.outputs[0]), normalise) : measured[index];
    results[name] = result;
    if (!result.failure) return;
    if (name === OURS) fail(`${program.name} in ${OURS}:\n\n\`\`\`\n${result.failure}\n\`\`\``);
    else notes.push(`no figure for ${name}${caveat ? ` (${caveat})` : ""}: \`${firstLine(result.failure)}\``);
  });
  return { name: program.name, results, notes };
}

function columnsOf(engines) {
  return [OURS, ...engines.map((engine) => engine.name)];
}

/** Prints a time in each engine, and its ratio to the baseline's if that ran. */
export function timeTable(title, rows, engines, millisecondsOf = (result) => result.milliseconds) {
  const timeIn = (row, name) => (row.results[name]?.outputs ? millisecondsOf(row.results[name]) : NaN);
  const ratioIn = (row, name) => timeIn(row, name) / timeIn(row, BASELINE);
  const columns = columnsOf(engines);
  const hasBaseline = columns.includes(BASELINE);
  const timed = hasBaseline ? [BASELINE, OURS] : columns;
  const rated = hasBaseline ? columns.filter((name) => name !== BASELINE) : [];

  const lines = rows.map((row) => [
    row.name,
    ...timed.map((name) => count(timeIn(row, name))),
    ...rated.map((name) => ratio(ratioIn(row, name))),
  ]);
  const compared = rows.filter((row) => timeIn(row, BASELINE) > 0);
  if (compared.length > 1) {
    const means = rated.map((name) => ratio(geometricMean(compared.map((row) => ratioIn(row, name)))));
    lines.push(["Geometric mean", ...timed.map(() => ""), ...means]);
  }
  paragraph(hasBaseline ? `${title}, and its ratio to ${BASELINE} (lower is faster):` : `${title}:`);
  table(["Program", ...timed.map((name) => `${name} (ms)`), ...rated], lines);
}

export function memoryTable(rows, engines) {
  const columns = columnsOf(engines);
  paragraph("Peak resident memory:");
  table(
    ["Program", ...columns],
    rows.map((row) => [row.name, ...columns.map((name) => memory(row.results[name]?.megabytes))]),
  );
}

export function printNotes(rows) {
  const notes = rows.flatMap((row) => row.notes.map((note) => `- ${row.name}: ${note}`));
  if (notes.length > 0) paragraph(notes.join("\n"));
}

/** Compares the programs and prints their wall time and memory. */
export function compareAll(programs, settings) {
  const rows = programs.map((program) => compare(program, settings));
  timeTable("Wall time of the whole process", rows, settings.engines);
  memoryTable(rows, settings.engines);
  printNotes(rows);
  return rows;
}
