// How Lua, which passes `self`, reaches a class's method, which uses `this`.
import { PendingCall, tailCall } from "./calls";
import type { Property } from "./fields";
import { inherit } from "./indexing";
import { tailInvoke } from "./twins";
import { none, type LuaFunction, type Results, type Resumable, type Table, type Value } from "./values";
import { View } from "./views";

/** A lowered method's generator twin is the method named `Damage${TWIN_SUFFIX}`. */
export const TWIN_SUFFIX = "$twin";

/** The hidden properties of tables and instances, which a class cannot have under their plain names. */
export const RESERVED_PROPERTIES = ["_meta", "_array", "_hash", "_strings", "_invoke", "_direct", "_target"];

/**
 * The root of every DSL class. An instance is a table: its own `$` properties are its raw fields, and its prototypes
 * hold `_meta` and exactly the `$` fields that `__index` would find. A method's body assigns `this.$x` directly, so
 * `_direct` must be false on an instance, or its prototype, when that would be wrong, as it is under `__newindex`.
 */
export class Instance {
  declare _direct: boolean;
  declare _meta: Table | undefined;
  [field: `$${string}`]: Value;
}
Instance.prototype._direct = true;

export type MethodBody = (this: unknown, ...args: Value[]) => Results;
export type MethodTwin = (this: unknown, ...args: Value[]) => Resumable;

/**
 * The last receiver that was found to be direct. All methods share the code below, so reading `_direct` there is a
 * look-up without an inline cache, and most calls are on the same receiver as the call before.
 */
const latest = { receiver: none as unknown };

/** Call when a `_direct` changes, and before a collection. */
export function forgetReceiver(): void {
  latest.receiver = none;
}

function thisFor(self: Value): unknown {
  if (self === latest.receiver) return self;
  return (self as Instance | undefined)?._direct === true ? (latest.receiver = self) : new View(self);
}

/** The `self` behind a method's `this`. */
export function selfOf(receiver: unknown): Value {
  if (receiver === latest.receiver) return receiver as Value;
  return (receiver as Instance)._direct === undefined ? (receiver as View)._target : (receiver as Value);
}

/** `self.name`, once a method has found no such property on `this`. A view has done the whole look-up already. */
export function inherited(receiver: unknown, property: Property): Value {
  return (receiver as Instance)._direct === undefined ? undefined : inherit(receiver as Value, property, 0);
}

function settle(depth: unknown, results: Results): Results {
  if (typeof results !== "object" || results === none) return results;
  return results instanceof PendingCall ? tailCall(depth, results.callee, ...results.args) : results;
}

/** The Lua function for a lowered method. */
export function methodAdapter(body: MethodBody, twin?: MethodTwin): LuaFunction {
  const adapter = directAdapter(body);
  if (twin) {
    adapter.twin = function* (this: unknown, self, ...args) {
      const results = yield* twin.apply(thisFor(self), args);
      return results instanceof PendingCall ? yield* tailInvoke(this, results.callee, ...results.args) : results;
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
  return function (this: unknown, self, a, b, c, d) {
    return settle(this, body.call(thisFor(self), a, b, c, d));
  };
}
