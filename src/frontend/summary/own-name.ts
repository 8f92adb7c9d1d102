import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes, Variable } from "../scopes";
import { walk } from "../walk";

/** Gives a test for the nodes that stand in no function. */
function topLevelOf(chunk: Lua.Chunk): (node: Lua.Node) => boolean {
  const nested = nodesOf(chunk, "FunctionDeclaration");
  return ({ range: [at] }) => !nested.some(({ range }) => range[0] <= at && at < range[1]);
}

export function returnsValue(chunk: Lua.Chunk): boolean {
  const isAtTop = topLevelOf(chunk);
  return nodesOf(chunk, "ReturnStatement").findLast((node) => node.arguments.length > 0 && isAtTop(node)) !== undefined;
}

/** Whether the file requires a module whose name it makes from its own, as in `require(... .. ".util")`. */
export function requiresByOwnName(chunk: Lua.Chunk, scopes: Scopes): boolean {
  const top = scopes.functions.get(chunk)!;
  if (!top.usesVarargs) return false;
  const seen = new Set<Variable>();
  const sources: Lua.Node[] = nodesOf(chunk, "CallExpression")
    .filter(({ base }) => base.type === "Identifier" && base.name === "require")
    .flatMap((call) => call.arguments.slice(0, 1));
  const isAtTop = topLevelOf(chunk);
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
