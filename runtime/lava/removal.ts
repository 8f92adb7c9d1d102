import {
  display,
  invoke,
  none,
  overrideMethod,
  rawSet,
  sentNames,
  twins,
  withTwin,
  type LuaFunction,
  type Results,
  type Resumable,
  type Table,
  type Value,
} from "../core";
import { mayUse } from "../usage";
import { classOfInstance, type Definition } from "./definition";
import { lavaError } from "./errors";

/** The `Remove` of every class that has none of its own. */
export function removeMethod(): LuaFunction {
  const { $Remove } = { $Remove: (instance: Value) => remove(instance) };
  return twins.areUsed ? withTwin($Remove, removeTwin) : $Remove;
}

function* removeTwin(instance: Value): Resumable {
  const definition = beginRemoval(instance);
  if (!definition) return none;
  try {
    const callback = (instance as Table).$OnRemove;
    if (typeof callback === "function") yield* invoke(callback, instance);
  } finally {
    endRemoval(instance as Table, definition);
  }
  return none;
}

export function remove(instance: Value): Results {
  const definition = beginRemoval(instance);
  if (!definition) return none;
  try {
    const callback = (instance as Table).$OnRemove;
    if (typeof callback === "function") callback(instance);
  } finally {
    endRemoval(instance as Table, definition);
  }
  return none;
}

/** Undefined when the instance is removed already, or being removed. */
function beginRemoval(value: Value): Definition | undefined {
  const definition = classOfInstance(value) ?? lavaError("Remove needs an instance: call it as instance:Remove()\n");
  const instance = value as Table;
  if (instance._meta!.$__removed) return undefined;
  if (instance.$OnRemove !== undefined) instance._meta = definition.blueprint!.leaving;
  return definition;
}

function endRemoval(instance: Table, definition: Definition): void {
  const { holder, instances, blueprint } = definition;
  if (mayUse.singletons && holder?._array![0] === instance) rawSet(holder, 1, undefined);
  if (mayUse.lifetimes && instances) rawSet(instances, instance, undefined);
  // Compiled code reads own fields without asking anyone. Deleting the newest first keeps V8 on its fast path.
  const properties = Object.keys(instance) as (keyof Table)[];
  for (let i = properties.length - 1; i >= 0; i--) delete instance[properties[i]];
  if (mayUse.lifetimes) definition.stopWatching?.(instance);
  Object.setPrototypeOf(instance, (blueprint!.removed ??= removedPrototype(definition)));
}

function removedPrototype(definition: Definition): object {
  const refuse = (instance: Value, key: Value): never =>
    lavaError(`Attempt to index a removed class!\n${display(instance)}:${display(key)}`);
  const isField = (property: string | symbol): property is string =>
    typeof property === "string" && property[0] === "$";
  const guard = new Proxy(Object.create(definition.Class!.prototype), {
    get: (target, property, instance) =>
      isField(property) ? refuse(instance, property.slice(1)) : Reflect.get(target, property, instance),
    set: (target, property, value, instance) =>
      isField(property) ? refuse(instance, property.slice(1)) : Reflect.set(target, property, value, instance),
  });
  const metatable: Table = {
    $__classDef: definition.table,
    $__removed: true,
    $__index: refuse,
    $__newindex: refuse,
    _isOfProxy: definition.blueprint!.leaving._isOfProxy,
  };
  const removed = Object.create(guard, { _meta: { value: metatable, writable: true }, _direct: { value: false } });
  for (const name of sentNames) overrideMethod(removed, name);
  return removed;
}
