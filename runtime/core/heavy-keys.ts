// The places of keys that a dictionary's Map must not hold.

const LONGEST_LIGHT_STRING = 512;
/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED_STRING = 16383;

/** Whether keeping the key after its removal could keep much memory, or an object that Lua would finalize. */
export function isHeavy(key: unknown): key is string | object {
  return typeof key === "string"
    ? key.length > LONGEST_LIGHT_STRING
    : typeof key === "object" || typeof key === "function";
}

function digestOf(text: string): number {
  let low = text.length;
  let high = 0;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export class HeavyKeys {
  private objects: WeakMap<object, number> | undefined = undefined;
  private digests: Map<number, number> | undefined = undefined;
  private lengths: Set<number> | undefined = undefined;

  /** For a string, the caller must check that the slot is not another's. */
  find(key: unknown): number | undefined {
    if (!isHeavy(key)) return undefined;
    return typeof key === "string" ? this.digests?.get(digestOf(key)) : this.objects?.get(key);
  }

  /** Remembers a key's slot without holding the key. False if another string has its digest. */
  keep(key: string | object, slot: number): boolean {
    if (typeof key !== "string") {
      (this.objects ??= new WeakMap()).set(key, slot);
      return true;
    }
    const digest = digestOf(key);
    this.digests ??= new Map();
    if (!this.digests.has(digest)) this.digests.set(digest, slot);
    return this.digests.get(digest) === slot;
  }

  /** Keeps a string that would collide in the Map. The first of each length stays there, where it needs no digest. */
  takeColliding(key: string, slot: number): boolean {
    if (key.length <= LONGEST_HASHED_STRING) return false;
    if (this.lengths?.has(key.length)) return this.keep(key, slot);
    (this.lengths ??= new Set()).add(key.length);
    return false;
  }
}
