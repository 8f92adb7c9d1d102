// What happens to an instance between its construction and its end, for the classes that can tell.
import { call, list, rawSet, watchOnRemove, type Table } from "../core";
import { memory } from "../memory/hooks";
import { classOfInstance, type Blueprint, type Definition } from "./definition";
import { features } from "./features";
import { remove } from "./removal";
import { leaseKeeper, type SharedBlock } from "./shared-block";

export function openLavaLifetimes(): void {
  features.trackerOf = trackerOf;
}

const listing = { isOfAll: false, names: /* @__PURE__ */ new Set<string>() };

/** Keeps `GetInstances` for the classes with these short names, or for all if there are none. */
export function openLavaListing(...names: string[]): void {
  listing.isOfAll ||= names.length === 0;
  for (const name of names) listing.names.add(name);
}

let watchesAll = false;

/** For a program that may give an instance `OnRemove`, or a class `__GC`, from outside the class's file. */
export function openLavaWatching(): void {
  watchesAll = true;
}

/** For a program that the build could not follow, which may compute the name `OnRemove`. */
export function openLavaLateWatching(): void {
  watchOnRemove((owner) => {
    // An instance that is watched already keeps the finalizer that it has.
    if (classOfInstance(owner)) memory.collector?.finalizeWith(owner as Table, remove);
  });
}

/** What a new instance must be entered in, or undefined if nothing. */
function trackerOf(definition: Definition): Blueprint["track"] {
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
  if (definition.kind !== "class" || !(listing.isOfAll || listing.names.has(definition.name))) return undefined;
  const instances: Table = (definition.instances = {});
  return (instance) => {
    // Asking again each time lets the collector keep pace with a loop that makes instances.
    memory.collector?.weaken(instances, "kv");
    rawSet(instances, instance, instance);
  };
}

function watcherOf(definition: Definition, blocks: SharedBlock[]): Blueprint["track"] {
  const { methods, members, fields } = definition;
  const isFinalized = watchesAll || (methods.$__GC ?? methods.$OnRemove ?? members.$OnRemove) !== undefined;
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
  const lease = blocks.length > 0 ? leaseKeeper(blocks) : undefined;
  // A removed instance has no finalizer to run, but it keeps the blocks filled until it is collected.
  definition.stopWatching = (instance) => {
    if (!collector.cancelFinalizer(instance) || !lease) return;
    lease(instance);
    for (const block of blocks) block.leave();
  };
  return (instance) => {
    for (const block of blocks) block.enter();
    collector.finalizeWith(instance, finalize);
  };
}
