// The calls that are spelled as loads. They say which files to read, before there is a program to follow.
import type * as Lua from "../ast";
import type { Recognition } from "../classes";
import { STYLES } from "../classes/styles";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { spelledGlobal } from "../spelling";

export interface Load {
  function: "require" | "dofile" | "loadfile" | "load" | "loadstring" | "loadClass" | "import";
  /** Undefined when it is computed, or when the function is passed on rather than called. */
  argument: string | undefined;
  offset: number;
}

const LOADERS = ["require", "dofile", "loadfile", "load", "loadstring", "loadClass", "import"];

/** `names` are all that the file spells. */
export function spelledLoadsOf(chunk: Lua.Chunk, scopes: Scopes, recognition: Recognition, names: string[]): Load[] {
  const loads: Load[] = [];
  if (!LOADERS.some((name) => names.includes(name))) return loads;
  const hasImport = recognition.dsls.some((dsl) => STYLES[dsl].loadFunction === "import");
  /** The mentions of a loader that do not pass it on. */
  const accountedFor = new Set<Lua.Node>();

  const loaderName = (node: Lua.Expression): Load["function"] | undefined => {
    // The module may have come by any route, so the field's name is enough.
    const isField = node.type === "MemberExpression" && node.indexer === "." && node.identifier.name === "loadClass";
    if (isField || recognition.keywords?.wordOf(node) === "loadClass") return "loadClass";
    const name = spelledGlobal(node, scopes);
    if (name === "loadClass" || (name === "import" && !hasImport)) return undefined;
    return name !== undefined && LOADERS.includes(name) ? (name as Load["function"]) : undefined;
  };
  const noteLoad = (callee: Lua.Expression, argument: Lua.Expression | undefined): void => {
    const loader = loaderName(callee);
    if (loader === undefined) return;
    accountedFor.add(callee);
    const text = argument?.type === "StringLiteral" ? argument.value : undefined;
    loads.push({ function: loader, argument: text, offset: (argument ?? callee).range[0] });
  };
  /** Calls through `local require = require` and `loadClass = lava.loadClass` are followed. */
  const noteAlias = (name: Lua.Expression, value: Lua.Expression | undefined): void => {
    accountedFor.add(name);
    const loader = value && loaderName(value);
    if (loader === undefined) return;
    // Other files cannot tell what a global of another name is.
    const global = spelledGlobal(name, scopes);
    const isFollowed = loaderName(name) === loader && (global === undefined || global === loader);
    if (isFollowed) accountedFor.add(value!);
  };

  const types = ["CallExpression", "LocalStatement", "AssignmentStatement", "FunctionDeclaration"] as const;
  for (const node of nodesOf(chunk, ...types, "Identifier", "MemberExpression")) {
    if (node.type === "CallExpression") {
      const isProtected = node.arguments.length > 0 && spelledGlobal(node.base, scopes) === "pcall";
      noteLoad(isProtected ? node.arguments[0] : node.base, node.arguments[isProtected ? 1 : 0]);
    } else if (node.type === "LocalStatement" || node.type === "AssignmentStatement") {
      for (let i = 0; i < node.variables.length; i++) noteAlias(node.variables[i], node.init[i]);
    } else if (node.type === "FunctionDeclaration") {
      if (node.identifier) accountedFor.add(node.identifier);
    } else if (!accountedFor.has(node)) {
      noteLoad(node, undefined);
    }
  }
  return loads;
}
