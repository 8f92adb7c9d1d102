// Lua patterns and `string.format` directives.
import { commas, text, typed } from "../tree.js";

const CLASSES =
  ". a b c , %a %d %s %w %l %u %p %x %c %A %S %W %. %( %% [ab] [^a] [a-c] [%d.] [^%s,] []] [%a-] \\0".split(" ");

function item(random, depth) {
  return random.weighted([
    [10, () => random.pick(CLASSES) + random.pick(["", "", "*", "+", "-", "?"])],
    [depth * 2, () => `(${sequence(random, depth - 1)})`],
    [depth / 4, () => `(${sequence(random, 0)})%1`],
    [1, () => random.pick(["()", "%b()", "%f[%w]", "%f[^%l]"])],
  ])();
}

const sequence = (random, depth) => random.several(1, 3, () => item(random, depth)).join("");

export function pattern(random) {
  return text`"${random.chance(0.15) ? "^" : ""}${sequence(random, 1)}${random.chance(0.15) ? "$" : ""}"`;
}

const CONVERSIONS = [
  { letters: "di", flags: "-+ 0", type: "integer" },
  { letters: "xXo", flags: "-#0", type: "integer" },
  { letters: "eEfgG", flags: "-+ #0", type: "number" },
  { letters: "s", flags: "-", type: "string" },
];

function directive(random) {
  if (random.chance(0.2))
    return random.pick([
      ["%q", "string"],
      ["%q", "number"],
      ["%a", "number"],
      ["%s", "number"],
    ]);
  const { letters, flags, type } = random.pick(CONVERSIONS);
  const chosen = [...flags].filter(() => random.chance(0.2)).join("");
  const width = random.chance(0.4) ? random.between(1, 12) : "";
  const precision = random.chance(0.4) ? `.${random.between(0, 18)}` : "";
  return [`%${chosen}${width}${precision}${random.pick(letters)}`, type];
}

export function formatCall(random, operand) {
  const directives = random.several(1, 2, () => directive(random));
  const template = directives.map(([source]) => source).join(random.pick(["", "|", " %% "]));
  // C libraries write a subnormal differently in hexadecimal, and the sum rounds it away.
  const value = ([source, type]) =>
    /%[aq]/.test(source) && type === "number" ? text`(${operand(type)}) + 1` : operand(type);
  return typed("string")`string.format("${template}", ${commas(directives.map(value))})`;
}
