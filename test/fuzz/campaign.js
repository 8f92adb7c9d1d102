import { generateBorderProgram, installBorder, WITHOUT_BORDER } from "./border.js";
import { declaredAtRunTime } from "./classes/design.js";
import { generateLavaProgram } from "./classes/lava.js";
import { generateLuaClassProgram } from "./classes/lua-class.js";
import { generateProgram } from "./programs/index.js";
import { shrink } from "./shrink.js";
import { renderFiles } from "./tree.js";

const classes = (generate) => ({
  generate,
  expected: (files, { subject }) => {
    const output = subject(declaredAtRunTime(files));
    return output.startsWith("invalid: ") ? undefined : output;
  },
  actual: (files, { subject }) => subject(files),
});

/** Each kind of program, and its two ways to run. `expected` is undefined for a program that cannot be judged. */
export const KINDS = {
  lua: {
    generate: generateProgram,
    expected: (files, { oracle }) => oracle(files),
    actual: (files, { subject }) => subject(files),
  },
  lava: classes(generateLavaProgram),
  "lua-class": classes(generateLuaClassProgram),
  border: {
    generate: generateBorderProgram,
    expected: (files, { oracle }) => oracle({ "main.lua": WITHOUT_BORDER + files["main.lua"] }),
    actual: (files, { subject }) => subject(files, installBorder),
  },
};

/** Hides what differs between two runs or two builds of real Lua. */
function comparableLines(output) {
  return output
    .replace(/-nan/g, "nan")
    .replace(/0x[0-9a-f.]+p-10[2-7]\d/g, "subnormal")
    .replace(/(?<=: )0x[0-9a-f]+/g, "0x")
    .split("\n");
}

/** Undefined when the two sides agree, and null when the program cannot be judged. */
function firstDifference(kind, program, runners) {
  const files = renderFiles(program);
  const output = kind.expected(files, runners);
  if (output === undefined) return null;
  const [expected, actual] = [output, kind.actual(files, runners)].map(comparableLines);
  const line = actual.findIndex((text, i) => text !== expected[i] || text.startsWith("crashed: "));
  return line < 0 ? undefined : { files, expected: expected[line], actual: actual[line] };
}

/** Shrinks a disagreement, without letting it turn into a crash or out of one. */
function smallest(kind, program, runners, found) {
  const crashes = ({ expected, actual }) => [expected, actual].map((line) => /^crashed: \w+/.exec(line)).join();
  let best = found;
  shrink(program, () => {
    const difference = firstDifference(kind, program, runners);
    if (!difference || crashes(difference) !== crashes(found)) return false;
    best = difference;
    return true;
  });
  return best;
}

/** Gives `{ seed, isSkipped, disagreement }` for `count` programs in a row. `runners` is `{ oracle, subject }`. */
export function* campaign(kindName, runners, { seed: first, count }) {
  const kind = KINDS[kindName];
  for (let seed = first; seed < first + count; seed++) {
    const program = kind.generate(seed);
    const difference = firstDifference(kind, program, runners);
    yield {
      seed,
      isSkipped: difference === null,
      disagreement: difference && smallest(kind, program, runners, difference),
    };
  }
}

export function describeDisagreement(kindName, { seed, disagreement: { files, expected, actual } }) {
  const listings = Object.entries(files)
    .filter(([, text]) => text !== "")
    .map(([path, text]) => `-- ${path}\n${text}`);
  return `== ${kindName}, seed ${seed}\n${listings.join("")}-- expected: ${expected}\n-- actual:   ${actual}\n`;
}
