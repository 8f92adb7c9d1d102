// JavaScript cannot bring an object back, and a finalizer needs its object. So before a collection every table that
// a finalizer could reach is copied, with weak references in place of its links, and the copies stand in for those
// that die. A function or coroutine cannot be copied: it is kept, along with all that it captures.
import { Float, Thread, addresses, globals, type Value } from "../core";

type Fields = Record<string, unknown>;

export function isCollectable(value: unknown): value is Value & object {
  return typeof value === "function" || (typeof value === "object" && !(value instanceof Float));
}

function isCopyable(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    value !== globals &&
    !(value instanceof Float || value instanceof Thread)
  );
}

/** Stands for an object across a collection. */
export class Ghost {
  readonly reference: WeakRef<object>;
  copy: Fields | undefined = undefined;
  address: number | undefined = undefined;
  /** What weak-keyed tables hold under this object. */
  dependents: unknown[] | undefined = undefined;
  isRebuilt = false;

  constructor(object: object) {
    this.reference = new WeakRef(object);
  }

  /** After the collection: the object itself, or its stand-in once `revive` has made one. */
  get object(): object | undefined {
    return this.isRebuilt ? this.copy : this.reference.deref();
  }
}

/** Replaces each Lua value that `fields` holds. Containers that change are made anew, because the original shares them. */
function mapLinks(fields: Fields, replace: (value: unknown) => unknown): void {
  for (const property of Object.keys(fields)) {
    const value = fields[property];
    if (typeof value !== "object") continue;
    if (property[0] === "$" || property === "_meta") {
      fields[property] = replace(value);
    } else if (property === "_array") {
      const items = value as unknown[];
      if (items.some(isCopyable)) fields[property] = items.map(replace);
    } else if (property === "_hash" || property === "_strings") {
      const entries = new Map();
      for (const [key, item] of value as Map<unknown, unknown>) entries.set(replace(key), replace(item));
      fields[property] = entries;
    }
  }
}

/** Makes the ghosts for one collection. It holds their objects, so it must be dropped before the collection starts. */
export class Haunting {
  private readonly ghosts = new Map<object, Ghost>();
  private readonly uncopied: object[] = [];
  /** The values under each weak key. */
  readonly ephemerons = new Map<object, Value[]>();

  ghostOf(object: object): Ghost {
    let ghost = this.ghosts.get(object);
    if (ghost === undefined) this.ghosts.set(object, (ghost = new Ghost(object)));
    return ghost;
  }

  /** A ghost that can be revived, with everything it refers to. */
  preserve(object: object): Ghost {
    const ghost = this.link(object) as Ghost;
    for (let next; (next = this.uncopied.pop());) {
      const waiting = this.ghostOf(next);
      mapLinks(waiting.copy!, this.link);
      waiting.dependents = this.ephemerons.get(next)?.map(this.link);
    }
    return ghost;
  }

  private readonly link = (value: unknown): unknown => {
    if (!isCopyable(value)) return value;
    const ghost = this.ghostOf(value);
    if (ghost.copy === undefined) {
      ghost.copy = shallowCopy(value);
      ghost.address = addresses.get(value);
      this.uncopied.push(value);
    }
    return ghost;
  };
}

export function shallowCopy(object: object): Fields {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype ? { ...object } : Object.assign(Object.create(prototype), object);
}

/** Rebuilds the dead objects that `roots` stand for, and the dead ones that those refer to. */
export function revive(roots: Ghost[]): void {
  const unlinked: Ghost[] = [];
  const resolve = (value: unknown): unknown => {
    if (!(value instanceof Ghost)) return value;
    if (value.object === undefined) {
      value.isRebuilt = true;
      unlinked.push(value);
    }
    return value.object;
  };
  roots.forEach(resolve);
  for (let ghost; (ghost = unlinked.pop());) {
    mapLinks(ghost.copy!, resolve);
    ghost.dependents?.forEach(resolve);
    if (ghost.address !== undefined) addresses.set(ghost.copy!, ghost.address);
  }
}
