import {
  Cursor,
  rawSet,
  checkIndex,
  checkTable,
  dialect,
  fail,
  none,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { nodeProcess } from "../../host/node";
import { defineLibrary, isFirstOpening, loadedModules } from "../../modules/loaded";
import { registerModules } from "../../modules/require";

const SYSTEMS: Record<string, string | undefined> = { linux: "Linux", win32: "Windows", darwin: "OSX", freebsd: "BSD" };

const tableExtensions = {
  $new(items: Value, fields: Value): Results {
    checkIndex(items, 1, "new", arguments.length);
    checkIndex(fields, 2, "new", arguments.length);
    return {};
  },

  $clear(value: Value): Results {
    const table = checkTable(value, 1, "clear", arguments.length);
    for (const cursor = new Cursor(table); cursor.step();) rawSet(table, cursor.key, undefined);
    return none;
  },
};

/** Requiring an extension also adds it to `table`. */
function extendTable(name: keyof typeof tableExtensions): Results {
  const library = loadedModules().$table as Table | undefined;
  if (library) library[name] = tableExtensions[name];
  return tableExtensions[name];
}

/** There is no trace compiler to control, so its switches only remember their position. */
export function openJit(): void {
  if (!isFirstOpening(openJit) || dialect.version !== "jit") return;
  const process = nodeProcess();
  let isOn = true;
  const switchTo = (state: boolean) => (subject: Value) => {
    if (subject === undefined) isOn = state;
    return none;
  };
  defineLibrary("jit", {
    $version: "LuaJIT 2.1.0-beta3",
    $version_num: 20100,
    $os: SYSTEMS[process?.platform ?? ""] ?? "Other",
    $arch: process?.arch === "ia32" ? "x86" : (process?.arch ?? "x64"),
    $on: switchTo(true),
    $off: switchTo(false),
    $status: () => isOn,
    $flush: () => none,
    $opt: { $start: () => none },
  });
  registerModules({
    ffi: () => fail("the FFI is not supported by luaclassc"),
    "table.new": () => extendTable("$new"),
    "table.clear": () => extendTable("$clear"),
  });
}
