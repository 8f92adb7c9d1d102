import { whileImporting } from "../modules/class-files";
import {
  call,
  invoke,
  none,
  one,
  truthy,
  twins,
  withTwin,
  type LuaFunction,
  type Results,
  type Resumable,
  type Value,
} from "../core";
import { findFile } from "../modules/files";
import { functionOf, loadFile } from "../modules/loading";
import { mayUse } from "../usage";
import { ClassFile, openFiles } from "./class-file";
import { complete } from "./completion";
import { checkName } from "./declaration";
import type { Definition } from "./definition";
import { EntryFile } from "./entry-file";
import { lavaError } from "./errors";
import { isRegistered, unregister } from "./registry";

/** The class that each file declared when it last ran. */
const loaded = new Map<string, Definition>();
/** Classes that a JavaScript import has loaded before the Lua program got to them. */
const imported = new WeakSet<Definition>();

function nameOf(path: string): string {
  return findFile(path)?.name ?? path;
}

function classLoadedFrom(path: string): Definition | undefined {
  const definition = loaded.get(nameOf(path));
  return definition && isRegistered(definition) ? definition : undefined;
}

function open(path: string, file = new ClassFile()): [ClassFile, LuaFunction] {
  const chunk = mayUse.paths ? loadFile(path, file.environment) : functionOf(findFile(path)!.file, file.environment);
  if (typeof chunk === "string") lavaError(chunk);
  openFiles.push(file);
  return [file, chunk];
}

function finish(file: ClassFile, path: string): Definition {
  const definition = file.definition ?? lavaError(`'${path}' declares no lava class.\n`);
  complete(definition);
  file.isLoaded = true;
  loaded.set(nameOf(path), definition);
  return definition;
}

/** A file that fails leaves no class behind. */
function close(file: ClassFile): void {
  openFiles.splice(openFiles.lastIndexOf(file), 1);
  if (file.definition && !file.isLoaded) unregister(file.definition);
}

function load(path: string): Definition {
  const [file, chunk] = open(path);
  let definition;
  try {
    chunk();
    definition = finish(file, path);
  } finally {
    close(file);
  }
  if (truthy(definition.whenLoaded)) call(definition.whenLoaded)();
  return definition;
}

/** For text that is in no file. Gives the chunk's results. */
export function runAsClassFile(name: string, bind: (environment: Value) => LuaFunction): Results {
  const file = new ClassFile();
  openFiles.push(file);
  let results;
  try {
    results = bind(file.environment)();
    finish(file, `=${name}`);
  } finally {
    close(file);
  }
  if (truthy(file.definition!.whenLoaded)) call(file.definition!.whenLoaded)();
  return results;
}

/** True once for each imported class: the program's own `loadClass` of it is no second definition. */
function claimImport(path: string): boolean {
  const definition = classLoadedFrom(path);
  return definition !== undefined && imported.delete(definition);
}

export function loadClassFunction(): LuaFunction {
  const { $loadClass } = {
    $loadClass(argument: Value) {
      const path = checkName(argument, "loadClass");
      if (!claimImport(path)) load(path);
      return none;
    },
  };
  return twins.areUsed ? withTwin($loadClass, loadClassTwin) : $loadClass;
}

function* loadClassTwin(argument: Value): Resumable {
  const path = checkName(argument, "loadClass");
  if (claimImport(path)) return none;
  const [file, chunk] = open(path);
  let definition;
  try {
    yield* invoke(chunk);
    definition = finish(file, path);
  } finally {
    close(file);
  }
  if (truthy(definition.whenLoaded)) yield* invoke(definition.whenLoaded);
  return none;
}

let runEntryFile: ((path: string, args: Value[]) => Value) | undefined;

/** For a program in which only running an entry shows whether it is a class file or a script. */
export function openLavaScripts(): void {
  runEntryFile = (path, args) => {
    const [file, chunk] = open(path, new EntryFile());
    try {
      const result = one(chunk(...args));
      if (!file.definition) return result;
      finish(file, path);
    } finally {
      close(file);
    }
    if (truthy(file.definition.whenLoaded)) call(file.definition.whenLoaded)();
    imported.add(file.definition);
    return file.definition.table;
  };
}

/** For a class file that is imported, or is the main script: loads its class and its parents once, and gives its table. */
export function loadLavaClass(path: string, args?: Value[]): Value {
  const present = classLoadedFrom(path);
  if (present) return present.table;
  if (mayUse.classInsides && runEntryFile) return whileImporting(() => runEntryFile!(path, args ?? []));
  const definition = whileImporting(() => load(path));
  imported.add(definition);
  return definition.table;
}
