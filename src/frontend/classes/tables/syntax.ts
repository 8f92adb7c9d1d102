// The shapes in which Lua code makes one table the class of another.
import type * as Lua from "../../ast";
import type { Scopes, Variable } from "../../scopes";
import { spelledGlobal, unalias } from "../../spelling";

const LONGEST_PATH = 16;

/** Tells `a.b.C` from the same spelling under another variable, and sees through aliases and `_G`. */
export class Paths {
  private readonly numbers = new Map<Variable | undefined, number>();

  constructor(private readonly scopes: Scopes) {}

  keyOf(node: Lua.Expression | undefined): string | undefined {
    let fields = "";
    for (let steps = 0; node && steps < LONGEST_PATH; steps++) {
      node = unalias(node, this.scopes);
      if (node.type !== "MemberExpression") break;
      fields = `.${node.identifier.name}${fields}`;
      node = node.base;
    }
    if (node?.type !== "Identifier") return undefined;
    const variable = this.scopes.variableOf(node);
    if (!this.numbers.has(variable)) this.numbers.set(variable, this.numbers.size);
    const path = !variable && node.name === "_G" && fields ? fields.slice(1) : node.name + fields;
    return `${this.numbers.get(variable)}:${path}`;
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

/** The body of a `do`, or of an `if` that holds a module's `return`, as in `if (...) then … return Node end`. */
export function blockIn(statement: Lua.Statement, block: Lua.Statement[]): Lua.Statement[] | undefined {
  if (statement.type === "DoStatement") return statement.body;
  if (statement.type !== "IfStatement" || statement.clauses.length > 1 || statement !== block.at(-1)) return undefined;
  const [{ body }] = statement.clauses;
  return body.at(-1)?.type === "ReturnStatement" ? body : undefined;
}

/** The statements that run once whenever the file runs to its last one, each with the block that it is in. */
export function* topLevelOf(block: Lua.Statement[]): Generator<[Lua.Statement, Lua.Statement[]]> {
  for (const statement of block) {
    const inner = blockIn(statement, block);
    if (inner) yield* topLevelOf(inner);
    else yield [statement, block];
  }
}

/** What a statement assigns, if it has one value for each name or field. */
export function definitionsIn(statement: Lua.Statement): [target: Lua.Expression, value: Lua.Expression][] {
  if (statement.type === "FunctionDeclaration") return [[statement.identifier!, statement]];
  if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return [];
  const { variables, init } = statement;
  return variables.length === init.length ? init.map((value, position) => [variables[position], value]) : [];
}

export function takesSelf(node: Lua.FunctionDeclaration, scopes: Scopes): boolean {
  return scopes.functions.get(node)!.parameters[0]?.name === "self";
}
