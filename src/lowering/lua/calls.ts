import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { FunctionScope } from "../../frontend/scopes";
import { lastName, spelledGlobal, unalias } from "../../frontend/spelling";
import { isMultiple } from "../../frontend/walk";
import { CallFact } from "../../program";
import { STRING } from "../../standard/kinds";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { at, type Site } from "../../javascript/marks";
import { ANY } from "../types/types";
import { standardValue } from "./access";
import { lowerCoroutineBody } from "./coroutine-bodies";
import { inSteps, lowerExpression, lowerList, lowerResults, lowerValue, takenOver } from "./expressions";
import { construct, isOnOneLine, lowerMethod, sendToClass, type Callee } from "./methods";
import { describe } from "./operand-names";
import { boxed } from "./values";

/** A call by one of these names is told its position. That changes nothing if it is some other function. */
const STACK_READERS = new Set<string | undefined>(["getinfo", "traceback"]);

const PASSES = ["pass0", "pass1", "pass2"] as const;

/** A call's results. `isSingle` says that they come as one plain value. */
export type Results = Lowered & { isSingle?: boolean };

/** What becomes of the results. */
type Use = "first" | "all" | "tail";

export function lowerCall(context: Context, node: Lua.CallExpression, use: Use = "all"): Results {
  const taken = takenOver(context, node);
  if (taken) return taken;
  const results = inSteps(context, node, () => lowerPlainCall(context, node, use));
  if (results.isSingle || use === "first" || recurs(context, node, use)) return results;
  return context.knowledge.call(node, CallFact.FirstIsAll) && use === "all"
    ? { js: context.helper("one", [results.js]), type: ANY, isSingle: true }
    : results;
}

function recurs(context: Context, node: Lua.CallExpression, use: Use): boolean {
  return use === "tail" && context.scope.node.type !== "Chunk" && context.knowledge.call(node, CallFact.MayRecur);
}

export function siteOfCall(context: Context, { base, range }: Lua.CallExpression, use: Use): Site {
  const isMethod = base.type === "MemberExpression" && base.indexer === ":";
  const operands = isMethod ? [describe(context, base), describe(context, base.base)] : [describe(context, base)];
  return { offset: range[0], kind: use === "tail" ? "t" : "c", operands };
}

/** Whether a call is made without a twin and without the trampoline. */
export function isPlainCall(context: Context, node: Lua.CallExpression, use: Use): boolean {
  return !(context.isTwin && context.knowledge.call(node, CallFact.MayYield)) && !recurs(context, node, use);
}

export function needsAllResults({ knowledge }: Context, node: Lua.CallExpression, use: Use): boolean {
  return use !== "first" && !knowledge.call(node, CallFact.FirstIsAll);
}

function lowerPlainCall(context: Context, node: Lua.CallExpression, use: Use): Results {
  const { knowledge } = context;
  const { base } = node;
  const isMethod = base.type === "MemberExpression" && base.indexer === ":";
  const site = siteOfCall(context, node, use);
  const isPlain = isPlainCall(context, node, use);
  const isSingle = knowledge.call(node, CallFact.GivesValue);

  if (isPlain && !context.operationsYield) {
    for (const extension of context.file.extensions) {
      const taken = extension.call?.(context, node, site, needsAllResults(context, node, use));
      if (taken) return { ...taken, type: ANY };
    }
    if (knowledge.call(node, CallFact.Constructs) && isOnOneLine(context, node) && !context.file.evaluated.has(base))
      return { js: construct(context, node, site), type: ANY, isSingle: true };
    const sent = isMethod ? sendToClass(context, node, site, needsAllResults(context, node, use)) : undefined;
    if (sent) return { ...sent, type: ANY };
  }

  if (context.isTwin && !isPlain && isYield(context, node))
    return {
      js: { type: "YieldExpression", argument: lowerResults(context, node.arguments), delegate: false },
      type: ANY,
      isSingle,
    };

  const special = isPlain ? callByName(context, node, site, use) : undefined;
  if (special) return special;
  const callee = isMethod
    ? (stringMethod(context, node) ?? lowerMethod(context, node, site, !isPlain))
    : lowerCallee(context, node, site);
  if (!isPlain) callee.value = toldItsPosition(context, node, callee.value, site);
  const args = [...callee.self, ...lowerArguments(context, node, context.scopes.knownFunction(base))];
  if (isPlain) return { js: directCall(context, node, callee, args, site), type: ANY, isSingle };

  const yields = context.isTwin && knowledge.call(node, CallFact.MayYield);
  let js: JS.Expression;
  if (!recurs(context, node, use)) js = context.helper("invoke", [callee.value, ...args], site);
  else if (!context.isMethod)
    js = context.helper(yields ? "tailInvoke" : "tailCall", [b.self(), callee.value, ...args], site);
  else {
    context.bounces = true;
    return { js: context.helper("bounce", [callee.value, ...args], site), type: ANY, isSingle };
  }
  return { js: yields ? b.delegate(js) : js, type: ANY, isSingle };
}

/** A call of `coroutine.yield`, by a name that it takes no code to look up. */
function isYield({ knowledge, scopes }: Context, node: Lua.CallExpression): boolean {
  const { base } = node;
  const isMember = base.type === "MemberExpression" && base.indexer === "." && base.base.type === "Identifier";
  const isNamed = isMember ? knowledge.standardName(base) : base.type === "Identifier" && scopes.variableOf(base);
  return Boolean(isNamed) && knowledge.standardCallee(node) === "coroutine.yield";
}

