// What happens to an instance between its construction and its end, for the classes that can tell.
import {
  call,
  display,
  invoke,
  list,
  none,
  rawSet,
  withTwin,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../core";
import { memory } from "../memory/hooks";
import { classOfInstance, settings, type Blueprint, type Definition } from "./definition";
import { lavaError } from "./errors";
import { leaseKeeper, type SharedBlock } from "./shared-block";

/** What a new instance must be entered in, or undefined if nothing. */
export function trackerOf(definition: Definition): Blueprint["track"] {
  const blocks: SharedBlock[] = [];
  for (let at: Definition | undefined = definition; at; at = at.base) if (at.shared) blocks.push(at.shared);
  const steps = [registrarOf(definition), watcherOf(definition, blocks)].filter((step) => step !== undefined);
  if (steps.length < 2) return steps[0];
  const [register, watch] = steps;
  return (instance) => {
    register(instance);
    watch(instance);
  };
}

function registrarOf(definition: Definition): Blueprint["track"] {
  if (definition.kind === "singleton") {
    const holder = (definition.holder = list([]));
    memory.collector?.weakenOnRequest(holder, "v");
    return (instance) => rawSet(holder, 1, instance);
  }
  if (definition.kind !== "class" || !settings.listsInstances) return undefined;
  const instances: Table = (definition.instances = {});
  memory.collector?.weaken(instances, "kv");
  return (instance) => rawSet(instances, instance, instance);
}

function watcherOf(definition: Definition, blocks: SharedBlock[]): Blueprint["track"] {
  const { methods, members, fields } = definition;
  const isFinalized = (methods.$__GC ?? methods.$OnRemove ?? members.$OnRemove) !== undefined;
  const collector = memory.collector;
  if (!collector || !(isFinalized || fields.includes("OnRemove"))) {
    return blocks.length > 0 ? leaseKeeper(blocks) : undefined;
  }
  const finalize = (instance: Table): void => {
    try {
      if (!instance._meta?.$__removed && methods.$__GC !== undefined) call(methods.$__GC)(instance);
    } finally {
      for (const block of blocks) block.leave();
    }
    remove(instance);
  };
  return (instance) => {
    for (const block of blocks) block.enter();
    collector.finalizeWith(instance, finalize);
  };
}

/** The `Remove` of every class that has none of its own. */
export function removeMethod(): LuaFunction {
  return withTwin({ $Remove: (instance: Value) => remove(instance) }.$Remove, function* (instance) {
    const definition = beginRemoval(instance);
    if (!definition) return none;
    try {
      const callback = (instance as Table).$OnRemove;
      if (typeof callback === "function") yield* invoke(callback, instance);
    } finally {
      endRemoval(instance as Table, definition);
    }
    return none;
  });
}

function remove(instance: Value): Results {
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
  if (holder?._array![0] === instance) rawSet(holder, 1, undefined);
  if (instances) rawSet(instances, instance, undefined);
  // Compiled code reads own fields without asking anyone. Deleting the newest first keeps V8 on its fast path.
  const properties = Object.keys(instance) as (keyof Table)[];
  for (let i = properties.length - 1; i >= 0; i--) delete instance[properties[i]];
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
  return Object.create(guard, { _meta: { value: metatable, writable: true }, _direct: { value: false } });
}
