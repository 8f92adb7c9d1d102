// Lua 5.1's `setfenv`, `getfenv` and `module`.
import {
  argumentError,
  call,
  checkAny,
  checkIndex,
  checkString,
  checkTable,
  dialect,
  environmentOf,
  fail,
  globals,
  index,
  isTable,
  luaFrames,
  none,
  rawGet,
  setIndex,
  setMetatable,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { activeFunctions, functionOfLast } from "../../core/activations";
import { isFirstOpening, loadedModules } from "../../modules/loaded";
import { loading } from "../../modules/loading";
import { packageTable } from "../../modules/require";

const UNCHANGEABLE = "'setfenv' cannot change environment of given object";

function threadEnvironment(): Value {
  return loading.environment ?? globals;
}

/** The function that is given, or the Lua function at a stack level. */
function functionAt(subject: Value, name: string, count: number): LuaFunction | undefined {
  if (typeof subject === "function") return subject;
  const level = checkIndex(subject, 1, name, count);
  if (level < 0) argumentError(1, name, "level must be non-negative");
  if (level === 0) return undefined;
  // Library functions on the stack count as levels too. Some engines' stacks show no Lua frames.
  const frames = level === 1 ? [] : luaFrames(level + 1).slice(1);
  const isKnown = frames.length === level && frames.some((frame) => frame.chunk);
  if (frames[level - 1]?.isLost) fail(`no function environment for tail call at level ${level}`);
  if (isKnown) return functionOfLast(frames);
  if (level === activeFunctions.length + 1) return undefined;
  return activeFunctions.at(-level) ?? argumentError(1, name, "invalid level");
}

const environmentFunctions = {
  $getfenv(subject: Value): Results {
    return environmentOf(functionAt(subject ?? 1, "getfenv", 1))?.table ?? threadEnvironment();
  },

  $setfenv(subject: Value, value: Value): Results {
    const table = checkTable(value, 2, "setfenv", arguments.length);
    if (subject === 0) {
      loading.environment = table;
      return none;
    }
    const owner = functionAt(subject, "setfenv", arguments.length);
    (environmentOf(owner) ?? fail(UNCHANGEABLE)).table = table;
    return owner;
  },
};

export const debugEnvironments = {
  $getfenv(subject: Value): Results {
    checkAny(1, "getfenv", arguments.length);
    if (typeof subject === "function") return environmentOf(subject)?.table ?? globals;
    return typeof subject === "object" && !isTable(subject) ? globals : undefined;
  },

  $setfenv(subject: Value, value: Value): Results {
    const table = checkTable(value, 2, "setfenv", arguments.length);
    const environment = (typeof subject === "function" && environmentOf(subject)) || fail(UNCHANGEABLE);
    environment.table = table;
    return subject;
  },
};

export function openEnvironments(): void {
  if (isFirstOpening(openEnvironments) && dialect.level === 51) Object.assign(globals, environmentFunctions);
}

/** The global table with a dotted name, made if need be. */
function globalTableNamed(name: string): Table {
  let table = threadEnvironment() as Table;
  for (const part of name.split(".")) {
    let inner = rawGet(table, part);
    if (inner === undefined) setIndex(table, part, (inner = {}));
    table = isTable(inner) ? inner : fail(`name conflict for module '${name}'`);
  }
  return table;
}

const moduleFunctions = {
  $module(nameValue: Value, ...options: Value[]): Results {
    const name = checkString(nameValue, 1, "module", arguments.length);
    let table = index(loadedModules(), name);
    if (!isTable(table)) setIndex(loadedModules(), name, (table = globalTableNamed(name)));
    if (index(table, "_NAME") === undefined) {
      setIndex(table, "_M", table);
      setIndex(table, "_NAME", name);
      setIndex(table, "_PACKAGE", name.slice(0, name.lastIndexOf(".") + 1));
    }
    (environmentOf(activeFunctions.at(-1)) ?? fail("'module' not called from a Lua function")).table = table;
    for (const option of options) if (dialect.level === 51 || typeof option === "function") call(option)(table);
    return dialect.level === 51 ? none : table;
  },

  $seeall(value: Value): Results {
    const table = checkTable(value, 1, "seeall", arguments.length);
    if (table._meta === undefined) setMetatable(table, {});
    setIndex(table._meta, "__index", threadEnvironment());
    return none;
  },
};

export function openModule(): void {
  if (!isFirstOpening(openModule) || dialect.level > 52) return;
  globals.$module = moduleFunctions.$module;
  packageTable().$seeall = moduleFunctions.$seeall;
}
