// How a JavaScript function gives Lua any number of results.

/** Shared by every state and program in the process. */
const RESULTS = /* @__PURE__ */ Symbol.for("luaclassc.results");

export function multiple(...luaResults: unknown[]): object {
  return Object.freeze({ [RESULTS]: true, luaResults });
}

export function isMultiple(value: unknown): value is { luaResults: unknown[] } {
  return typeof value === "object" && value !== null && Object.hasOwn(value, RESULTS);
}

/** The names under which Lua has been shown each JavaScript function. */
const places = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** For a function that has just given no result, or several. Only a program that offers `multiple` has one. */
export let checkPlaces: ((callee: object) => void) | undefined;

/** The methods whose callers were compiled for exactly one result, whatever stands in their place. */
export function hintSingleResults(names: string[]): void {
  checkPlaces = (callee) => {
    const name = names.find((each) => places.get(callee)?.has(each));
    if (name === undefined) return;
    const help = `give the Lua method ${name} a ---@return for each result`;
    throw new TypeError(`Cannot return multiple(…) from ${name}, which was compiled for one result: ${help}`);
  };
}

export function notePlace(name: unknown, value: unknown): void {
  if (typeof value !== "function" || typeof name !== "string") return;
  if (!places.has(value)) places.set(value, new Set());
  places.get(value)!.add(name);
}
