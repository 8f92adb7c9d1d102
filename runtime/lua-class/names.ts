// Finding classes and namespaces by name.
import { fail, globals, index, isTable, truthy, type Table, type Value } from "../core";
import { CLASS, INSTANCE, NAMESPACE } from "./lua-class";

export function partsOf(name: string): string[] {
  return name.split(".").filter((part) => part !== "");
}

/** Whatever a dotted path of globals leads to. */
export function findByName(name: string, read: (owner: Table, key: string) => Value = index): Value {
  if (!name.includes(".")) return nilIfFalse(read(globals, name));
  let found: Value = globals;
  for (const part of partsOf(name)) found = isTable(found) ? read(found, part) : undefined;
  return nilIfFalse(found);
}

function nilIfFalse(value: Value): Value {
  return truthy(value) ? value : undefined;
}

export const NOT_A_REFERENCE = "Only strings or direct references are allowed as the only argument";

/** `Type.find` */
export function findType(reference: Value): Value {
  if (typeof reference === "string") return findByName(reference);
  return infoOf(reference) ? reference : fail(NOT_A_REFERENCE);
}

/** A value's `__meta`. */
export function infoOf(value: Value): Table | undefined {
  const info = isTable(value) ? (value.$__meta ?? index(value, "__meta")) : undefined;
  return isTable(info) ? info : undefined;
}

export function kindOf(value: Value): "instance" | "class" | "namespace" | undefined {
  const type = infoOf(value)?.$type;
  return type === INSTANCE ? "instance" : type === CLASS ? "class" : type === NAMESPACE ? "namespace" : undefined;
}

export function isValidName(name: string): boolean {
  return /^[A-Za-z][A-Za-z0-9]*$/.test(name);
}

export const INVALID_NAME = "The name contains invalid characters";

export function nameIsTaken(existing: Value): string {
  const kind = kindOf(existing) ?? "global variable";
  return `${kind[0].toUpperCase()}${kind.slice(1)} with this name already exists`;
}

/** Why `body` cannot be that of a class or namespace. */
export function bodyProblem(body: Value): string | undefined {
  if (!isTable(body)) return "The body must be a table";
  const reserved = ["__meta", "__index"].find((name) => truthy(index(body, name)));
  return reserved && `Declaration of field "${reserved}" is not allowed`;
}
