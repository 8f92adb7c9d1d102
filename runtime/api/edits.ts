// What code that was compiled for hot reload calls. The dev server's client keeps the edits, for every state.
import { loading } from "../modules/loading";

type WithEdits = { [key: symbol]: Map<string, string> | undefined };

/** The new body of a method, if it has one. */
export function editOf(key: string): string | undefined {
  return (globalThis as unknown as WithEdits)[Symbol.for("luaclassc.edits")]?.get(key);
}

let newestSetUp = 0;

/** Tells this state what the edited program's set-up says, unless a later edit has. `path` is the edited file. */
export function refresh(serial: number, path: string, setUp: () => void): void {
  if (serial > newestSetUp) {
    newestSetUp = serial;
    setUp();
  }
  // Offers the classes that the file has come to use.
  loading.aroundImport?.(path, () => undefined);
}

export function readingFrom(read: (key: string | symbol) => unknown): object {
  return new Proxy({}, { get: (_, key) => read(key) });
}
