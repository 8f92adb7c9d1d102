// What a program can learn about its own functions. Each is compiled in only where the sources show a use for it,
// and the runtime raises an error when it is asked for one that was left out.
import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { lastName, spelledGlobal, unalias } from "../spelling";

export interface Reflection {
  /** A function knows its lines, its parameters and the names of its upvalues. */
  describesFunctions: boolean;
  /** It reaches its upvalues through cells, which `debug` can read, change and replace. */
  exposesUpvalues: boolean;
  /** Calls keep a list of the running functions, for `debug.getinfo(level).func`. */
  tracksCalls: boolean;
  /** A chunk holds its Lua text, for `string.dump`. */
  keepsSource: boolean;
}

/** What one file shows. "level" is a `getinfo` that may be asked for the function at a level. */
export type ReflectiveUse = "description" | "upvalues" | "level" | "func" | "dump";

const UPVALUE_FUNCTIONS = ["getupvalue", "setupvalue", "upvalueid", "upvaluejoin"];

/** Whether a string such as "getupvalue" can serve as a key of the library here. In a linter's list of names it does not. */
function reaches(chunk: Lua.Chunk, scopes: Scopes, library: string): boolean {
  return nodesOf(chunk, "Identifier", "MemberExpression", "CallExpression").some((node) =>
    node.type === "CallExpression"
      ? spelledGlobal(node.base, scopes) === "require" && (node.arguments[0] as Lua.StringLiteral)?.value === library
      : (node.type === "Identifier" ? node.name : spelledGlobal(node, scopes)) === library,
  );
}

/** The arguments of each call of `….name`, and undefined for every other mention. */
function mentionsOf(chunk: Lua.Chunk, scopes: Scopes, name: string): (Lua.Expression[] | undefined)[] {
  const calls = new Map<Lua.Node, Lua.Expression[]>();
  for (const { base, arguments: args } of nodesOf(chunk, "CallExpression")) {
    if (lastName(base) === "pcall") calls.set(args[0], args.slice(1));
    else calls.set(base, args);
  }
  const spelling = (node: Lua.Node): string | undefined =>
    node.type === "IndexExpression" ? spelling(node.index) : node.type === "StringLiteral" ? node.value : undefined;
  return nodesOf(chunk, "MemberExpression", reaches(chunk, scopes, "debug") ? "StringLiteral" : "IndexExpression")
    .filter((node) => (node.type === "MemberExpression" ? node.identifier.name : spelling(node)) === name)
    .map((node) => calls.get(node));
}

function usesOfGetinfo(args: Lua.Expression[] | undefined): ReflectiveUse[] {
  const last = args?.at(-1);
  const options = last?.type === "StringLiteral" ? last.value : "fu";
  const isPlain = args?.[0]?.type === "NumericLiteral" && !/[fu]/.test(options);
  return isPlain ? [] : options.includes("f") ? ["description", "level"] : ["description"];
}

function namesStringDump(chunk: Lua.Chunk, scopes: Scopes): boolean {
  return nodesOf(chunk, "MemberExpression").some(
    ({ base, identifier }) =>
      identifier.name === "dump" && [base, unalias(base, scopes)].some((owner) => lastName(owner) === "string"),
  );
}

function quotesDump(chunk: Lua.Chunk): boolean {
  return nodesOf(chunk, "StringLiteral").some(({ value }) => value === "dump");
}

export function reflectiveUsesOf(chunk: Lua.Chunk, scopes: Scopes, spelled: readonly string[]): ReflectiveUse[] {
  const names = new Set(spelled);
  const mentions = (name: string): ReturnType<typeof mentionsOf> =>
    names.has(name) ? mentionsOf(chunk, scopes, name) : [];
  const uses = new Set(mentions("getinfo").flatMap(usesOfGetinfo));
  if (mentions("getlocal").some((args) => args?.[0]?.type !== "NumericLiteral")) uses.add("description");
  if (UPVALUE_FUNCTIONS.some((name) => mentions(name).length > 0)) uses.add("upvalues");
  if (names.has("func")) uses.add("func");
  if (names.has("dump") && (namesStringDump(chunk, scopes) || (reaches(chunk, scopes, "string") && quotesDump(chunk))))
    uses.add("dump");
  return [...uses];
}

export function reflectionFor(uses: readonly ReflectiveUse[]): Reflection {
  return {
    describesFunctions: uses.includes("description") || uses.includes("dump"),
    exposesUpvalues: uses.includes("upvalues"),
    tracksCalls: uses.includes("level") && uses.includes("func"),
    keepsSource: uses.includes("dump"),
  };
}