function lowerCallee(context: Context, node: Lua.CallExpression, site: Site): Callee {
  const { base } = node;
  const lowered = lowerExpression(context, base);
  const value = boxed(context, lowered);
  if (STACK_READERS.has(lastName(unalias(base, context.scopes))) && !context.scopes.knownFunction(base))
    return { value: context.helper("calledAt", [statedPosition(context, site), value]), isFunction: false, self: [] };
  return {
    value,
    isFunction: lowered.type.kind === "function" || context.knowledge.call(node, CallFact.IsFunction),
    self: [],
  };
}

/** `text:upper()`  →  `string.upper(text)` */
function stringMethod(context: Context, node: Lua.CallExpression): Callee | undefined {
  const { base: owner } = node.base as Lua.MemberExpression;
  const isText = owner.type === "StringLiteral" || context.knowledge.kindsOf(owner) === STRING;
  const path = isText ? context.knowledge.standardCallee(node) : undefined;
  if (path !== `string.${lastName(node.base)}`) return undefined;
  return { value: standardValue(context, path), isFunction: true, self: [lowerValue(context, owner)] };
}

/** `select`, `error` and `assert` have faster forms. Where the model cannot vouch for the name, the runtime checks it. */
function callByName(context: Context, node: Lua.CallExpression, site: Site, use: Use): Results | undefined {
  const { base, arguments: args } = node;
  if (base.type !== "Identifier") return undefined;
  const proved = context.knowledge.standardCallee(node);
  const name = proved ?? spelledGlobal(base, context.scopes);
  const last = args.at(-1);
  if (name === "select" && args.length === 2 && isMultiple(last)) {
    const [selector] = args;
    const isCount =
      proved && selector.type === "StringLiteral" && selector.value === "#" && last!.type === "VarargLiteral";
    if (isCount) return { js: b.member(b.id("varargs"), "length"), type: ANY, isSingle: true };
    const head = [lowerValue(context, base), lowerValue(context, selector)];
    const [values] = lowerList(context, [last!]);
    const list = values.type === "SpreadElement" ? values.argument : b.array([values]);
    const js = context.helper(use === "first" ? "selectOne" : "selectFrom", [...head, list], site);
    return { js, type: ANY, isSingle: use === "first" };
  }
  if (!raises(context, node, name)) return undefined;
  const position = positionText(context, site);
  const values = (): JS.Expression[] => args.map((argument) => lowerValue(context, argument));
  if (proved === "error")
    return { js: context.helper("raiseAt", [position, ...values()], site), type: ANY, isSingle: true };
  const callee = lowerValue(context, base);
  if (name === "assert") return { js: context.helper("assertAt", [position, callee, ...values()], site), type: ANY };
  return { js: at(b.call(context.helper("errorAt", [position, callee]), values()), site), type: ANY };
}

/** `error(message)` or `assert(condition, message)` */
function raises(context: Context, { arguments: args }: Lua.CallExpression, name: string | undefined): boolean {
  const fits = (name === "error" && args.length === 1) || (name === "assert" && args.length === 2);
  return fits && !(isMultiple(args.at(-1)) && needsAllOf(context, args.at(-1)!));
}

function positionText({ file }: Context, site: Site): JS.Expression {
  const { source } = file.analysis;
  return b.string(`${source.name}:${source.lineAt(site.offset)}`);
}

/** What `callByName` does for a position, where some other function by that name may yield. */
function toldItsPosition(context: Context, node: Lua.CallExpression, callee: JS.Expression, site: Site): JS.Expression {
  const name = context.isTwin && node.base.type === "Identifier" ? spelledGlobal(node.base, context.scopes) : undefined;
  if (!raises(context, node, name)) return callee;
  return context.helper(name === "error" ? "placeError" : "placeAssert", [positionText(context, site), callee]);
}

function needsAllOf(context: Context, node: Lua.Expression): boolean {
  return node.type !== "CallExpression" || needsAllResults(context, node, "all");
}

function lowerArguments(context: Context, node: Lua.CallExpression, known: FunctionScope | undefined): b.Argument[] {
  const body = lowerCoroutineBody(context, node);
  if (body) return [body];
  const parameters = known?.node.type === "FunctionDeclaration" ? known.node.parameters : undefined;
  const ignoresMore =
    parameters && parameters.length <= node.arguments.length && parameters.at(-1)?.type !== "VarargLiteral";
  return ignoresMore
    ? node.arguments.map((argument) => lowerValue(context, argument))
    : lowerList(context, node.arguments);
}

function directCall(
  context: Context,
  node: Lua.CallExpression,
  { value, isFunction }: Callee,
  args: b.Argument[],
  site: Site,
): JS.Expression {
  const target = isFunction ? value : context.helper("call", [value]);
  const last = args.at(-1);
  const spreadsCall = last?.type === "SpreadElement" && last.argument.type === "CallExpression";
  if (!spreadsCall || args.length > PASSES.length || context.runsOnce) return at(b.call(target, args), site);
  const [results] = (last.argument as JS.CallExpression).arguments;
  const isAssertion = args.length === 1 && context.knowledge.standardCallee(node) === "assert" && isFunction;
  return context.helper(
    isAssertion ? "assertAll" : PASSES[args.length - 1],
    [target, ...args.slice(0, -1), results],
    site,
  );
}

/** The line of a call, then the first and last of the function that it is in. */
function statedPosition({ file, scope: { node } }: Context, site: Site): JS.Expression {
  const offsets = node.type === "Chunk" ? [site.offset] : [site.offset, node.range[0], node.range[1] - 1];
  return b.array(offsets.map((offset) => b.number(file.analysis.source.lineAt(offset))));
}
