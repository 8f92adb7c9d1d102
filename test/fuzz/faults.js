// Faults to plant in the bundled compiler or runtime, each of which the quick run must find.
import { sources } from "./subject.js";

/** Runs `code` at the start of the bundle's function `name`. */
const entering = (part, name, code) => ({ part, name, code });

export const FAULTS = [
  {
    title: "integer addition that loses bits beyond 2^53",
    kind: "lua",
    ...entering("runtime", "addIntegers", "return integer(BigInt(Number(arguments[0]) + Number(arguments[1])));"),
  },
  {
    title: "a whole float that turns into an integer",
    kind: "lua",
    ...entering("runtime", "float", "if (arguments[0] === 2) return 2;"),
  },
  {
    title: "a float remainder with the dividend's sign",
    kind: "lua",
    ...entering("runtime", "floatModulo", "return arguments[0] % arguments[1];"),
  },
  {
    title: "assignments that ignore __newindex",
    kind: "lua",
    ...entering("runtime", "guardWrites", "return;"),
  },
  {
    title: "a compiler that sees no yield",
    kind: "lua",
    ...entering("compiler", "programFacts", "for (const summary of arguments[0]) summary.mayYield = false;"),
  },
  ...["lava", "lua-class"].map((kind) => ({
    title: `a lowered ${kind} method that drops an argument`,
    kind,
    ...entering("runtime", "methodAdapter", "return (self, a) => arguments[0].call(self, a);"),
  })),
  {
    title: "a border that mangles bytes",
    kind: "border",
    ...entering("runtime", "toJs", 'if (typeof arguments[0] === "string") return arguments[0];'),
  },
];

/** The bundles, with one fault in them. */
export function plant({ part, name, code }) {
  const text = sources()[part];
  const opening = new RegExp(`^function ${name}\\(.*\\{$`, "m");
  if (!opening.test(text)) throw new Error(`The ${part} has no function ${name} to plant a fault in`);
  return { ...sources(), [part]: text.replace(opening, `$& ${code}`) };
}
