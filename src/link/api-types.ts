// The declarations of the API module. They leave out what the build's options do not offer.
import type { Api } from "./api";
import { API_FILE } from "./names";
import { GENERATED_COMMENT, quote, specifier } from "./text";

const COMMON_TYPES = `/** What a function returns to give Lua several results. */
export interface Multiple<Results extends unknown[]> {
  readonly luaResults: Results;
}
export declare function multiple<Results extends unknown[]>(...results: Results): Multiple<Results>;

/** A live view of a table by Lua's own keys, so the first item of a list is under 1. */
export declare function asMap<K, V>(table: ReadonlyMap<K, V>): Map<K, V>;
export declare function asMap<V>(table: readonly V[]): Map<number, V>;
export declare function asMap<V>(table: { [key: string]: V } | readonly V[]): Map<string | number, V>;
export declare function asMap<V>(table: { [key: number]: V } | readonly V[]): Map<number, V>;
export declare function asMap(table: object): Map<unknown, any>;

declare const original: unique symbol;

/** The fields of a value, without its methods. */
export type Plain<T> = 0 extends 1 & T
  ? any
  : T extends readonly (infer Item)[]
    ? Plain<Item>[]
    : T extends ReadonlyMap<unknown, unknown> | Function
      ? object
      : T extends object
        ? { -readonly [K in keyof T as 0 extends 1 & T[K] ? K : NonNullable<T[K]> extends (...args: never) => unknown ? never : K]: Plain<T[K]> }
        : T;
/** What plain data cannot say. Every object of a snapshot may have it. */
export interface Notes {
  version?: number;
  class?: string;
  [note: string]: unknown;
}
export type Snapshot<T> = Plain<T> & { readonly [original]?: T } & (T extends object ? { $lua: Notes } : unknown);
export type Restored<Saved> = 0 extends 1 & Saved
  ? any
  : typeof original extends keyof Saved
    ? NonNullable<Saved[typeof original]>
    : unknown;

/** A deep copy as plain data. It throws for what cannot be saved, such as a function or a coroutine. */
export declare function snapshot<T>(value: T): Snapshot<T>;
/** Rebuilds a snapshot with the classes of the imported modules. No constructor runs. */
export declare function restore<Saved>(saved: Saved): Restored<Saved>;
`;

const RUN_SIGNATURE = "run(source: string, options?: RunOptions): unknown;";

const SCRIPT_TYPES = `
export interface RunOptions {
  /** What errors call the script. */
  name?: string;
  /** After this long, \`run\` throws an error named TimeoutError. */
  timeoutMs?: number;
}
/** Runs Lua text among the imported modules, and gives its results. It is not a sandbox. */
export declare function ${RUN_SIGNATURE}
`;

function stateTypes({ files, allowScripts }: Api): string {
  const modules = files.map(
    ({ name, entry }) => `  ${quote(name)}: typeof import(${quote(specifier(API_FILE, entry))});\n`,
  );
  const run = `  /** Runs Lua text in this state, and gives its results. It is not a sandbox. */\n  ${RUN_SIGNATURE}\n`;
  return `
export interface Modules {
${modules.join("")}}

export interface LuaOptions {
  /** Set before any file runs. */
  globals?: Record<string, unknown>;
  /** Gets each line of standard output. */
  print?: (line: string) => void;
}

export interface Lua {
  /** A live view. */
  readonly globals: Record<string, any>;
  /** Runs a file once in this state, and gives what its module exports. */
  import<Path extends keyof Modules>(path: Path): Modules[Path];
  /** Rebuilds a snapshot with this state's classes. */
  restore<Saved>(saved: Saved): Restored<Saved>;
${allowScripts ? run : ""}}

/** A copy of the program with its own globals, classes, singletons and loaded modules. */
export declare function createLua(options?: LuaOptions): Lua;
`;
}

export function apiDeclarations(api: Api): string {
  const optional = (api.allowScripts ? SCRIPT_TYPES : "") + (api.states ? stateTypes(api) : "");
  return `${GENERATED_COMMENT}\n${COMMON_TYPES}${optional}\nexport {};\n`;
}
