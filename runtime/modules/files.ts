// The files that were compiled into the program.
import type { Chunk, LuaFunction, Value } from "../core";
import { mayUse } from "../usage";
import { foldCase, normalisePath, pathUnder } from "./paths";

/** Stands for a file whose work the runtime does itself, such as a project's copy of a DSL library. */
export interface BuiltIn {
  builtIn: LuaFunction;
  /** For a dumped function, which is made anew in each environment. */
  make?(environment: Value): LuaFunction;
}

export type LuaFile = Chunk | BuiltIn;

export interface FoundFile {
  /** Its path under its folder. */
  name: string;
  file: LuaFile;
}

interface Folder {
  path: string;
  /** Set when the folder is itself a package, whose modules' names start with this. */
  packageName?: string;
  files: Map<string, FoundFile>;
  /** By folded name. */
  lookalikes?: Map<string, FoundFile>;
}

const folders: Folder[] = [];

export function builtIn(run: LuaFunction): BuiltIn {
  return { builtIn: run };
}

/** `files` is keyed by path under `folderPath`, which is relative to where the build ran. Earlier folders win. */
export function registerFiles(files: Record<string, LuaFile>, folderPath = ""): void {
  const path = mayUse.paths ? normalisePath(folderPath) : folderPath;
  let folder = folders.find((candidate) => candidate.path === path);
  if (folder === undefined) folders.push((folder = { path, files: new Map() }));
  for (const [name, file] of Object.entries(files)) {
    if (folder.files.get(name)?.file !== file) folder.files.set(name, { name, file });
  }
  folder.lookalikes = undefined;
}

/** Gives some of a folder's files, and then those that they can lead to. */
type FileGroup = () => [files: Record<string, LuaFile>, folderPath: string, ...next: FileGroup[]];

const registered = /* @__PURE__ */ new Set<FileGroup>();

/** A bundler drops the list of all files, and keeps the groups that its imports refer to. */
export function registerReach(start: FileGroup): void {
  for (const waiting = [start]; waiting.length > 0;) {
    const group = waiting.pop()!;
    if (registered.has(group)) continue;
    registered.add(group);
    const [files, folderPath, ...next] = group();
    registerFiles(files, folderPath);
    for (const each of next) waiting.push(each);
  }
}

export function setPackageName(packageName: string): void {
  folders[0].packageName = packageName;
}

/** The path by which `require` would find the file. */
export function modulePathOf(found: FoundFile): string {
  const [{ packageName, files }] = folders;
  return packageName !== undefined && files.get(found.name) === found ? `${packageName}/${found.name}` : found.name;
}

/** The first answer for `path` as written from a folder itself, or from where the build ran. */
function search<Answer>(
  path: string,
  spell: (path: string) => string,
  ask: (folder: Folder, name: string) => Answer | undefined,
): Answer | undefined {
  const written = spell(normalisePath(path));
  const [sourceFolder] = folders;
  for (const folder of folders) {
    const fromSourceFolder =
      written[0] === "/" ? written : normalisePath(`${spell(sourceFolder.path) || "."}/${written}`);
    const prefix = spell(folder.path);
    const inPackage = folder.packageName && pathUnder(spell(folder.packageName), written);
    for (const name of [written, pathUnder(prefix, written), pathUnder(prefix, fromSourceFolder), inPackage]) {
      const answer = name === undefined ? undefined : ask(folder, name);
      if (answer !== undefined) return answer;
    }
  }
  return undefined;
}

const asWritten = (path: string): string => path;

export function findExactFile(path: string): FoundFile | undefined {
  return mayUse.paths ? search(path, asWritten, (folder, name) => folder.files.get(name)) : folders[0].files.get(path);
}

export function findLookalikeFile(path: string): FoundFile | undefined {
  return search(path, foldCase, (folder, name) => {
    folder.lookalikes ??= new Map([...folder.files].reverse().map(([key, found]) => [foldCase(key), found]));
    return folder.lookalikes.get(name);
  });
}

export function findFile(path: string): FoundFile | undefined {
  return findExactFile(path) ?? (mayUse.paths ? findLookalikeFile(path) : undefined);
}

/** The names of the compiled files directly in a folder, if it holds any at any depth. */
export function compiledFilesIn(path: string): string[] | undefined {
  const list = (spell: (path: string) => string): string[] | undefined =>
    search(path, spell, (folder, name) => {
      const depth = name === "" ? 0 : name.split("/").length;
      const inside = [...folder.files.keys()].filter((key) => pathUnder(name, spell(key)));
      if (inside.length === 0) return undefined;
      return inside.map((key) => key.split("/")).flatMap((parts) => (parts.length === depth + 1 ? [parts[depth]] : []));
    });
  return list(asWritten) ?? list(foldCase);
}

/** Once the program has rewritten a file, what was compiled from it is out of date. */
export function forgetCompiledFile(path: string): void {
  const written = normalisePath(path);
  for (const folder of folders) {
    if (folder.files.delete(pathUnder(folder.path, written) ?? "")) folder.lookalikes = undefined;
  }
}
