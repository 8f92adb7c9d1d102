import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes, Variable } from "../scopes";
import { walk } from "../walk";

/** Gives a test for the nodes that stand in no function. */
function topLevelTest(chunk: Lua.Chunk): (node: Lua.Node) => boolean {
  const nested = nodesOf(chunk, "FunctionDeclaration");
  return ({ range: [at] }) => !nested.some(({ range }) => range[0] <= at && at < range[1]);
}

export function returnsValue(chunk: Lua.Chunk): boolean {
  const isAtTop = topLevelTest(chunk);
  return nodesOf(chunk, "ReturnStatement").some((node) => node.arguments.length > 0 && isAtTop(node));
}

function isRequire(node: Lua.Node): boolean {
  return node.type === "CallExpression" && node.base.type === "Identifier" && node.base.name === "require";
}

/** Whether `...` serves only to make names for `require`, or as a condition. A script does more with its arguments. */
export function usesArgumentsOnlyToRequire(chunk: Lua.Chunk, scopes: Scopes): boolean {
  const isAtTop = topLevelTest(chunk);
  const derived = new Set<Variable | undefined>();
  const reads = (root: Lua.Node): boolean => {
    let found = false;
    walk(root, (node) => {
      found ||= node.type === "VarargLiteral" ? isAtTop(node) : node.type === "Identifier" && isDerived(node);
      return !isRequire(node);
    });
    return found;
  };
  const isDerived = (name: Lua.Identifier): boolean => derived.has(scopes.variableOf(name));
  const isCondition = new Set<Lua.Node>();
  let isOnly = true;
  walk(chunk, (node) => {
    if (node.type === "LocalStatement" && isAtTop(node) && node.init.some(reads)) {
      for (const name of node.variables) derived.add(scopes.variableOf(name));
      return false;
    }
    if (node.type === "VarargLiteral" || node.type === "Identifier") isOnly &&= isCondition.has(node) || !reads(node);
    else if (node.type === "IfClause") isCondition.add(withoutParentheses(node.condition));
    return !isRequire(node);
  });
  return isOnly;
}

function withoutParentheses(node: Lua.Expression): Lua.Expression {
  return node.type === "ParenthesizedExpression" ? node.expression : node;
}

/** Whether the file requires a module whose name it makes from its own, as in `require(... .. ".util")`. */
export function requiresByOwnName(chunk: Lua.Chunk, scopes: Scopes): boolean {
  const top = scopes.functions.get(chunk)!;
  if (!top.usesVarargs) return false;
  const seen = new Set<Variable>();
  const sources: Lua.Node[] = nodesOf(chunk, "CallExpression")
    .filter(isRequire)
    .flatMap((call) => call.arguments.slice(0, 1));
  const isAtTop = topLevelTest(chunk);
  let found = false;
  for (const source of sources) {
    walk(source, (node) => {
      found ||= node.type === "VarargLiteral" && isAtTop(node);
      const variable = node.type === "Identifier" ? scopes.variableOf(node) : undefined;
      if (!variable || seen.has(variable)) return;
      seen.add(variable);
      sources.push(...[variable.init, ...variable.assignments].flatMap((value) => value ?? []));
    });
  }
  return found;
}
