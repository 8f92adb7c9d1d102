// `class("Dog", Pet)`, `Pet:subclass("Dog")`, `Pet:extend()` and `Class { __includes = Pet }`.
import type * as Lua from "../../ast";
import type { Scopes } from "../../scopes";
import { lastName } from "../../spelling";
import { addFields } from "./candidates";
import type { TableClass } from "./model";
import { fieldIn, takesSelf } from "./syntax";

const EXTENDING = new Set(["subclass", "extend"]);
const CHAINED_MIXING = new Set(["include", "with"]);

/**
 * Fills in a candidate that a library's call seems to make, and says whether it is one. A file cannot see what it
 * calls, so this goes by spelling, and the runtime looks at what the call gives.
 */
export function readLibraryCall(candidate: TableClass, scopes: Scopes): boolean {
  const mixins: Lua.Expression[] = [];
  let call = candidate.value;
  while (call.type === "CallExpression" && CHAINED_MIXING.has(methodName(call) ?? "")) {
    mixins.unshift(...call.arguments);
    call = (call.base as Lua.MemberExpression).base;
  }
  if (call.type !== "CallExpression") return false;
  const { base, arguments: args } = call;
  const method = methodName(call);
  const signs = [/^[A-Z]/.test(candidate.name), candidate.methods.some((each) => takesSelf(each.function, scopes))];
  const isNamedSo = method === undefined ? namesClass(base) : EXTENDING.has(method);
  if (isNamedSo ? !signs.includes(true) : method !== undefined || signs.includes(false)) return false;

  const [first, second] = args;
  const body = args.find((argument) => argument.type === "TableConstructorExpression");
  const included = fieldIn(body, "__includes");
  const bases =
    included?.type === "TableConstructorExpression" ? included.fields.map(({ value }) => value) : [included];
  const given = first?.type === "StringLiteral" ? first.value : "";
  if (/^[A-Za-z_]\w*$/.test(given)) candidate.name = given;
  candidate.madeBy = method === undefined ? base : (base as Lua.MemberExpression).base;
  candidate.parent = method === undefined ? (body ? bases[0] : given ? second : first) : candidate.madeBy;
  candidate.mixins.unshift(...(bases.slice(1) as Lua.Expression[]), ...mixins);
  addFields(candidate, body);
  return true;
}

function methodName({ base }: Lua.CallExpression): string | undefined {
  return base.type === "MemberExpression" && base.indexer === ":" ? base.identifier.name : undefined;
}

/** `class`, `Class.new` or `require "any"`. */
function namesClass(callee: Lua.Expression): boolean {
  if (callee.type === "CallExpression") return lastName(callee.base) === "require";
  const owner = callee.type === "MemberExpression" && callee.identifier.name === "new" ? callee.base : callee;
  return /class$/i.test(lastName(owner) ?? "");
}
