import { isAbsolute, relative, sep } from "node:path";

export function toPosix(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** True for the folder itself too. */
export function isInside(path: string, folder: string): boolean {
  const steps = relative(folder, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** An absolute path as messages show it. */
export function displayPath(path: string, cwd: string): string {
  return toPosix(isInside(path, cwd) ? relative(cwd, path) || "." : path);
}

/** Tells `./file.js` from the name of an npm package. */
export function isFileSpecifier(target: string): boolean {
  return /^\.\.?[\\/]/.test(target) || isAbsolute(target);
}

/** Text as Lua holds it: UTF-8, one byte per character. */
export function bytesOfText(text: string): string {
  return Buffer.from(text).toString("latin1");
}
