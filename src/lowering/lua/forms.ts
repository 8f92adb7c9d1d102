// Whether a function is lowered in its direct form, as its twin, or both.
import type * as Lua from "../../frontend/ast";
import type { FunctionScope } from "../../frontend/scopes";
import { lastName } from "../../frontend/spelling";
import { walk } from "../../frontend/walk";
import { Context } from "../context";

/** Each function that is lowered twice adds one more copy of everything inside it. */
export const MOST_COPIES = 6;

/** In bytes of Lua. */
const LONG_MODULE = 12_000;
const LONGEST_SHORT_COUNT = 256;

/** One pass over a table, or a short count. Only speed depends on this. */
function seemsShort(loop: Lua.Node): boolean {
  if (loop.type === "ForNumericStatement")
    return loop.end.type === "NumericLiteral" && Number(loop.end.value) <= LONGEST_SHORT_COUNT;
  const source = loop.type === "ForGenericStatement" ? loop.iterators[0] : undefined;
  return source?.type === "CallExpression" && ["pairs", "ipairs"].includes(lastName(source.base)!);
}

/**
 * A long module with little work of its own gains nothing by a direct form, which would repeat all its functions.
 * It is a chunk, or a function without parameters at a chunk's top level, as in a file that joins many modules.
 */
function onlyDefines({ file, runsOnce }: Context, { node, parameters }: FunctionScope): boolean {
  if (!runsOnce || parameters.length > 0 || node.range[1] - node.range[0] < LONG_MODULE) return false;
  const { classes, tableClasses } = file.analysis;
  // A class is written as one in the direct form.
  if (!file.facts.isOpen || classes.length + tableClasses.classes.length > 0) return false;
  let inFunctions = 0;
  let loopEnd = 0;
  let mayBeHot = false;
  walk(node, (part) => {
    if (/^(For|While|Repeat|Goto)/.test(part.type)) {
      mayBeHot ||= part.range[0] < loopEnd || !seemsShort(part);
      loopEnd = part.range[1];
    }
    const isInner = part.type === "FunctionDeclaration" && part !== node;
    if (isInner) inFunctions += part.range[1] - part.range[0];
    return !isInner;
  });
  return !mayBeHot && inFunctions >= LONG_MODULE;
}

export function twinAlone({ file, copies, isRepeat }: Context, scope: FunctionScope): Context {
  return new Context(file, scope, true, copies, isRepeat);
}

/** The contexts in which to lower each form. */
export function formsOf(outer: Context, scope: FunctionScope): { direct?: Context; twin?: Context } {
  const { file, copies, isRepeat } = outer;
  if (!outer.knowledge.mayYield(scope.node)) return { direct: new Context(file, scope, false, copies, isRepeat) };
  if (isRepeat || copies >= MOST_COPIES || onlyDefines(outer, scope)) return { twin: twinAlone(outer, scope) };
  return {
    direct: new Context(file, scope, false, copies + 1, false),
    twin: new Context(file, scope, true, copies + 1, true),
  };
}
