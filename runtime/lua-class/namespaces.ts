import { Cursor, checkString, fail, globals, index, isTable, none, setIndex, truthy } from "../core";
import type { LuaFunction, Table, Value } from "../core";
import { mayUse } from "../usage";
import { NAMESPACE, qualified, type Namespace } from "./lua-class";
import { INVALID_NAME, bodyProblem, findByName, isValidName, kindOf, nameIsTaken, partsOf } from "./names";

export const globalNamespace: Namespace = { table: globals, name: "" };

/** The namespace whose block is being evaluated. A lowered block closes itself however it ends. */
let open: (Namespace & { closesItself: boolean }) | undefined;

export function currentNamespace(): Namespace {
  return open ?? globalNamespace;
}

/** Raises a declaration error, which abandons any block that could not close itself. */
export function refuse(kind: "class" | "namespace", fullName: string, problem: string): never {
  if (mayUse.namespaces && !open?.closesItself) leaveNamespace();
  fail(`Cannot declare ${kind} "${fullName}". ${problem}`);
}

function namespaceProblem(parts: string[]): string | undefined {
  if (parts.length === 0 || !parts.every(isValidName)) return INVALID_NAME;
  for (let count = 1; count <= parts.length; count++) {
    const existing = findByName(parts.slice(0, count).join("."));
    // As in the library, a dotted name may lead through a class or any other table.
    const isUsable = parts.length > 1 ? isTable(existing) : kindOf(existing) === "namespace";
    if (existing !== undefined && !isUsable) return nameIsTaken(existing);
  }
  return open && "Nesting namespace declarations are not allowed";
}

export function enterNamespace(name: string, closesItself: boolean): Namespace {
  const parts = partsOf(name);
  const problem = namespaceProblem(parts);
  if (problem) refuse("namespace", qualified(currentNamespace(), name), problem);
  let table = globals;
  for (const part of parts) {
    let inner = index(table, part);
    if (!truthy(inner)) {
      inner = { $__meta: { $name: part, $parent: table === globals ? undefined : table, $type: NAMESPACE } };
      setIndex(table, part, inner);
    }
    table = inner as Table;
  }
  open = { table, name: parts.join("."), closesItself };
  return open;
}

export function leaveNamespace(): void {
  open = undefined;
}

/** Runs `action` as if no block were open. */
export function outsideNamespace<Result>(action: () => Result): Result {
  const block = open;
  open = undefined;
  try {
    return action();
  } finally {
    open = block;
  }
}

/** Copies a block's named entries into its namespace. */
export function addEntries(namespace: Namespace, body: Value): void {
  const problem = bodyProblem(body);
  if (problem) refuse("namespace", namespace.name, problem);
  for (const cursor = new Cursor(body as Table); cursor.step();) {
    if (typeof cursor.key === "string") setIndex(namespace.table, cursor.key, cursor.value);
  }
}

export const namespaceKeyword = {
  $namespace(name: Value): LuaFunction {
    const namespace = enterNamespace(checkString(name, 1, "namespace", arguments.length), false);
    return (body) => {
      addEntries(namespace, body);
      if (open === namespace) leaveNamespace();
      return none;
    };
  },
};
