// A generated program is a tree of text fragments. The shrinker needs only each node's `type`:
// "block", "statement", "text", or the kind of value that an expression gives.

const LEVELS = [
  "or",
  "and",
  "< > <= >= ~= ==",
  "|",
  "~",
  "&",
  "<< >>",
  "..",
  "+ -",
  "* / // %",
  "unary",
  "^",
  "literal",
];
const levelOf = (operator) => LEVELS.findIndex((level) => level.split(" ").includes(operator));
const UNARY = levelOf("unary");
const LITERAL = levelOf("literal");
const PREFIX = LITERAL + 1;

/** A template tag that makes a node of this type. */
export const typed =
  (type) =>
  (texts, ...inserts) => ({
    type,
    parts: texts.flatMap((text, i) => (i < inserts.length ? [text, inserts[i]] : text)),
  });

export const statement = typed("statement");
export const text = typed("text");
export const block = (statements) => ({ type: "block", parts: statements.flat() });
export const commas = (items) => ({ type: "text", parts: items.flatMap((item, i) => (i > 0 ? [", ", item] : [item])) });
export const literal = (type, source) => ({ type, level: /^-/.test(source) ? UNARY : LITERAL, parts: [source] });

const operand = (node, needs) => ({ type: "text", needs, parts: [node] });

/** An expression in a place where it is indexed or called. */
export const prefix = (node) => operand(node, PREFIX);

function mayFoldToZero(node) {
  if (node.level === LITERAL) return node.parts[0] === "0";
  return (
    node.level < LITERAL &&
    node.parts.length > 1 &&
    !/\b[A-Za-z_]/.test(render(node).replace(/\b(and|or|not|true|false|nil)\b/g, ""))
  );
}

export function binary(type, left, operator, right) {
  // Lua 5.4 compiles `x - 0` as `x + 0`, which is wrong for -0.0.
  if (operator === "-" && mayFoldToZero(right)) return binary(type, left, "+", right);
  const level = levelOf(operator);
  const leansRight = Number(operator === ".." || operator === "^");
  const parts = [operand(left, level + leansRight), ` ${operator} `, operand(right, level + 1 - leansRight)];
  return { type, level, parts };
}

export const unary = (type, operator, value) => ({ type, level: UNARY, parts: [operator, operand(value, UNARY + 1)] });

export function render(node, indent = "") {
  if (typeof node !== "object") return String(node);
  if (node.type === "block") {
    return `${node.parts.map((part) => `\n${indent}  ${render(part, `${indent}  `)}`).join("")}\n${indent}`;
  }
  let source = "";
  for (const part of node.parts) source += render(part, indent);
  return node.needs > (node.parts[0]?.level ?? PREFIX) ? `(${source})` : source;
}

/** A program is `{ path: block }`, and starts at main.lua. */
export function renderFiles(program) {
  const renderFile = (file) => file.parts.map((part) => `${render(part)}\n`).join("");
  return Object.fromEntries(Object.entries(program).map(([path, file]) => [path, renderFile(file)]));
}
