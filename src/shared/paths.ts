import { isAbsolute, parse, relative, resolve, sep } from "node:path";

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
  return /^[ -~]*$/.test(text) ? text : Buffer.from(text).toString("latin1");
}

/** The way from an output folder to a source, unless it passes the top of the disk and so spells an absolute path. */
export function pathFromOutput(folder: string, sourcePath: string): string | undefined {
  const steps = relative(folder, sourcePath).split(sep);
  const turningPoint = resolve(folder, ...steps.filter((step) => step === ".."));
  return turningPoint === parse(folder).root || isAbsolute(steps.join(sep)) ? undefined : steps.join("/");
}
