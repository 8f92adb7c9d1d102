// How Lua, which passes `self`, reaches a class's method, which uses `this`.
import { mayUse } from "../usage";
import { isPending, pendingCall, tailCall } from "./calls";
import type { Property } from "./fields";
import { inherit } from "./indexing";
import { tailInvoke, twins } from "./twins";
import type { LuaFunction, Results, Resumable, Table, Value } from "./values";
import { View } from "./views";

/** The hidden properties of tables and instances, which a class cannot have under their plain names. */
export const RESERVED_PROPERTIES = ["_meta", "_array", "_hash", "_strings", "_invoke", "_direct", "_target"];

/**
 * The root of every DSL class. An instance is a table: its own `$` properties are its raw fields, and its prototypes
 * hold `_meta` and exactly the `$` fields that `__index` would find. A method's body assigns `this.$x` directly, so
 * `_direct` must be false on an instance, or its prototype, when that would be wrong, as it is under `__newindex`.
 */
export class Instance {
  declare _direct: boolean;
  /** Its class can hold values other than methods. */
  declare _inheritsData: boolean | undefined;
  declare _meta: Table | undefined;
  declare _strings: Table["_strings"];
  [field: `$${string}`]: Value;
}
Instance.prototype._direct = true;

export type MethodBody = (this: unknown, ...args: Value[]) => Results;
export type MethodTwin = (this: unknown, ...args: Value[]) => Resumable;

/** What a method's `this` is when `self` is not an ordinary instance. */
export function viewOf(self: Value): unknown {
  return new View(self);
}

/** The `self` behind a method's `this`. */
export function selfOf(receiver: unknown): Value {
  return receiver instanceof View ? receiver._target : (receiver as Value);
}

/** `self.name`, once a method has found no such property on `this`. A view has done the whole look-up already. */
export function inherited(receiver: unknown, property: Property): Value {
  return receiver instanceof View ? undefined : inherit(receiver as Value, property, 0);
}

/**
 * Gives nil for `owner.$name = … ?? cleared(owner, "name")`. That assignment then removes an instance's property, which
 * would otherwise hide what its class has under the name.
 */
export function cleared(owner: unknown, name: string): undefined {
  const property: Property = `$${name}`;
  if (!(owner instanceof Instance) || !owner._inheritsData || Object.getPrototypeOf(owner)[property] === undefined)
    return;
  if (!isStoredPlainly(owner, property)) return;
  Object.defineProperty(owner, property, { configurable: true, set: () => void delete owner[property] });
}

/** False if the assignment runs a setter, as that of a property which JavaScript shares. */
function isStoredPlainly(owner: object, property: Property): boolean {
  for (let holder = owner; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, property);
    if (descriptor) return descriptor.set === undefined;
  }
  return true;
}

/** Makes the tail call, if a method's body has returned one. `depth` is the adapter's `this`. */
export function settle(depth: unknown, results: Results): Results {
  return mayUse.tailCallsInMethods && results === (pendingCall as unknown) ? makeCall(depth) : results;
}

function makeCall(depth: unknown): Results {
  return tailCall(depth, pendingCall.callee, ...pendingCall.args);
}

export function thisFor(self: Value): unknown {
  return (self as Instance | undefined)?._direct ? self : viewOf(self);
}

export type AdapterMaker = (body: MethodBody) => LuaFunction;

const spareMakers: AdapterMaker[] = [];

/**
 * V8 learns about a function by its place in the source, so it cannot inline a body into an adapter that all methods
 * share. A compiled file therefore brings one copy of `sharedAdapter` for each of its methods.
 */
export function lendAdapters(makers: AdapterMaker[]): void {
  for (const maker of makers) spareMakers.push(maker);
}

/** The Lua function for a lowered method. */
export function methodAdapter(body: MethodBody, twin?: MethodTwin): LuaFunction {
  const adapter = directAdapter(body);
  if (twins.areUsed && twin) {
    adapter.twin = function* (this: unknown, self, ...args) {
      const results = yield* twin.apply(thisFor(self), args);
      return isPending(results) ? yield* tailInvoke(this, pendingCall.callee, ...pendingCall.args) : results;
    };
  }
  return adapter;
}

/** A fixed list of parameters spares the call an array. */
function directAdapter(body: MethodBody): LuaFunction {
  if (body.length > 4 || String(body).includes("...")) {
    return function (this: unknown, self, ...args) {
      return settle(this, body.call(thisFor(self), ...args));
    };
  }
  return (spareMakers.pop() ?? sharedAdapter)(body);
}

function sharedAdapter(body: MethodBody): LuaFunction {
  return function (this: unknown, self, a, b, c, d) {
    return settle(this, body.call(thisFor(self), a, b, c, d));
  };
}
