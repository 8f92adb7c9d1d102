import { dialect } from "./dialect";
import { twins } from "./twins";
import { Opaque, Userdata, one, typeName, type Table, type Value } from "./values";
import { globals, readGlobalsUnder } from "./chunks";
import { call } from "./calls";

/** The metatable that all values of a type share, by type name. */
export const typeMetatables: Record<string, Table | undefined> = { string: undefined };

/** The metatable of strings in a program that cannot look at it. */
export const stringStandIn: Table = { $__index: {} };

type MetatableListener = (owner: Table | Userdata, metatable: Table | undefined) => void;

const listeners: MetatableListener[] = [];

/** `listener` hears of each `setMetatable` on a table or userdata, just before it takes effect. */
export function onSetMetatable(listener: MetatableListener): void {
  listeners.push(listener);
}

function hasOwnMetatable(value: Value): value is Table | Userdata {
  return typeof value === "object" && (!(value instanceof Opaque) || value instanceof Userdata);
}

export function metatableOf(value: Value): Table | undefined {
  return hasOwnMetatable(value) ? value._meta : typeMetatables[typeName(value)];
}

/** Set once a table may have a prototype that stands for its `__index`, as runtime/styles/links.ts has it. */
export const linking: { release?(table: Table, ifUnwatched?: boolean): void } = {};

/** `metatableOf` for a program, which may then change the metatable. */
export function revealMetatable(value: Value): Table | undefined {
  const metatable = metatableOf(value);
  if (metatable !== undefined && typeof value === "object") linking.release?.(value as Table, true);
  return metatable;
}

/** Does not look at `__metatable`. */
export function setMetatable(value: Value, metatable: Table | undefined): void {
  if (!hasOwnMetatable(value)) return void (typeMetatables[typeName(value)] = metatable);
  setOwnMetatable(value, metatable);
}

export function setOwnMetatable(owner: Table | Userdata, metatable: Table | undefined): void {
  announceMetatable(owner, metatable);
  if (linking.release !== undefined && owner._meta !== undefined && "_link" in owner) linking.release(owner as Table);
  owner._meta = metatable;
}

export function announceMetatable(owner: Table | Userdata, metatable: Table | undefined): void {
  if (listeners.length > 0 || owner === globals) announce(owner, metatable);
}

function announce(owner: Table | Userdata, metatable: Table | undefined): void {
  if (owner === globals) readGlobalsUnder(metatable);
  for (const listener of listeners) listener(owner, metatable);
}

/** The type as error messages give it. */
export function describeType(value: Value): string {
  const name = dialect.level >= 53 && hasOwnMetatable(value) ? value._meta?.$__name : undefined;
  return typeof name === "string" ? name : typeName(value);
}

/** A metamethod call that an operation left for its caller to make, so that the call can yield. */
export const deferral = { isWanted: false, handler: undefined as Value, operands: [] as Value[] };

/** Always an operation's last step, which is what lets `operate` take it over. */
export function callMetamethod(handler: Value, a: Value, b: Value): Value {
  return twins.areUsed && deferral.isWanted ? defer(handler, [a, b]) : one(call(handler)(a, b));
}

export function defer(handler: Value, operands: Value[]): undefined {
  deferral.handler = handler;
  deferral.operands = operands;
}
