import type * as JS from "estree";
import type { Analysis } from "../frontend/analysis";
import type { ProgramFacts } from "../frontend/facts/program";
import * as b from "./builders";
import { Context, FileContext } from "./context";
import { lavaExtension } from "./lava";
import { exposeLifetimes } from "./lifetimes";
import { lowerFunction } from "./lua/functions";
import { luaClassExtension } from "./lua-class";
import type { Names } from "./names";

export interface LoweredFile {
  /** `(_ENV, G) => function (...varargs) { … }` */
  bind: JS.ArrowFunctionExpression;
  /** Among them, the runtime's exports that it uses. */
  names: Names;
  /** How many methods its classes have. */
  methodCount: number;
}

export function lowerFile(analysis: Analysis, facts: ProgramFacts, marksStatements: boolean): LoweredFile {
  const { chunk, scopes, summary } = analysis;
  const file = new FileContext(analysis, facts, marksStatements);
  const lava = lavaExtension(file);
  if (lava) file.extensions.push(lava);
  const luaClass = luaClassExtension(file);
  if (luaClass) file.extensions.push(luaClass);
  const context = new Context(file, scopes.functions.get(chunk)!, false, 0, false);
  file.names.helper("chunk");
  const environment = b.id(file.names.declare(scopes.environment));
  let body = lowerFunction(context, chunk, facts.chunksYield);
  exposeLifetimes(body, file);
  if ([summary.names, summary.globalsWritten].some((names) => names.includes("__newindex"))) {
    body = b.sequence([context.helper("guardWrites", []), body]);
  }
  const methodCount = analysis.classes.reduce(
    (count, { methods, accessors }) => count + methods.length + 2 * accessors.length,
    0,
  );
  const usesItself = (file.names.helpers as Map<string, string>).has("withPrototypes");
  return {
    methodCount,
    bind: b.arrow([environment, b.id("G"), ...(usesItself ? [b.id("$chunk")] : [])], body),
    names: file.names,
  };
}
