// Lua's standard library: what each version has, what each function gives, and which part of the runtime holds it.
import type * as runtime from "../../runtime";
import type { LuaVersion } from "../../runtime/core/dialect";
import { BOOLEAN, FLOAT, FOREIGN, INTEGER, NIL, NUMBER, SMALL, STRING } from "./kinds";

export type Installer = Extract<keyof typeof runtime, `open${string}`>;

export interface StandardEntry {
  /** Such as "math.floor" or "print". */
  path: string;
  installer: Installer;
  /** The kinds of a constant, or of a function's results. Zero for a function that `program/standard/` follows. */
  kinds: number;
  /** "one" is exactly one result, never in an array. */
  shape: "constant" | "one" | "several";
}

const PLAIN = NIL | BOOLEAN | NUMBER | STRING;

/** A name may be followed by `@` and the versions that have it, by their last character. */
type Row = [installer: Installer, library: string, shape: StandardEntry["shape"], kinds: number, names: string];

/** In the order in which they are installed. */
const ROWS: Row[] = [
  ["openBase", "", "constant", STRING, "_VERSION"],
  ["openBase", "", "one", 0, "tostring type"],
  ["openBase", "", "several", 0, "print"],
  ["openToNumber", "", "one", NIL | NUMBER, "tonumber"],
  ["openSelect", "", "several", 0, "select"],
  ["openErrors", "", "several", 0, "error assert"],
  ["openProtectedCalls", "", "several", 0, "pcall xpcall"],
  ["openIteration", "", "several", 0, "pairs ipairs next"],
  ["openMetatables", "", "one", 0, "getmetatable setmetatable rawget rawset"],
  ["openMetatables", "", "one", BOOLEAN, "rawequal"],
  ["openMetatables", "", "one", SMALL, "rawlen@234"],
  ["openWarn", "", "several", NIL, "warn@4"],
  ["openRequire", "", "several", 0, "require"],
  ["openPackage", "package", "constant", STRING, "config cpath path"],
  ["openPackage", "package", "constant", 0, "loaded preload loaders@12t searchers@234"],
  ["openPackage", "package", "several", PLAIN, "loadlib searchpath@234t"],
  ["openLoad", "", "several", 0, "load loadstring@12t"],
  ["openLoadFile", "", "several", 0, "loadfile dofile"],
  ["openString", "string", "one", STRING, "char lower rep reverse sub upper"],
  ["openString", "string", "one", SMALL, "len"],
  ["openString", "string", "one", 0, "format gmatch gfind@1"],
  ["openString", "string", "several", NIL | SMALL | STRING, "find match"],
  ["openString", "string", "several", 0, "byte gsub dump"],
  ["openStringPack", "string", "one", STRING, "pack@34"],
  ["openStringPack", "string", "several", NUMBER | STRING, "packsize@34 unpack@34"],
  ["openTable", "table", "one", 0, "concat move@34t pack@234"],
  ["openTable", "table", "several", 0, "insert remove sort unpack@234 foreach@1t foreachi@1t"],
  ["openTable", "table", "several", NUMBER, "getn@1t maxn@12t setn@1"],
  ["openTable", "", "several", 0, "unpack@12t"],
  ["openMath", "math", "constant", FLOAT, "huge pi"],
  ["openMath", "math", "constant", INTEGER, "maxinteger@34 mininteger@34"],
  ["openMath", "math", "one", FLOAT, "acos asin atan atan2 cos cosh deg exp ldexp log log10 pow rad sin sinh sqrt"],
  ["openMath", "math", "one", FLOAT, "tan tanh"],
  ["openMath", "math", "one", NUMBER, "abs ceil floor fmod mod@1"],
  ["openMath", "math", "one", 0, "max min"],
  ["openMath", "math", "one", NIL | INTEGER, "tointeger@34"],
  ["openMath", "math", "one", NIL | STRING, "type@34"],
  ["openMath", "math", "one", BOOLEAN, "ult@34"],
  ["openMath", "math", "several", NUMBER, "frexp modf"],
  ["openRandom", "math", "one", NUMBER, "random"],
  ["openRandom", "math", "several", NUMBER, "randomseed"],
  ["openUtf8", "utf8", "constant", STRING, "charpattern@34"],
  ["openUtf8", "utf8", "one", STRING, "char@34"],
  ["openUtf8", "utf8", "several", 0, "codepoint@34 codes@34"],
  ["openUtf8", "utf8", "several", NIL | INTEGER, "len@34 offset@34"],
  ["openBit32", "bit32", "one", SMALL, "arshift@23 band@23 bnot@23 bor@23 bxor@23 extract@23 lrotate@23"],
  ["openBit32", "bit32", "one", SMALL, "lshift@23 replace@23 rrotate@23 rshift@23"],
  ["openBit32", "bit32", "one", BOOLEAN, "btest@23"],
  ["openBit", "bit", "one", INTEGER, "arshift@t band@t bnot@t bor@t bswap@t bxor@t lshift@t rol@t ror@t"],
  ["openBit", "bit", "one", INTEGER, "rshift@t tobit@t"],
  ["openBit", "bit", "one", STRING, "tohex@t"],
  ["openCoroutine", "coroutine", "one", 0, "create wrap"],
  ["openCoroutine", "coroutine", "one", STRING, "status"],
  ["openCoroutine", "coroutine", "several", 0, "close@4 isyieldable@34t resume running yield"],
  ["openOs", "os", "one", FLOAT, "clock difftime"],
  ["openOs", "os", "one", NIL | STRING, "getenv"],
  ["openOs", "os", "one", 0, "date time"],
  ["openOs", "os", "several", PLAIN, "execute exit remove rename setlocale tmpname"],
  ["openIo", "io", "constant", FOREIGN, "stderr stdin stdout"],
  ["openIo", "io", "several", PLAIN, "close read type"],
  ["openIo", "io", "several", FOREIGN, "flush input lines open output popen tmpfile write"],
  ["openDebug", "debug", "several", PLAIN, "debug gethook setcstacklimit@4 sethook setlocal getlocal"],
  ["openDebug", "debug", "several", 0, "getfenv@1t getinfo getmetatable getregistry getupvalue getuservalue@234"],
  ["openDebug", "debug", "several", 0, "setfenv@1t setmetatable setupvalue setuservalue@234 traceback"],
  ["openDebug", "debug", "several", 0, "upvalueid@234t upvaluejoin@234t"],
  ["openEnvironments", "", "several", 0, "getfenv@1t setfenv@1t"],
  ["openModule", "", "several", 0, "module@12t"],
  ["openModule", "package", "several", 0, "seeall@12t"],
  ["openNewproxy", "", "several", 0, "newproxy@1t"],
  ["openJit", "jit", "constant", STRING, "arch@t os@t version@t"],
  ["openJit", "jit", "constant", FLOAT, "version_num@t"],
  ["openJit", "jit", "constant", FOREIGN, "opt@t"],
  ["openJit", "jit", "several", PLAIN, "flush@t off@t on@t status@t"],
  ["openMemory", "", "several", PLAIN, "collectgarbage gcinfo@1t"],
];

