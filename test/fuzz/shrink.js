import { literal } from "./tree.js";

const SIMPLEST = { integer: "1", float: "0.5", number: "1", string: '"a"', boolean: "true", any: "nil" };
const isNode = (part) => typeof part === "object";

function* descendants(node) {
  for (const part of node.parts.filter(isNode)) {
    yield part;
    yield* descendants(part);
  }
}

/** Smaller things that could stand where `node` does. Each is a list, so a statement can give way to many or none. */
function replacements(node) {
  const inner = [...descendants(node)];
  if (node.type === "statement") return [[], ...inner.filter(({ type }) => type === "block").map(({ parts }) => parts)];
  if (!(node.type in SIMPLEST) || node.parts[0] === SIMPLEST[node.type]) return [];
  const simplest = literal(node.type, SIMPLEST[node.type]);
  return [simplest, ...inner.filter(({ type }) => type in SIMPLEST)].map((smaller) => [smaller]);
}

function shrinkParts(node, stillFails) {
  let shrank = false;
  for (let i = node.parts.length - 1; i >= 0; i--) {
    const before = node.parts;
    if (!isNode(before[i])) continue;
    const replaced = replacements(before[i]).some((smaller) => {
      node.parts = before.toSpliced(i, 1, ...smaller);
      return stillFails();
    });
    if (!replaced) node.parts = before;
    if (replaced || shrinkParts(before[i], stillFails)) shrank = true;
  }
  return shrank;
}

/** Cuts `program` down, in place, until no single cut keeps `stillFails()` true. */
export function shrink(program, stillFails) {
  const shrinkFiles = () => Object.values(program).filter((file) => shrinkParts(file, stillFails)).length > 0;
  while (shrinkFiles());
}
