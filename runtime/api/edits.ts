// What code that was compiled for hot reload calls. The dev server's client keeps the edits, for every state.

type WithEdits = { [key: symbol]: Map<string, string> | undefined };

/** The new body of a method, if it has one. */
export function editOf(key: string): string | undefined {
  return (globalThis as unknown as WithEdits)[Symbol.for("luaclassc.edits")]?.get(key);
}

export function readingFrom(read: (key: string | symbol) => unknown): object {
  return new Proxy({}, { get: (_, key) => read(key) });
}
