import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { matchBlock, type GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerExpression } from "../lua/expressions";
import { lowerTable } from "../lua/tables";
import { siteOf } from "../lua/operand-names";
import { boxed } from "../lua/values";
import { inlinable, inline, isInert, type Destination } from "./blocks";
import { markNode } from "../../javascript/marks";

/** Equal in Lua exactly when they are equal in JavaScript. */
type Key = string | boolean | number | bigint;

interface Case {
  /** `null` stands for `default`. */
  keys: (Key | null)[];
  field: Lua.TableField;
}

export interface Switch {
  subject: Lua.Expression;
  cases: Case[];
}

function constantKey(node: Lua.Expression): Key | undefined {
  if (node.type === "StringLiteral" || node.type === "BooleanLiteral") return node.value;
  const isNegated = node.type === "UnaryExpression" && node.operator === "-";
  const literal = isNegated ? node.argument : node;
  if (literal.type !== "NumericLiteral") return undefined;
  if (typeof literal.value === "bigint") return isNegated ? undefined : literal.value;
  if (Math.abs(literal.value) > Number.MAX_SAFE_INTEGER) return undefined;
  return isNegated ? 0 - literal.value : literal.value;
}

function listedKeys(list: Lua.TableConstructorExpression): Key[] | undefined {
  const keys = list.fields.map((item) => (item.type === "TableValue" ? constantKey(item.value) : undefined));
  return keys.includes(undefined) ? undefined : (keys as Key[]);
}

/** Matches a `switch` whose table need not be built: its keys are constants, and making its values has no effect. */
export function matchSwitch(node: Lua.Expression, nameOf: GlobalNameOf): Switch | undefined {
  const syntax = matchBlock(node, "switch", nameOf);
  if (syntax?.block.type !== "TableConstructorExpression" || syntax.head.arguments.length !== 1) return undefined;
  const cases: Case[] = [];
  const directKeys = new Set<Key | null>();
  const matched = new Set<Key | null>();
  let position = 0;
  for (const field of syntax.block.fields) {
    if (field.value.type === "NilLiteral" || !(isInert(field.value) || inlinable(field.value))) return undefined;
    let keys: Case["keys"] | undefined;
    if (field.type === "TableKey" && field.key.type === "TableConstructorExpression") {
      keys = listedKeys(field.key);
    } else {
      const key = field.type === "TableValue" ? ++position : directKey(field, nameOf);
      // A repeated key replaces the earlier one, which is the table's business.
      if (key === undefined || directKeys.has(key)) return undefined;
      directKeys.add(key);
      keys = [key];
    }
    if (keys === undefined) return undefined;
    keys = keys.filter((key) => !matched.has(key) && matched.add(key));
    if (keys.length > 0) cases.push({ keys, field });
  }
  return { subject: syntax.head.arguments[0], cases };
}

function directKey(
  field: Exclude<Lua.TableField, { type: "TableValue" }>,
  nameOf: GlobalNameOf,
): Key | null | undefined {
  if (field.type === "TableKeyString") return field.key.name;
  return nameOf(field.key) === "default" ? null : constantKey(field.key);
}

function spell(key: Key | null): JS.Expression | null {
  if (key === null) return null;
  return typeof key === "string" ? b.string(key) : typeof key === "boolean" ? b.boolean(key) : b.number(key);
}

/** The cases of a `switch` share one scope. */
function declaresName({ type }: JS.Statement): boolean {
  return type.endsWith("Declaration");
}

export function lowerSwitch(context: Context, { subject, cases }: Switch, destination: Destination): JS.Statement[] {
  const { comments } = context.file;
  const keys = cases.flatMap((each) => each.keys);
  const lowered = lowerExpression(context, subject);
  const value = boxed(context, lowered);
  const mayBeFloat = context.file.hasIntegers && lowered.type.kind !== "integer";
  const hasNumbers = keys.some((key) => typeof key === "number" || typeof key === "bigint");
  const clause = (test: JS.Expression | null, consequent: JS.Statement[]): JS.SwitchCase => ({
    type: "SwitchCase",
    test,
    consequent,
  });
  const clauses = cases.flatMap(({ keys: own, field }) => {
    const above = context.isRepeat ? [] : comments.takeAbove(field.range[0]);
    const block = inlinable(field.value);
    const body = block ? inline(context, block, destination) : destination.deliver([field.value]);
    if (!destination.isReturn) body.push(b.breaks());
    return [
      ...above.map((mark) => markNode<JS.SwitchCase>(mark)),
      ...own.map((key, i) =>
        clause(spell(key), i < own.length - 1 ? [] : body.some(declaresName) ? [b.block(body)] : body),
      ),
    ];
  });
  const unmatched = keys.includes(null) ? [] : destination.deliver([]);
  if (unmatched.length > 0) clauses.push(clause(null, unmatched));
  const discriminant = hasNumbers && mayBeFloat ? context.helper("tableKey", [value]) : value;
  return [{ type: "SwitchStatement", discriminant, cases: clauses }];
}

/** Whether a table of cases could put a later constant key before an earlier list. */
export function dependsOnOrder({ fields }: Lua.TableConstructorExpression, nameOf: GlobalNameOf): boolean {
  const mayBeList = (field: Lua.TableField): boolean =>
    field.type === "TableKey" && directKey(field, nameOf) === undefined;
  const firstList = fields.findIndex(mayBeList);
  return firstList >= 0 && firstList < fields.length - 1;
}

/** A table with a computed key is a call of `construct`, whose arguments are in source order. */
export function lowerOrderedCases(context: Context, table: Lua.TableConstructorExpression): JS.Expression {
  const construction = lowerTable(context, table) as JS.CallExpression;
  return context.helper("casesInOrder", construction.arguments, siteOf(context, table.range[0]));
}
