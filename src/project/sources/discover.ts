import { readdirSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import picomatch from "picomatch";
import type { ResolvedOptions } from "../../shared/options";
import { attempt, kindOf, realPathOf } from "../file-system";
import { displayPath, toPosix } from "../../shared/paths";
import type { Layout } from "./layout";
import type { Root, SourceFile } from "../../link/inputs";

/** Hidden names cover version control, and the lock and backup files of editors. */
export function isSkipped(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

export function isLuaFile(name: string): boolean {
  return /\.lua$/i.test(name);
}

function* filesUnder(
  root: Root,
  layout: Layout,
  folder: string,
  prefix: string,
  above: string[],
): Generator<SourceFile> {
  const real = realPathOf(folder);
  // A link to a folder above would never end.
  if (above.includes(real) || (prefix !== "" && real === layout.realOutDir)) return;
  const entries = attempt("read", displayPath(folder, layout.cwd), () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isSkipped(entry.name)) continue;
    const path = join(folder, entry.name);
    const name = prefix + entry.name;
    const kind = entry.isFile() ? "file" : entry.isDirectory() ? "folder" : kindOf(path);
    if (kind === "folder") {
      if (!layout.isExcluded(root, name)) yield* filesUnder(root, layout, path, `${name}/`, [...above, real]);
    } else if (kind !== "other" && isLuaFile(name) && layout.isIncluded(root, name) && !layout.isExcluded(root, name)) {
      yield { root, name, path };
    }
  }
}

/** The Lua files under a root, in an order that does not depend on the file system. */
export function discover(root: Root, layout: Layout): SourceFile[] {
  return [...filesUnder(root, layout, root.path, "", [])];
}

/** A glob may start at the source folder or at the config's folder. One that names a folder covers all of it. */
export function globTest(globs: string[], options: ResolvedOptions): (root: Root, name: string) => boolean {
  if (globs.length === 0) return () => false;
  const base = options.configFile === undefined ? options.cwd : join(options.configFile, "..");
  const cleaned = globs
    .map((glob) => (isAbsolute(glob) ? relative(base, glob) : glob).normalize())
    .map((glob) => glob.replaceAll("\\", "/").replace(/^\.\/|\/+$/g, "") || "**");
  const isMatch = picomatch(
    cleaned.flatMap((glob) => (glob === "." ? "**" : [glob, `${glob}/**`])),
    { dot: true },
  );
  // macOS may store an accent apart from its letter, where an editor writes the two as one character.
  const matches = (path: string): boolean => isMatch(path.normalize());
  return (root, name) => (!root.isLibrary && matches(name)) || matches(toPosix(relative(base, join(root.path, name))));
}
