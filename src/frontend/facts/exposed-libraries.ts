import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";

/** The libraries of which a build keeps only the functions that the program names. */
export const DIVISIBLE_LIBRARIES = ["string", "math", "table"];

/** Among a file's names, stands for any key that it computes. */
export const COMPUTED_KEY = "[key]";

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
  const libraryOf = (node: Lua.Expression): string | undefined =>
    node.type === "Identifier" ? (globalLibrary(node) ?? aliasedLibrary(node)) : undefined;

  for (const { base, indexer } of nodesOf(chunk, "MemberExpression")) {
    if (indexer === "." && libraryOf(base)) harmless.add(base);
  }
  for (const { identifier } of nodesOf(chunk, "FunctionDeclaration")) {
    if (identifier?.type === "MemberExpression") harmless.add(identifier.base);
  }
  for (const { variables, init } of nodesOf(chunk, "LocalStatement")) {
    variables.forEach((name, i) => aliasedLibrary(name) && harmless.add(name).add(init[i]));
  }
  for (const name of nodesOf(chunk, "Identifier")) {
    const library = libraryOf(name);
    if (library !== undefined && !harmless.has(name)) exposed.add(library);
  }
  return [...exposed];
}
