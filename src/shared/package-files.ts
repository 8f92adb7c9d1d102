import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A file that scripts/build.js wrote into lib/, where this code runs from too. */
export function libraryPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export function readLibraryFile(name: string): string {
  return readFileSync(libraryPath(name), "utf8");
}
