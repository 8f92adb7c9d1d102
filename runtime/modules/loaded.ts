import { globals, type Table } from "../core";

const loaded: Table = {};

/** `package.loaded` */
export function loadedModules(): Table {
  return loaded;
}

/** Makes a standard library a global and a loaded module. */
export function defineLibrary(name: string, library: Table): void {
  globals[`$${name}`] = loaded[`$${name}`] = library;
}

/** Installers may be called again by each module of a bundle, and must not undo what the program has changed. */
export function isFirstOpening(installer: () => void): boolean {
  return !opened.includes(installer) && opened.push(installer) > 0;
}

const opened: (() => void)[] = [];
