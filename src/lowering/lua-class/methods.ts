// Sorts a class's body into what the ES class holds and what stays a table.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { fieldName, takesSelf } from "../../frontend/classes/lua-class/syntax";
import { FUNCTION } from "../types/types";
import { isMultiple } from "../../frontend/walk";
import { addFieldsOfSelf, fieldsOfClass } from "../classes/fields";
import type { Context } from "../context";
import { lowerValue } from "../lua/expressions";
import { MOST_COPIES } from "../lua/forms";
import { lowerFunction, lowerMethod } from "../lua/functions";
import { isConstant, membersProperty, methodDefinition } from "../classes/es-class";
import { markNode } from "../../javascript/marks";

export interface Body {
  methods: JS.ClassBody["body"];
  /** The table of everything else, unless that can stand in the class too. */
  members: JS.Expression | undefined;
  /** The methods that a computed key written after them would replace. */
  replaceable: string[];
}

/** The runtime takes one leading `$` off again. */
function staticKey(name: string): string {
  return /^(\$|(constructor|prototype|__proto__|members)$)/.test(name) ? `$${name}` : name;
}

export function lowerBody(context: Context, table: Lua.TableConstructorExpression, className: string): Body {
  const { evaluated } = context.file;
  const names = table.fields.map(fieldName);
  const counts = new Map<string | undefined, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const lastComputed = table.fields.findLastIndex((field, i) => field.type === "TableKey" && names[i] === undefined);
  // A method that may yield is always written twice, which must not go on doubling as classes nest.
  const isTooDeep = context.copies >= MOST_COPIES;
  const methods: JS.MethodDefinition[] = [];
  const others: Lua.TableField[] = [];
  const fields = new Set<string>();
  const replaceable: string[] = [];
  table.fields.forEach((field, i) => {
    const name = names[i];
    const { value } = field;
    if (
      isTooDeep ||
      value.type !== "FunctionDeclaration" ||
      name === undefined ||
      counts.get(name)! > 1 ||
      name.endsWith("$twin")
    ) {
      return void others.push(i < table.fields.length - 1 ? asOneValue(field) : field);
    }
    const isMethod = takesSelf(name, value);
    const lowered = isMethod
      ? lowerMethod(context, value, { name, reads: "inherited", commentsAt: field.range[0] })
      : lowerStatic(context, staticKey(name), field, value);
    if (lowered === undefined) return void others.push(field);
    methods.push(...lowered);
    if (isMethod) addFieldsOfSelf(context.scopes, value, fields);
    if (i < lastComputed) replaceable.push(name);
  });
  for (const name of fields) if (!counts.has(name)) fieldsOfClass(context, className).add(name);
  const rest = { type: table.type, fields: others, range: table.range };
  if (isConstant(context, rest))
    return { methods: [...membersProperty(context, rest), ...methods], members: undefined, replaceable };
  const members = lowerValue(context, rest);
  for (const { value } of others) evaluated.delete(value);
  return { methods, members, replaceable };
}

/** Taking the methods out may leave a call at the end of the table, where it would give all its results. */
function asOneValue(field: Lua.TableField): Lua.TableField {
  if (field.type !== "TableValue" || !isMultiple(field.value)) return field;
  const { type, value, range } = field;
  return { type, value: { type: "ParenthesizedExpression", expression: value, range }, range };
}

/** Undefined for a function that needs a wrapper, which the table then holds. */
function lowerStatic(
  context: Context,
  key: string,
  field: Lua.TableField,
  node: Lua.FunctionDeclaration,
): JS.MethodDefinition[] | undefined {
  const { comments, evaluated } = context.file;
  const js = lowerFunction(context, node);
  const forms = js.type === "CallExpression" ? js.arguments : [js];
  const [direct] = forms;
  if (direct.type !== "FunctionExpression" || direct.generator) return void evaluated.set(node, { js, type: FUNCTION });
  const above = context.isRepeat ? [] : comments.takeAbove(field.range[0]);
  const definitions = (forms as JS.FunctionExpression[]).map((value) =>
    methodDefinition(value.generator ? `${key}$twin` : key, value, true),
  );
  const lines = [{ type: "blank" } as const, ...above].map((mark) => markNode<JS.MethodDefinition>(mark));
  return [...lines, ...definitions];
}
