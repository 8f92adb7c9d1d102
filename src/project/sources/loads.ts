// Works out, before the program runs, which files its `require`, `dofile`, `loadClass` and `import` calls may name.
import { foldCase, normalisePath } from "../../../runtime/modules/paths";
import type { Summary } from "../../compile";
import { bytesOfText } from "../paths";
import type { SourceFile } from "./discover";

export type Load = Summary["loads"][number];

export function loadsText(load: Load): boolean {
  return /^load(string)?$/.test(load.function);
}

function add<T>(map: Map<string, T[]>, key: string, value: T): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export class LoadResolver {
  /** By the whole path, as Lua code may write it. */
  private readonly byPath = new Map<string, SourceFile[]>();
  /** By every ending of the path, since a program can change `package.path` and the base of `import`. */
  private readonly byEnding = new Map<string, SourceFile[]>();

  constructor(files: SourceFile[]) {
    const keyOf = (path: string): string => foldCase(normalisePath(bytesOfText(path)));
    for (const file of files) {
      const path = keyOf(`./${file.root.prefix}/${file.name}`);
      add(this.byPath, keyOf(file.name), file);
      add(this.byPath, path, file);
      const steps = path.split("/");
      for (let first = 0; first < steps.length; first++) {
        add(this.byEnding, steps.slice(first).join("/"), file);
        add(this.byEnding, [...steps.slice(first, -1), "*.lua"].join("/"), file);
      }
    }
  }

  /** The files that a call with a literal argument may load. */
  filesOf({ function: loader, argument = "" }: Load): SourceFile[] {
    const keyOf = (path: string): string => foldCase(normalisePath(path));
    if (loader !== "require" && loader !== "import") return this.byPath.get(keyOf(argument)) ?? [];
    const stem = argument.replaceAll(".", "/");
    return [`${stem}.lua`, `${stem}/init.lua`].flatMap((path) => this.byEnding.get(keyOf(path)) ?? []);
  }
}
