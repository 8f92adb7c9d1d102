// Works out, before the program runs, which files its `require`, `dofile`, `loadClass` and `import` calls may name.
import { foldCase, normalisePath } from "../../../runtime/modules/paths";
import type { Load } from "../../frontend/summary";

const keyOf = (path: string): string => foldCase(normalisePath(path));

/** The paths that a load tries. `folder/*.lua` stands for the files directly in a folder. */
export function spellingsOf({ function: loader, argument = "" }: Omit<Load, "offset">): string[] {
  if (!searches(loader)) return [argument];
  const stem = argument.replaceAll(".", "/");
  return [`${stem}.lua`, `${stem}/init.lua`];
}

function searches(loader: string): boolean {
  return loader === "require" || loader === "import";
}

/** Letter case is ignored. */
export class LoadResolver<File> {
  private readonly byPath = new Map<string, File[]>();
  /** By every ending of the path, since a program can change `package.path` and the base of `import`. */
  private byEnding: Map<string, File[]> | undefined;

  /** @param pathsOf The ways in which Lua code may write a file's path. The last is the longest. */
  constructor(
    private readonly files: readonly File[],
    private readonly pathsOf: (file: File) => string[],
  ) {
    for (const file of files) {
      for (const path of new Set(pathsOf(file).map(keyOf))) add(this.byPath, path.split("/"), file);
    }
  }

  at(path: string): File[] {
    return this.byPath.get(keyOf(path)) ?? [];
  }

  /** The files that a call with a literal argument may load. */
  filesOf(load: Load): File[] {
    const index = searches(load.function) ? (this.byEnding ??= this.endings()) : this.byPath;
    return spellingsOf(load).flatMap((path) => index.get(keyOf(path)) ?? []);
  }

  private endings(): Map<string, File[]> {
    const byEnding = new Map<string, File[]>();
    for (const file of this.files) {
      const steps = keyOf(this.pathsOf(file).at(-1)!).split("/");
      for (let first = 0; first < steps.length; first++) add(byEnding, steps.slice(first), file);
    }
    return byEnding;
  }
}

function add<File>(index: Map<string, File[]>, steps: string[], file: File): void {
  for (const key of [steps.join("/"), steps.with(-1, "*.lua").join("/")]) {
    const files = index.get(key);
    if (files) files.push(file);
    else index.set(key, [file]);
  }
}
