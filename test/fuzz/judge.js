// The verdict on one seed.
import { KINDS } from "./kinds.js";
import { shrink } from "./shrink.js";
import { renderFiles } from "./tree.js";

const SHRINKING_MS = 60_000;

/** Hides what differs between two runs or two builds of real Lua. */
function comparableLines(output) {
  return output
    .replace(/-nan/g, "nan")
    .replace(/0x[0-9a-f.]+p-10[2-7]\d/g, "subnormal")
    .replace(/(?<=: )0x[0-9a-f]+/g, "0x")
    .replace(/(?:\n\tno file '.*')+/g, "")
    .split("\n");
}

/** Undefined when the two sides agree, and null when the program cannot be judged. */
async function firstDifference(kind, program, runners, isWorthBuilding = () => true) {
  const files = renderFiles(program);
  const output = await kind.expected(files, runners);
  if (output === undefined || !isWorthBuilding(output)) return null;
  const [expected, actual] = [output, await runners.subject(files)].map(comparableLines);
  const line = actual.findIndex((text, i) => text !== expected[i] || text.startsWith("crashed: "));
  return line < 0 ? undefined : { files, output, expected: expected[line], actual: actual[line] };
}

/** Shrinks a disagreement, without letting the program end in another way on either side. */
async function smallest(kind, program, runners, found) {
  const failure = ({ expected, actual }) => [expected, actual].map((line) => /^(?:crashed|refused): \S+/.exec(line));
  const isUncaught = (output) => /^uncaught\t/m.test(output);
  const deadline = Date.now() + SHRINKING_MS;
  let best = found;
  const endsAlike = (output) => !/module '\w+' not found/.test(output) && isUncaught(output) <= isUncaught(best.output);
  await shrink(program, async () => {
    const difference = Date.now() < deadline && (await firstDifference(kind, program, runners, endsAlike));
    if (!difference || String(failure(difference)) !== String(failure(found))) return false;
    best = difference;
    return true;
  });
  return best;
}

/** Gives `{ isSkipped, disagreement }`. `runners` is `{ oracle, subject }`. */
export async function judge({ kind: name, seed, lua, shrinks }, runners) {
  const kind = KINDS[name];
  const program = kind.generate(seed, lua);
  const difference = await firstDifference(kind, program, runners);
  const disagreement = difference && shrinks ? await smallest(kind, program, runners, difference) : difference;
  return { isSkipped: difference === null, disagreement };
}
