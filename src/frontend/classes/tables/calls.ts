// `class("Dog", Pet)`, `Pet:subclass("Dog")`, `Pet:extend()` and `Class { __includes = Pet }`.
import type * as Lua from "../../ast";
import type { Scopes } from "../../scopes";
import { lastName } from "../../spelling";
import type { TableClass } from "./model";
import { takesSelf } from "./syntax";

/** The methods by which any library's classes get mixins and subclasses. */
export interface Verbs {
  mixing: ReadonlySet<string | undefined>;
  extending: ReadonlySet<string | undefined>;
}

export interface ClassCall {
  /** What is called, or with `method` what that is called on. */
  subject: Lua.Expression;
  method?: string;
  args: Lua.Expression[];
  /** The first argument if it is a string, and the first table constructor among them. */
  given?: string;
  body?: Lua.Expression;
  /** From calls on its result, as in `class("Dog"):include(Tail)`. */
  mixins: Lua.Expression[];
}

export function classCallOf(node: Lua.CallExpression, verbs: Verbs): ClassCall | undefined {
  const { base, arguments: args } = node;
  const isMethod = base.type === "MemberExpression" && base.indexer === ":";
  const [subject, method] = isMethod ? [base.base, base.identifier.name] : [base];
  if (verbs.mixing.has(method)) {
    const inner = subject.type === "CallExpression" ? classCallOf(subject, verbs) : undefined;
    return inner && { ...inner, mixins: [...inner.mixins, ...args] };
  }
  const given = args[0]?.type === "StringLiteral" ? args[0].value : undefined;
  const body = args.find((argument) => argument.type === "TableConstructorExpression");
  return { subject, method, args, given, body, mixins: [] };
}

/** A file cannot see what it calls, so this goes by spelling, and the runtime looks at what the call gives. */
export function seemsToDeclare(
  { subject, method }: ClassCall,
  { name, methods }: TableClass,
  verbs: Verbs,
  scopes: Scopes,
): boolean {
  const signs = [/^[A-Z]/.test(name), methods.some((each) => takesSelf(each.function, scopes))];
  const isNamedSo = method === undefined ? namesClass(subject) : verbs.extending.has(method);
  return isNamedSo ? signs.includes(true) : method === undefined && !signs.includes(false);
}

/** `class`, `Class.new` or `require "any"`. */
function namesClass(callee: Lua.Expression): boolean {
  if (callee.type === "CallExpression") return lastName(callee.base) === "require";
  const owner = callee.type === "MemberExpression" && callee.identifier.name === "new" ? callee.base : callee;
  return /class$/i.test(lastName(owner) ?? "");
}
