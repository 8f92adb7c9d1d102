// Signs that a function gets a name which no assignment spells out.
import type * as Lua from "../ast";
import type { Scopes } from "../scopes";
import { standardPath, unalias } from "./callees";

const IDENTIFIER = /^[A-Za-z_]\w{0,39}$/;
/** The standard functions that may store an argument, or hand it back. */
const PASSES_ON = /\.(assert|insert|pack|rawset|select)$/;
/** Such as "__%s" and "__add __sub". */
const EVENT_TEMPLATE = /^__(%[s\d]$|\w+[\s,;|]+__)/;

/** The operands that `node` hands to code which may keep them. */
export function handedOn(node: Lua.Node, scopes: Scopes): readonly Lua.Expression[] {
  switch (node.type) {
    case "CallExpression": {
      const path = standardPath(node.base, scopes);
      return path === undefined || PASSES_ON.test(path) ? node.arguments : [];
    }
    case "ReturnStatement":
      return node.arguments;
    case "LocalStatement":
      return node.init;
    case "TableValue":
      return [node.value];
    default:
      return [];
  }
}

/** A string that may end up as the key in `t[key] = f`. */
export function quotedName(value: Lua.Expression): string | undefined {
  return value.type === "StringLiteral" && IDENTIFIER.test(value.value) ? value.value : undefined;
}

/** Whether names of metamethods may be made from a string. */
export function spellsEvents(text: string): boolean {
  return EVENT_TEMPLATE.test(text.trimStart());
}

/** Whether a call is shaped like `text[name](text)`, which may be of any string function. */
export function callsComputedMethod(call: Lua.CallExpression, scopes: Scopes): boolean {
  const isProtected = call.base.type === "Identifier" && call.base.name === "pcall";
  const [written, receiver] = isProtected ? call.arguments : [call.base, call.arguments[0]];
  if (receiver === undefined) return false;
  let callee = (written.type === "Identifier" && scopes.variableOf(written)?.init) || written;
  while (callee.type === "LogicalExpression")
    callee = callee.left.type === "IndexExpression" ? callee.left : callee.right;
  if (callee.type !== "IndexExpression") return false;
  const name = lastName(callee.base);
  return callee.base.type === "StringLiteral" || (name !== undefined && name !== "self" && name === lastName(receiver));
}

/** The table whose functions a loop like `for name, f in pairs(t) do t[name] = wrap(f) end` replaces. */
export function decoratedBy(loop: Lua.ForGenericStatement, scopes: Scopes): Lua.Expression | undefined {
  const [first, second] = loop.iterators;
  const iterated = first.type === "CallExpression" ? first.arguments[0] : second;
  const key = scopes.variableOf(loop.variables[0]);
  const replaces = (target: Lua.AssignmentTarget, value: Lua.Expression | undefined): boolean =>
    target.type === "IndexExpression" &&
    target.index.type === "Identifier" &&
    scopes.variableOf(target.index) === key &&
    (value?.type === "FunctionDeclaration" ||
      (value?.type === "CallExpression" &&
        standardPath(value.base, scopes) === undefined &&
        lastName(target.base) === lastName(iterated)));
  const decorates = (statement: Lua.Statement): boolean =>
    statement.type === "IfStatement"
      ? statement.clauses.some((clause) => clause.body.some(decorates))
      : statement.type === "AssignmentStatement" &&
        statement.variables.some((target, i) => replaces(target, statement.init[i]));
  return iterated && loop.body.some(decorates) ? unalias(iterated, scopes) : undefined;
}

export function lastName(expression: Lua.Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "Identifier" ? expression.name : undefined;
}
