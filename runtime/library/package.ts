import {
  append,
  checkString,
  dialect,
  fail,
  globals,
  index,
  none,
  optionalString,
  toText,
  type Results,
  type Table,
  type Value,
} from "../core";
import { nodeProcess } from "../host/node";
import { isReadable } from "../modules/compiler";
import { findExactFile } from "../modules/files";
import { defineLibrary, isFirstOpening } from "../modules/loaded";
import { candidatePaths, hasFallback, missingFiles, packageTable, requireResults } from "../modules/require";

const NO_C_MODULES = "C modules are not supported";

const requiring = {
  $require(name: Value): Results {
    return requireResults(checkString(name, 1, "require", arguments.length));
  },
};

export function openRequire(): void {
  if (isFirstOpening(openRequire)) globals.$require = requiring.$require;
}

function folderSeparator(): string {
  return nodeProcess()?.platform === "win32" ? "\\" : "/";
}

const packageFunctions = {
  $searchpath(nameValue: Value, path: Value, separatorValue: Value, replacementValue: Value): Results {
    const name = checkString(nameValue, 1, "searchpath", arguments.length);
    const templates = checkString(path, 2, "searchpath", arguments.length);
    const separator = optionalString(separatorValue, 3, "searchpath", ".");
    const replacement = optionalString(replacementValue, 4, "searchpath", folderSeparator());
    const candidates = candidatePaths(separator === "" ? name : name.split(separator).join(replacement), templates);
    return candidates.find(findExactFile) ?? candidates.find(isReadable) ?? [undefined, missingFiles(candidates)];
  },

  $loadlib(path: Value, symbol: Value): Results {
    checkString(path, 1, "loadlib", arguments.length);
    checkString(symbol, 2, "loadlib", arguments.length);
    return [undefined, NO_C_MODULES, "absent"];
  },

  /** Follows `package.cpath` only to say why what it finds cannot be loaded. */
  $searchLibraries(value: Value): Results {
    const name = checkString(value, 1, "?", arguments.length);
    const path = toText(index(packageTable(), "cpath")) ?? fail("'package.cpath' must be a string");
    if (path === "" || hasFallback(name)) return none;
    const candidates = candidatePaths(name.replaceAll(".", "/"), path);
    const found = candidates.find(isReadable);
    if (found === undefined) return missingFiles(candidates);
    fail(`error loading module '${name}' from file '${found}':\n\t${NO_C_MODULES}`);
  },
};

export function openPackage(): void {
  if (!isFirstOpening(openPackage)) return;
  const library = packageTable();
  library.$config = `${folderSeparator()}\n;\n?\n!\n-${dialect.version === "5.1" ? "" : "\n"}`;
  library.$loadlib = packageFunctions.$loadlib;
  if (dialect.version !== "5.1") library.$searchpath = packageFunctions.$searchpath;
  append((library.$searchers ?? library.$loaders) as Table, packageFunctions.$searchLibraries);
  defineLibrary("package", library);
}
