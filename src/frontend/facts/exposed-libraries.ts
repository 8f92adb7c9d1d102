import type * as Lua from "../ast";
import type { Scopes } from "../scopes";
import { walk } from "../walk";

/** The libraries of which a build keeps only the functions that the program names. */
export const DIVISIBLE_LIBRARIES = ["string", "math", "table"];

/** Those that a file uses other than as `library.name`, so that it may reach any of their functions. */
export function exposedLibrariesOf(chunk: Lua.Chunk, scopes: Scopes): string[] {
  const exposed = new Set<string>();
  const harmless = new Set<Lua.Node>();
  const globalLibrary = (node: Lua.Expression | undefined): string | undefined =>
    node?.type === "Identifier" && DIVISIBLE_LIBRARIES.includes(node.name) && !scopes.variableOf(node)
      ? node.name
      : undefined;
  /** Follows `local m = math`. */
  const aliasedLibrary = (node: Lua.Identifier): string | undefined => {
    const variable = scopes.variableOf(node);
    return variable?.isReassigned === false ? globalLibrary(variable.init) : undefined;
  };

  walk(chunk, (node) => {
    if (node.type === "Identifier") {
      const library = harmless.delete(node) ? undefined : (globalLibrary(node) ?? aliasedLibrary(node));
      if (library !== undefined) exposed.add(library);
    } else if (node.type === "MemberExpression") {
      if (node.indexer === ".") harmless.add(node.base);
    } else if (node.type === "FunctionDeclaration") {
      if (node.identifier?.type === "MemberExpression") harmless.add(node.identifier.base);
    } else if (node.type === "LocalStatement") {
      node.variables.forEach((name, i) => aliasedLibrary(name) && harmless.add(name).add(node.init[i]));
    }
  });
  return [...exposed];
}
