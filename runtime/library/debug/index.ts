import {
  checkAny,
  checkIndex,
  dialect,
  fail,
  globals,
  list,
  revealMetatable,
  none,
  setMetatable,
  toText,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { mainThread } from "../../coroutines/thread";
import { debugName } from "../../modules/chunk-names";
import { defineLibrary, isFirstOpening, loadedModules } from "../../modules/loaded";
import { packageTable } from "../../modules/require";
import { formatTraceback } from "../../modules/traceback";
import { checkMetatable } from "../base/tables";
import { debugEnvironments } from "../legacy/environments";
import { framesOfThread, splitThread } from "./frames";
import { getInfo } from "./info";
import { getLocal } from "./locals";
import { upvalueAccess, upvalueSharing } from "./upvalues";
import { userValueFunctions } from "./user-values";

/** More than the engine's stack holds. */
const ALL_FRAMES = 1_000_000;

let registry: Table | undefined;

function unsupported(name: string): never {
  fail(`debug.${name} is not supported by luaclassc`);
}

const debugFunctions = {
  $traceback(...args: Value[]): Results {
    const { thread, rest, first } = splitThread(args);
    const message = toText(rest[0]);
    const isGiven = dialect.version === "5.1" ? rest.length > 0 : rest[0] !== undefined;
    if (message === undefined && isGiven) return rest[0];
    const level = rest[1] === undefined ? Number(!thread) : checkIndex(rest[1], first + 1, "traceback", args.length);
    const traceback = formatTraceback(level < 0 ? [] : framesOfThread(thread, ALL_FRAMES).slice(level), debugName);
    return message === undefined ? traceback : `${message}\n${traceback}`;
  },

  $getinfo(...args: Value[]): Results {
    return getInfo(args);
  },

  $getlocal(...args: Value[]): Results {
    return getLocal(args);
  },

  $getmetatable(value: Value): Results {
    checkAny(1, "debug.getmetatable", arguments.length);
    return revealMetatable(value);
  },

  $setmetatable(value: Value, metatable: Value): Results {
    setMetatable(value, checkMetatable(metatable, arguments.length));
    return dialect.level === 51 ? true : value;
  },

  $getregistry(): Results {
    registry ??= Object.assign(dialect.level >= 52 ? list([mainThread(), globals]) : {}, {
      $_LOADED: loadedModules(),
      $_PRELOAD: packageTable().$preload,
    });
    return registry;
  },

  /** No hook is ever set, so removing one is all that can work. */
  $sethook(...args: Value[]): Results {
    return splitThread(args).rest[0] === undefined ? none : unsupported("sethook");
  },

  $gethook(): Results {
    return dialect.level >= 54 ? undefined : [undefined, "", 0];
  },
};

const unsupportedFunctions = {
  $debug: () => unsupported("debug"),
  $setlocal: () => unsupported("setlocal"),
};

export function openDebug(): void {
  if (!isFirstOpening(openDebug)) return;
  const library: Table = { ...debugFunctions, ...upvalueAccess, ...unsupportedFunctions };
  if (dialect.level === 51) Object.assign(library, debugEnvironments);
  if (dialect.version !== "5.1") Object.assign(library, upvalueSharing);
  if (dialect.level >= 52) Object.assign(library, userValueFunctions);
  // As in Lua 5.4.3 and later, it only answers with the limit.
  if (dialect.level >= 54) library.$setcstacklimit = () => 200;
  defineLibrary("debug", library);
}
