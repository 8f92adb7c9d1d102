// A class's file that is run as a script needs its parents, which a program would have loaded beforehand.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { analyse } from "../compile";
import type { ClassModel, Dsl } from "../frontend/classes/model";
import type { ResolvedOptions } from "../shared/options";
import { bytesOfText, isInside, toPosix } from "../shared/paths";
import { discover } from "../project/sources/discover";
import { layoutOf } from "../project/sources/layout";
import { readSource } from "../project/sources/read";

/** The Lua files in the script's folder, then in those above it as far as the working directory, then in libraries. */
function* pathsAround(options: ResolvedOptions): Generator<string> {
  const layout = layoutOf(options);
  const [own, ...libraries] = layout.roots;
  const roots = [own];
  for (let path = own.path; path !== resolve(options.cwd) && isInside(path, options.cwd);)
    roots.push({ ...own, path: (path = dirname(path)) });
  for (const root of [...roots, ...libraries]) yield* discover(root, layout).map(({ path }) => path);
}

function classIn(path: string, fullName: string, dsl: Dsl, options: ResolvedOptions): ClassModel | undefined {
  try {
    const { source, copyOf } = readSource(path, readFileSync(path), options);
    if (copyOf || !source.text.includes(fullName.slice(fullName.lastIndexOf(".") + 1))) return undefined;
    const { classes } = analyse(source, { version: options.lua, dsl });
    return classes.find(({ namespace, name }) => (namespace ? `${namespace}.${name}` : name) === fullName);
  } catch {
    // A file that the script does not need may be unreadable, or not valid Lua.
    return undefined;
  }
}

function neededBy({ parents, interfaces, mixins }: ClassModel): string[] {
  return [...parents, ...interfaces, ...mixins].flatMap(({ fullName }) => fullName ?? []);
}

/** The file that declares each class that the script's builds on, directly or not. */
export function findClassFiles(script: ClassModel[], options: ResolvedOptions): [name: string, path: string][] {
  const files: [string, string][] = [];
  const needed = new Set(script.flatMap(neededBy));
  for (const name of needed) {
    for (const path of pathsAround(options)) {
      const model = classIn(path, name, script[0].dsl, options);
      if (!model) continue;
      files.push([name, bytesOfText(toPosix(relative(options.cwd, path)))]);
      for (const further of neededBy(model)) needed.add(further);
      break;
    }
  }
  return files;
}
