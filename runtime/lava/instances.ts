import type { Constructor } from "../classes";
import { finished, invoke, twins, withTwin, type LuaFunction, type Resumable, type Table, type Value } from "../core";
import { canInstantiate, complete } from "./completion";
import { definitionOf, type Definition } from "./definition";
import { lavaError } from "./errors";

export function definitionFor(self: Value, method: string): Definition {
  return definitionOf(self) ?? lavaError(`${method} needs a class: call it as Class:${method}()\n`);
}

/** The `New` that all classes share. */
export function newMethod(): LuaFunction {
  const { $New } = {
    $New(self: Value, ...args: Value[]): Value {
      const definition = definitionFor(self, "New");
      const existing = definition.holder?._array![0];
      if (existing !== undefined) return existing;
      const instance = allocate(definition);
      constructorOf(instance, definition)(instance, ...args);
      return instance;
    },
  };
  return twins.areUsed ? withTwin($New, newTwin) : $New;
}

function newTwin(self: Value, ...args: Value[]): Resumable {
  const definition = definitionFor(self, "New");
  const existing = definition.holder?._array![0];
  if (existing !== undefined) return finished(existing);
  const instance = allocate(definition);
  const initialize = constructorOf(instance, definition);
  if (initialize.twin) return initializeResumably(initialize, instance, args);
  initialize(instance, ...args);
  return finished(instance);
}

function* initializeResumably(initialize: LuaFunction, instance: Table, args: Value[]): Resumable {
  yield* invoke(initialize, instance, ...args);
  return instance;
}

/** `New` as a JavaScript constructor. A stack shows it as `$New`, and a browser's console calls its instances by its name. */
export function constructorFor(definition: Definition): Constructor {
  const { fill, track } = definition.blueprint!;
  function $New(instance: Table, ...args: Value[]): void {
    if (track !== undefined) track(instance);
    fill(instance);
    constructorOf(instance, definition)(instance, ...args);
  }
  function New(this: Table, ...args: Value[]): void {
    $New(this, ...args);
  }
  New.prototype = definition.Class!.prototype;
  return Object.defineProperty(New, "name", { value: definition.Class!.name }) as never;
}

/** `blank` may be an instance of a JavaScript subclass. */
export function constructFromJavaScript(definition: Definition, blank: Table, args: readonly Value[]): Table {
  const existing = definition.holder?._array![0];
  if (existing !== undefined) return existing as Table;
  allocate(definition, blank);
  constructorOf(blank, definition)(blank, ...args);
  return blank;
}

export function revive({ holder, blueprint }: Definition): [Table, enlist?: () => void] {
  const existing = holder?._array![0];
  if (existing !== undefined) return [existing as Table];
  const instance = new blueprint!.Blank();
  return [instance, () => blueprint!.track?.(instance)];
}

function allocate(definition: Definition, blank?: Table): Table {
  // JavaScript has made its own check, which lets a subclass of an abstract class through.
  if (blank === undefined && !canInstantiate(definition)) {
    lavaError("Cannot create an instance of an abstract, interface or mixin class.\n");
  }
  // A file may instantiate its class before it ends.
  if (definition.blueprint === undefined) complete(definition);
  const { Blank, fill, track } = definition.blueprint!;
  const instance = blank ?? new Blank();
  if (track !== undefined) track(instance);
  fill(instance);
  return instance;
}

function constructorOf(instance: Table, definition: Definition): LuaFunction {
  const initialize = instance.$Initialize;
  return typeof initialize === "function"
    ? initialize
    : lavaError(`Class ${definition.name} is missing a constructor.\n`);
}
