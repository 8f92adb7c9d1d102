// Importing a class from JavaScript loads the classes it needs, which a Lua program would have loaded beforehand.

const loaders = /* @__PURE__ */ new Map<string, () => unknown>();
let isImporting = false;

/** `files` has the file that declares each class, by full name, and `load` runs one of them. */
export function registerClassFiles(files: [name: string, path: string][], load: (path: string) => unknown): void {
  for (const [name, path] of files) loaders.set(name, () => load(path));
}

/** Runs the file that declares a class, if JavaScript is importing. Gives whether it is worth looking again. */
export function loadMissingClass(fullName: string): boolean {
  const load = isImporting ? loaders.get(fullName) : undefined;
  if (load === undefined) return false;
  // Classes that extend each other must end in the DSL's own error.
  loaders.delete(fullName);
  load();
  return true;
}

export function whileImporting<T>(action: () => T): T {
  const wasImporting = isImporting;
  isImporting = true;
  try {
    return action();
  } finally {
    isImporting = wasImporting;
  }
}
