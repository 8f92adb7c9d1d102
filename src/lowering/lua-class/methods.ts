// Sorts a class's body into what the ES class holds and what stays a table.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { fieldName } from "../../frontend/classes/lua-class/syntax";
import { FUNCTION } from "../../frontend/facts/types";
import { isMultiple } from "../../frontend/walk";
import * as b from "../builders";
import { addFieldsOfSelf } from "../classes/fields";
import type { Context } from "../context";
import { lowerValue } from "../lua/expressions";
import { MOST_COPIES, lowerFunction, lowerMethod } from "../lua/functions";

export interface Body {
  methods: JS.MethodDefinition[];
  /** The table of everything else. */
  members: JS.Expression;
  /** The fields that the methods use and the body does not declare. */
  fields: string[];
  /** The methods that a computed key written after them would replace. */
  replaceable: string[];
}

/** The runtime takes one leading `$` off again. */
function methodKey(name: string): string {
  return /^(\$|(constructor|prototype|__proto__)$)/.test(name) ? `$${name}` : name;
}

function takesSelf(name: string, { parameters: [first] }: Lua.FunctionDeclaration): boolean {
  if (first === undefined) return true;
  return first.type === "Identifier" && (name === "constructor" || /^(self|this|_)$/.test(first.name));
}

export function lowerBody(context: Context, table: Lua.TableConstructorExpression): Body {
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
      ? lowerMethod(context, value, { name: methodKey(name), reads: "inherited", commentsAt: field.range[0] })
      : lowerStatic(context, methodKey(name), field, value);
    if (lowered === undefined) return void others.push(field);
    methods.push(...lowered);
    if (isMethod) addFieldsOfSelf(context.scopes, value, fields);
    if (i < lastComputed) replaceable.push(name);
  });
  const members = lowerValue(context, { type: table.type, fields: others, range: table.range });
  for (const { value } of others) evaluated.delete(value);
  return { methods, members, fields: [...fields].filter((name) => !counts.has(name)), replaceable };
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
  const { marks, comments, evaluated } = context.file;
  const js = lowerFunction(context, node);
  const forms = js.type === "CallExpression" ? js.arguments : [js];
  const [direct] = forms;
  if (direct.type !== "FunctionExpression" || direct.generator) return void evaluated.set(node, { js, type: FUNCTION });
  const above = context.isRepeat ? [] : comments.takeAbove(field.range[0]);
  const definitions = (forms as JS.FunctionExpression[]).map((value): JS.MethodDefinition => ({
    type: "MethodDefinition",
    key: b.property(value.generator ? `${key}$twin` : key, value).key as JS.Expression,
    value,
    kind: "method",
    computed: false,
    static: true,
    decorators: [],
  }));
  const lines = [{ type: "blank" } as const, ...above].map((mark) => marks.line<JS.MethodDefinition>(mark));
  return [...lines, ...definitions];
}
