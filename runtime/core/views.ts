// Stand-ins that turn a plain property access in compiled code into Lua's full indexing.
import { everyField } from "./accessors";
import { writesAreGuarded } from "./fields";
import { field, setIndex } from "./indexing";
import { Opaque, isTable, type Table, type Value } from "./values";

/** Reading or writing `$name` on a view indexes its target, with metamethods and errors. */
export class View {
  declare readonly _target: Value;

  constructor(target: Value) {
    this._target = target;
  }
}

Object.setPrototypeOf(
  View.prototype,
  everyField<View>(
    ({ _target: target }, _, property) => (target as Table | undefined)?.[property] ?? field(target, property),
    (view, name, _, value) => setIndex(view._target, name, value),
  ),
);

// With this, `writable` need not tell a table from a boxed float, a userdata or a thread.
Object.setPrototypeOf(
  Opaque.prototype,
  everyField<Value>(
    () => undefined,
    (owner, name, _, value) => setIndex(owner, name, value),
  ),
);

/** What to read or assign `owner`'s fields on, where no table that it can be has a metamethod for that. */
export function at(owner: Value): Table {
  return isTable(owner) ? owner : (new View(owner) as never);
}

/** What to assign `owner`'s fields on. */
export function writable(owner: Value): Table {
  return typeof owner === "object" && !writesAreGuarded ? (owner as Table) : guarded(owner);
}

/** `writable` for an environment, which may have `__newindex` though the program never names it. */
export function guarded(owner: Value): Table {
  return isTable(owner) && owner._meta?.$__newindex === undefined ? owner : (new View(owner) as never);
}
