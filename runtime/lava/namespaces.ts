import { loadMissingClass } from "../classes";
import { globals, index, isTable, setIndex, truthy, type Table } from "../core";
import { mayUse } from "../usage";
import { definitionOf, qualified, type Definition } from "./definition";
import { lavaError } from "./errors";

export function splitAndTrim(text: string, separator: string): string[] {
  return text.split(separator).map((part) => part.replace(/^[ \t-\r]+|[ \t-\r]+$/g, ""));
}

/** The table at a dotted path from the globals, which is made if it is missing. */
export function namespaceAt(path: string | undefined): Table {
  return mayUse.namespaces && path !== undefined ? openNamespace(path) : globals;
}

function openNamespace(path: string): Table {
  let owner = globals;
  for (const name of splitAndTrim(path, ".")) {
    let inner = index(owner, name);
    if (!truthy(inner)) setIndex(owner, name, (inner = {}));
    owner = isTable(inner) ? inner : lavaError(`Namespace '${path}' cannot be used: '${name}' is not a table.\n`);
  }
  return owner;
}

/** `owner` is the namespace at `path`. Undefined when it has no such name. */
export function findClass(owner: Table, path: string | undefined, name: string): Definition | undefined {
  let value = index(owner, name);
  const fullName = qualified(path, name).replace(/^(_G\.)+/, "");
  if (value === undefined && loadMissingClass(fullName)) value = index(owner, name);
  if (!truthy(value)) return undefined;
  return definitionOf(value) ?? lavaError(`'${fullName}' is not a lava class.\n`);
}
