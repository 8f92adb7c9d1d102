// JavaScript cannot bring an object back, and a finalizer needs its object. So before a collection the object is
// copied, with weak references in place of its links, and the copy stands in if it dies. So are the tables through which
// it reaches anything whose lifetime can be observed. The rest are simply kept, as are functions and coroutines, which
// cannot be copied, along with all that they capture.
import { addresses, type Value } from "../core";
import { isCopyable, mapLinks, pathsTo, type Fields } from "./links";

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

/** Makes the ghosts for one collection. It holds their objects, so it must be dropped before the collection starts. */
export class Haunting {
  private readonly ghosts = new Map<object, Ghost>();
  /** The values under each weak key. */
  readonly ephemerons = new Map<object, Value[]>();

  ghostOf(object: object): Ghost {
    let ghost = this.ghosts.get(object);
    if (ghost === undefined) this.ghosts.set(object, (ghost = new Ghost(object)));
    return ghost;
  }

  /** Makes the ghosts of `owners` revivable, with everything they refer to. It is the last step before the collection. */
  preserve(owners: object[]): void {
    const copied = pathsTo(this.ghosts, owners, this.ephemerons);
    for (const object of copied) this.ghostOf(object).copy = shallowCopy(object);
    const link = (value: unknown): unknown => (isCopyable(value) ? (this.ghosts.get(value) ?? value) : value);
    for (const object of copied) {
      const ghost = this.ghostOf(object);
      ghost.address = addresses.get(object);
      ghost.dependents = this.ephemerons.get(object)?.map(link);
      mapLinks(ghost.copy!, link);
    }
    // While V8 compiles a closure in the background, it keeps all that the closure captures.
    for (const holder of [copied, this.ghosts, this.ephemerons]) holder.clear();
  }
}

export function shallowCopy(object: object): Fields {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype) return { ...object };
  // Assigning a field would go to the dictionary, which the copy shares.
  if ((object as Fields)._strings !== undefined) return Object.setPrototypeOf({ ...object }, prototype);
  return Object.assign(Object.create(prototype), object);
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