/** The C modules that are built in, and their installers. `require` takes one only when it finds nothing else. */
export const NATIVE_MODULES: ReadonlyMap<string, Installer> = new Map([
  ["lfs", "openLfs"],
  ["system", "openSystem"],
  ["system.core", "openSystem"],
  ["term", "openTerm"],
  ["term.core", "openTerm"],
  ["term.colors", "openTerm"],
]);

/** The entries of each library by name. The globals are the library "". */
export type StandardLibrary = ReadonlyMap<string, ReadonlyMap<string, StandardEntry>>;

export function standardLibrary(version: LuaVersion): StandardLibrary {
  const libraries = new Map<string, Map<string, StandardEntry>>();
  for (const [installer, library, shape, kinds, names] of ROWS) {
    for (const [name, versions] of names.split(" ").map((word) => word.split("@"))) {
      if (versions !== undefined && !versions.includes(version.at(-1)!)) continue;
      if (!libraries.has(library)) libraries.set(library, new Map());
      libraries.get(library)!.set(name, { path: library ? `${library}.${name}` : name, installer, kinds, shape });
    }
  }
  return libraries;
}

/**
 * What a program that reaches these paths installs, in order. A library's own name is a path too, and
 * `getmetatable` needs the metatable of strings. Without `reached`, it is everything.
 */
export function installersFor(version: LuaVersion, reached?: ReadonlySet<string>): Installer[] {
  const installers = new Set<Installer>(["openBase"]);
  const libraries = standardLibrary(version);
  for (const [library, entries] of libraries) {
    if (library !== "" && reached?.has(library)) installers.add([...entries.values()][0].installer);
    for (const { path, installer } of entries.values()) if (reached?.has(path) ?? true) installers.add(installer);
  }
  const ordered = [...new Set(ROWS.map(([installer]) => installer))].filter((installer) => installers.has(installer));
  return (reached?.has("getmetatable") ?? true) ? [...ordered, "openStringMetatable"] : ordered;
}
