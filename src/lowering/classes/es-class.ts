// The parts of an ES class that all class styles write alike.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { isLiteral } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerValue } from "../lua/expressions";

export function methodDefinition(name: string, value: JS.FunctionExpression, isStatic = false): JS.MethodDefinition {
  const key = b.property(name, value).key as JS.Expression;
  return {
    type: "MethodDefinition",
    key,
    value,
    kind: "method",
    computed: false,
    static: isStatic,
    decorators: [],
  } as JS.MethodDefinition;
}

export function classDeclaration(
  name: string,
  superClass: JS.Expression | undefined,
  body: JS.ClassBody["body"],
): JS.Statement {
  return {
    type: "ClassDeclaration",
    id: b.id(name),
    superClass: superClass ?? null,
    body: { type: "ClassBody", body },
  } as JS.Statement;
}

/** Evaluating it can neither fail nor have an effect, and gives the same whenever it is done. */
export function isConstant(context: Context, node: Lua.Expression): boolean {
  switch (node.type) {
    case "TableConstructorExpression":
      return node.fields.every(
        (field) =>
          (field.type !== "TableKey" || field.key.type === "StringLiteral") && isConstant(context, field.value),
      );
    case "UnaryExpression":
      return node.operator === "-" && node.argument.type === "NumericLiteral";
    case "MemberExpression":
      return node.base.type === "Identifier" && context.knowledge.standardName(node) !== undefined;
    default:
      return isLiteral(node);
  }
}

/** `static members = { … }`, which the runtime takes off the class. */
export function membersProperty(context: Context, table: Lua.TableConstructorExpression): JS.PropertyDefinition[] {
  if (table.fields.length === 0) return [];
  const value = lowerValue(context, table);
  return [
    { type: "PropertyDefinition", key: b.id("members"), value, computed: false, static: true } as JS.PropertyDefinition,
  ];
}
