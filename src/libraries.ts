// Which parts of the standard library a program can reach, so that it installs and bundles only those.
import type * as runtime from "../runtime";
import type { LuaVersion } from "./frontend/ast";
import { COMPUTED_KEY } from "./frontend/facts/exposed-libraries";

export type Installer = Extract<keyof typeof runtime, `open${string}`>;

export interface LibraryUses {
  globalsRead: Iterable<string>;
  /** Field and method names, and short strings. */
  names: Iterable<string>;
  /** The libraries that it uses other than as `library.name`. */
  exposedLibraries?: Iterable<string>;
}

interface Library {
  installer: Installer;
  globals: string[];
  /** Names that reach it without any global. */
  names?: string[];
  /** Names by which `require` reaches it, besides its globals. */
  modules?: string[];
  /** The library that it adds to, and with which it is exposed. */
  partOf?: string;
  versions?: LuaVersion[];
}

const words = (text: string): string[] => text.split(" ");

const BEFORE_5_2: LuaVersion[] = ["5.1", "jit"];

/** In the order they are installed. */
const LIBRARIES: Library[] = [
  { installer: "openToNumber", globals: ["tonumber"] },
  { installer: "openSelect", globals: ["select"] },
  { installer: "openErrors", globals: ["error", "assert"] },
  { installer: "openProtectedCalls", globals: ["pcall", "xpcall"] },
  { installer: "openIteration", globals: ["pairs", "ipairs", "next"] },
  { installer: "openMetatables", globals: words("getmetatable setmetatable rawequal rawlen rawget rawset") },
  { installer: "openWarn", globals: ["warn"], versions: ["5.4"] },
  { installer: "openRequire", globals: ["require"] },
  { installer: "openPackage", globals: ["package"] },
  { installer: "openLoad", globals: ["load", "loadstring"] },
  { installer: "openLoadFile", globals: ["loadfile", "dofile"] },
  {
    installer: "openString",
    globals: ["string"],
    names: words("byte char dump find format gfind gmatch gsub len lower match rep reverse sub upper"),
  },
  {
    installer: "openStringPack",
    globals: [],
    names: ["pack", "packsize", "unpack"],
    partOf: "string",
    versions: ["5.3", "5.4"],
  },
  { installer: "openStringMetatable", globals: ["getmetatable"], names: ["getmetatable"] },
  { installer: "openTable", globals: ["table", "unpack"] },
  { installer: "openMath", globals: ["math"] },
  { installer: "openRandom", globals: [], names: ["random", "randomseed"], partOf: "math" },
  { installer: "openUtf8", globals: ["utf8"], versions: ["5.3", "5.4"] },
  { installer: "openBit32", globals: ["bit32"], versions: ["5.2", "5.3"] },
  { installer: "openBit", globals: ["bit"], versions: ["jit"] },
  { installer: "openCoroutine", globals: ["coroutine"] },
  { installer: "openOs", globals: ["os"] },
  { installer: "openIo", globals: ["io"] },
  { installer: "openDebug", globals: ["debug"] },
  { installer: "openEnvironments", globals: ["setfenv", "getfenv"], versions: BEFORE_5_2 },
  { installer: "openModule", globals: ["module"], names: ["seeall"], versions: [...BEFORE_5_2, "5.2"] },
  { installer: "openNewproxy", globals: ["newproxy"], versions: BEFORE_5_2 },
  { installer: "openJit", globals: ["jit"], modules: ["ffi", "table.new", "table.clear"], versions: ["jit"] },
  {
    installer: "openMemory",
    globals: ["collectgarbage", "gcinfo"],
    names: words("__gc __mode"),
  },
];

/** The C modules that are built in, and their installers. `require` takes one only when it finds nothing else. */
export const NATIVE_MODULES: ReadonlyMap<string, "openLfs" | "openSystem" | "openTerm"> = new Map([
  ["lfs", "openLfs"],
  ["system", "openSystem"],
  ["system.core", "openSystem"],
  ["term", "openTerm"],
  ["term.core", "openTerm"],
  ["term.colors", "openTerm"],
]);

function librariesOf(version: LuaVersion): Library[] {
  return LIBRARIES.filter(({ versions }) => versions?.includes(version) ?? true);
}

export function allInstallers(version: LuaVersion): Installer[] {
  return ["openBase", ...librariesOf(version).map(({ installer }) => installer)];
}

/** Whether the program can get hold of the table of globals, and so read any of them by a computed name. */
function seesAllGlobals(read: Set<string>, names: Set<string>): boolean {
  return (
    ["_G", "_ENV", "getfenv"].some((name) => read.has(name)) ||
    (read.has("package") && names.has("loaded")) ||
    (read.has("require") && (names.has("_G") || names.has("package"))) ||
    ["getfenv", "getregistry", "getupvalue", "seeall"].some((name) => names.has(name))
  );
}

function exposedBy(uses: LibraryUses, read: Set<string>, names: Set<string>): Set<string> {
  const exposed = new Set(uses.exposedLibraries);
  // `getmetatable("")` leads to the string library.
  return read.has("getmetatable") || names.has("getmetatable") ? exposed.add("string") : exposed;
}

/** What 5.1 also calls these functions. */
const OLD_NAMES = new Map([
  ["gmatch", "gfind"],
  ["fmod", "mod"],
]);

export type FunctionFilter = (library: string, name: string) => boolean;

/** Tells whether the program can reach a function of `string`, `math` or `table`. */
export function functionFilterFor(uses: LibraryUses): FunctionFilter {
  const read = new Set(uses.globalsRead);
  const names = new Set(uses.names);
  if (seesAllGlobals(read, names)) return () => true;
  const exposed = exposedBy(uses, read, names);
  return (library, name) =>
    exposed.has(library) || names.has(name) || read.has(name) || names.has(OLD_NAMES.get(name) ?? name);
}

export function installersFor(uses: LibraryUses, version: LuaVersion): Installer[] {
  const read = new Set(uses.globalsRead);
  const names = new Set(uses.names);
  if (seesAllGlobals(read, names)) return allInstallers(version);
  const exposed = exposedBy(uses, read, names);
  const isReached = (library: Library): boolean =>
    library.globals.some((name) => read.has(name) || exposed.has(name)) ||
    (library.partOf !== undefined && exposed.has(library.partOf)) ||
    (library.names ?? []).some((name) => names.has(name) || read.has(name)) ||
    (read.has("require") && [...library.globals, ...(library.modules ?? [])].some((name) => names.has(name)));
  const reached = librariesOf(version).filter(isReached);
  const guards: Installer[] = names.has(COMPUTED_KEY) && !exposed.has("string") ? ["openStringGuard"] : [];
  return ["openBase", ...reached.map(({ installer }) => installer), ...guards];
}
