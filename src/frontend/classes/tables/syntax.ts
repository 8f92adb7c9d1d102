// The shapes in which Lua code makes one table the class of another.
import type * as Lua from "../../ast";
import type { Scopes, Variable } from "../../scopes";
import { spelledGlobal } from "../../spelling";

/** Tells `a.b.C` from the same spelling under another variable. */
export class Paths {
  private readonly numbers = new Map<Variable | undefined, number>();

  constructor(private readonly scopes: Scopes) {}

  keyOf(node: Lua.Expression | undefined): string | undefined {
    let fields = "";
    for (; node?.type === "MemberExpression"; node = node.base) fields = `.${node.identifier.name}${fields}`;
    if (node?.type !== "Identifier") return undefined;
    const variable = this.scopes.variableOf(node);
    if (!this.numbers.has(variable)) this.numbers.set(variable, this.numbers.size);
    return `${this.numbers.get(variable)}:${node.name}${fields}`;
  }
}

export function isSetMetatable(
  node: Lua.Node | undefined,
  scopes: Scopes,
): node is Lua.CallExpression & { arguments: { length: 2 } } {
  return (
    node?.type === "CallExpression" &&
    node.arguments.length === 2 &&
    node.base.type === "Identifier" &&
    spelledGlobal(node.base, scopes) === "setmetatable"
  );
}

/** The value that a table constructor gives a name. */
export function fieldIn(table: Lua.Expression | undefined, name: string): Lua.Expression | undefined {
  if (table?.type !== "TableConstructorExpression") return undefined;
  return table.fields.findLast((field) => field.type === "TableKeyString" && field.key.name === name)?.value;
}

/** The table that a metatable seems to make its tables inherit from: `C` of `{ __index = C }`, or else itself. */
export function targetOf(metatable: Lua.Expression, scopes: Scopes): Lua.Expression | undefined {
  const written = metatable.type === "Identifier" ? scopes.variableOf(metatable)?.init : metatable;
  const target = fieldIn(written, "__index");
  if (target) return target.type === "FunctionDeclaration" ? undefined : target;
  return metatable.type === "TableConstructorExpression" ? undefined : metatable;
}

/** The statements that run once whenever the file runs to its end, each with the block that it is in. */
export function* topLevelOf(block: Lua.Statement[]): Generator<[Lua.Statement, Lua.Statement[]]> {
  for (const statement of block) {
    if (statement.type === "DoStatement") yield* topLevelOf(statement.body);
    else yield [statement, block];
  }
}

/** What a statement assigns, if it is one value to one name or field. */
export function definitionIn(statement: Lua.Statement): [target: Lua.Expression, value: Lua.Expression] | undefined {
  if (statement.type === "FunctionDeclaration") return [statement.identifier!, statement];
  if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return undefined;
  const { variables, init } = statement;
  return variables.length === 1 && init.length === 1 ? [variables[0], init[0]] : undefined;
}

export function takesSelf(node: Lua.FunctionDeclaration, scopes: Scopes): boolean {
  return scopes.functions.get(node)!.parameters[0]?.name === "self";
}
