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

async function shrinkParts(node, stillFails) {
  let shrank = false;
  for (let i = node.parts.length - 1; i >= 0; i--) {
    const before = node.parts;
    if (!isNode(before[i])) continue;
    let replaced = false;
    for (const smaller of replacements(before[i])) {
      node.parts = before.toSpliced(i, 1, ...smaller);
      if ((replaced = await stillFails())) break;
    }
    if (!replaced) node.parts = before;
    if (replaced || (await shrinkParts(before[i], stillFails))) shrank = true;
  }
  return shrank;
}

/** Each try costs a build, so whole runs of statements go first. */
async function dropRuns(file, stillFails) {
  for (let size = file.parts.length; size > 1; size >>= 1) {
    for (let end = file.parts.length; end >= size; end -= size) {
      const before = file.parts;
      file.parts = before.filter((part, i) => i < end - size || i >= end || part.type !== "statement");
      if (file.parts.length === before.length || !(await stillFails())) file.parts = before;
    }
  }
}

/** Cuts `program` down, in place, until no single cut keeps `stillFails()` true. */
export async function shrink(program, stillFails) {
  for (const file of Object.values(program)) await dropRuns(file, stillFails);
  for (let shrank = true; shrank;) {
    shrank = false;
    for (const [path, file] of Object.entries(program)) {
      if (path !== "main.lua") {
        delete program[path];
        if (await stillFails()) continue;
        program[path] = file;
      }
      if (await shrinkParts(file, stillFails)) shrank = true;
    }
  }
}
