// Works out, before the program runs, which files its `require`, `dofile`, `loadClass` and `import` calls may name.
import { foldCase, normalisePath } from "../../../runtime/modules/paths";
import type { Load } from "../../frontend/summary";

const PLAIN_PATH = /^(?:\w[\w.-]*\/)*\w[\w.-]*$/;

const keyOf = (path: string): string => (PLAIN_PATH.test(path) ? path.toLowerCase() : foldCase(normalisePath(path)));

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
  private byPath: Map<string, File[]> | undefined;
  /** By every ending of the path, since a program can change `package.path` and the base of `import`. */
  private byEnding: Map<string, File[]> | undefined;

  /** @param pathsOf The ways in which Lua code may write a file's path. The last is the longest. */
  constructor(
    private readonly files: readonly File[],
    private readonly pathsOf: (file: File) => string[],
  ) {}

  at(path: string): File[] {
    return (this.byPath ??= this.paths()).get(keyOf(path)) ?? [];
  }

  /** The files that a call with a literal argument may load. */
  filesOf(load: Load): File[] {
    const index = searches(load.function) ? (this.byEnding ??= this.endings()) : (this.byPath ??= this.paths());
    return spellingsOf(load).flatMap((path) => index.get(keyOf(path)) ?? []);
  }

  private paths(): Map<string, File[]> {
    const byPath = new Map<string, File[]>();
    for (const file of this.files) for (const path of new Set(this.pathsOf(file).map(keyOf))) add(byPath, path, file);
    return byPath;
  }

  private endings(): Map<string, File[]> {
    const byEnding = new Map<string, File[]>();
    for (const file of this.files) {
      const path = keyOf(this.pathsOf(file).at(-1)!);
      let start = 0;
      do add(byEnding, path.slice(start), file);
      while ((start = path.indexOf("/", start) + 1) > 0);
    }
    return byEnding;
  }
}

function add<File>(index: Map<string, File[]>, path: string, file: File): void {
  for (const key of [path, `${path.slice(0, path.lastIndexOf("/") + 1)}*.lua`]) {
    const files = index.get(key);
    if (files) files.push(file);
    else index.set(key, [file]);
  }
}
