/** Under `--states`, a value that JavaScript holds leads to its state by this key. `Instance` has it for the views too. */
export const STATE = /* @__PURE__ */ Symbol.for("luaclassc.state");

export type Marked = { [STATE]?: unknown };
