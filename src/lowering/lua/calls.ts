import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { calleeName, isRedefined, standardPath } from "../../frontend/facts/callees";
import { ANY } from "../../frontend/facts/types";
import type { FunctionScope } from "../../frontend/scopes";
import { isMultiple } from "../../frontend/walk";
import * as b from "../builders";
import type { Context, Lowered } from "../context";
import type { Site } from "../marks";
import { isReceiver, readReceiver } from "./access";
import { inSteps, lowerExpression, lowerList, lowerValue, takenOver } from "./expressions";
import { alwaysReturns } from "./functions";
import { describe, siteOf } from "./operand-names";
import { boxed, isTrivial } from "./values";

/** By number of arguments, the calls whose error is told its position, and so needs no stack. */
const RAISERS = [
  undefined,
  { path: "_G.error", helper: "errorAt" },
  { path: "_G.assert", helper: "assertAt" },
] as const;

/** A call by one of these names is told its position. That changes nothing if it is some other function. */
const STACK_READERS = new Set<string | undefined>(["getinfo", "traceback"]);

/** A call's results. `isSingle` says that there is exactly one, so it is a value. */
export type Results = Lowered & { isSingle?: boolean };

const STRING_METHODS: ReadonlySet<string> = new Set(
  "byte find format gmatch gsub len lower match rep reverse sub upper".split(" "),
);
const PASSES = ["pass0", "pass1", "pass2"] as const;

/** What becomes of the results. */
type Use = "first" | "all" | "tail";

interface Callee {
  /** The value to call. */
  value: JS.Expression;
  /** It is surely a function. */
  isFunction: boolean;
  /** A method's `self`. */
  self: JS.Expression[];
}

export function lowerCall(context: Context, node: Lua.CallExpression, use: Use = "all"): Results {
  return takenOver(context, node) ?? inSteps(context, node, () => lowerPlainCall(context, node, use));
}

function lowerPlainCall(context: Context, node: Lua.CallExpression, use: Use): Results {
  const isTail = use === "tail";
  const { base } = node;
  const isMethod = base.type === "MemberExpression" && base.indexer === ":";
  const operands = isMethod ? [describe(context, base), describe(context, base.base)] : [describe(context, base)];
  const site: Site = { offset: node.range[0], kind: isTail ? "t" : "c", operands };
  const known = context.scopes.knownFunction(base);
  const yields = context.isTwin && context.file.yielding.callMayYield(node);
  const recurs = isTail && mayRecur(context, node);

  if (isMethod && context.runsOnce && !yields && !recurs) {
    const bound = context.helper(
      "methodOf",
      [lowerValue(context, base.base), b.string(base.identifier.name)],
      lookUpSite(site, base),
    );
    return { js: callResultOf(context, bound, lowerList(context, node.arguments), site), type: ANY };
  }
  const callee = isMethod
    ? lowerMethod(context, base, lookUpSite(site, base), yields || recurs)
    : lowerCallee(context, base);
  if (!isMethod && !known && STACK_READERS.has(calleeName(base, context.scopes))) {
    callee.value = context.helper("calledAt", [statedPosition(context, site), callee.value]);
  }
  const args = [...callee.self, ...lowerArguments(context, node, known)];
  const [selector, values] = args;
  if (!yields && !recurs && values?.type === "SpreadElement" && standardPath(base, context.scopes) === "_G.select") {
    const js = context.helper(
      use === "first" ? "selectOne" : "selectFrom",
      [callee.value, selector, values.argument],
      site,
    );
    return { js, type: ANY, isSingle: use === "first" };
  }
  let js: JS.Expression;
  if (recurs && context.isMethod) js = context.helper("bounce", [callee.value, ...args], site);
  else if (recurs) js = context.helper(yields ? "tailInvoke" : "tailCall", [b.self(), callee.value, ...args], site);
  else if (yields) js = context.helper("invoke", [callee.value, ...args], site);
  else js = directCall(context, node, callee, args, site);
  const isDelegated = yields && !(recurs && context.isMethod);
  return { js: isDelegated ? b.delegate(js) : js, type: ANY, isSingle: known !== undefined && returnsOneValue(known) };
}

function lookUpSite(site: Site, method: Lua.MemberExpression): Site {
  return { offset: method.identifier.range[0], kind: "o", operands: site.operands };
}

function lowerCallee(context: Context, node: Lua.Expression): Callee {
  const lowered = lowerExpression(context, node);
  return { value: boxed(context, lowered), isFunction: lowered.type.kind === "function", self: [] };
}

/** With `wantsValue`, a callable table is left for the caller to resolve. */
function lowerMethod(context: Context, node: Lua.MemberExpression, site: Site, wantsValue: boolean): Callee {
  const { name } = node.identifier;
  const owner = lowerValue(context, node.base);
  if (isReceiver(context, node.base)) {
    return {
      value: readReceiver(context, name, siteOf(context, site.offset, node.base)),
      isFunction: false,
      self: [owner],
    };
  }
  const self = isTrivial(owner) ? owner : context.temporary();
  const first = self === owner ? owner : b.assign(self as JS.Identifier, owner);
  const property = `$${name}`;
  const own = b.optionalMembers(first, property);
  const inClass = STRING_METHODS.has(name)
    ? b.optionalMembers(context.helper("methodsOf", [self]), property)
    : context.file.facts.setsIndex && b.optionalMembers(self, "_meta", "$__index", property);
  const found = inClass ? b.logical(own, "??", inClass) : own;
  if (!wantsValue && !context.operationsYield) {
    const value = context.helper(inClass ? "classMethod" : "method", [found, self, b.string(property)], site);
    return { value, isFunction: true, self: [self] };
  }
  const slowly = context.operation(inClass ? "findClassMethod" : "findMethod", [self, b.string(property)], site);
  return { value: b.logical(found, "??", slowly), isFunction: false, self: [self] };
}

function lowerArguments(context: Context, node: Lua.CallExpression, known: FunctionScope | undefined): b.Argument[] {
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
  callee: Callee,
  args: b.Argument[],
  site: Site,
): JS.Expression {
  const { value } = callee;
  const { marks, analysis } = context.file;
  const last = args.at(-1);
  const results =
    last?.type === "SpreadElement" && node.arguments.at(-1)!.type === "CallExpression" ? last.argument : undefined;
  if (results && args.length <= PASSES.length && !context.runsOnce) {
    const target = callee.isFunction ? value : context.helper("call", [value]);
    return context.helper(
      PASSES[args.length - 1],
      [target, ...args.slice(0, -1), (results as JS.CallExpression).arguments[0]],
      site,
    );
  }
  if (callee.isFunction && value.type === "Identifier") return b.call(marks.name(value.name, site), args);
  if (callee.isFunction && value.type === "CallExpression" && callee.self.length > 0)
    return callResultOf(context, value, args, site);
  const raiser = RAISERS[node.arguments.length];
  if (raiser && !isMultiple(node.arguments.at(-1)!) && standardPath(node.base, context.scopes) === raiser.path) {
    const position = `${analysis.source.name}:${analysis.source.lineAt(site.offset)}`;
    if (raiser.helper === "assertAt") return context.helper("assertAt", [b.string(position), value, ...args], site);
    return callResultOf(context, context.helper(raiser.helper, [b.string(position), value]), args, site);
  }
  return callResultOf(context, context.helper("call", [value]), args, site);
}

/** The line of a call, then the first and last of the function that it is in. */
function statedPosition({ file, scope: { node } }: Context, site: Site): JS.Expression {
  const offsets = node.type === "Chunk" ? [site.offset] : [site.offset, node.range[0], node.range[1] - 1];
  return b.array(offsets.map((offset) => b.number(file.analysis.source.lineAt(offset))));
}

/** `resolver(…)(args)` */
export function callResultOf(
  context: Context,
  resolver: JS.CallExpression,
  args: b.Argument[],
  site: Site,
): JS.Expression {
  return context.file.marks.at(b.call(resolver, args), site);
}

function mayRecur(context: Context, node: Lua.CallExpression): boolean {
  const { scopes, file } = context;
  if (context.scope.node.type === "Chunk") return false;
  const path = standardPath(node.base, scopes);
  if (path !== undefined && !isRedefined(path, file.facts.redefined)) return false;
  return !file.finiteTailCalls.has(calleeName(node.base, scopes) ?? "");
}

function returnsOneValue({ node, returns }: FunctionScope): boolean {
  return (
    alwaysReturns(node.body) &&
    returns.every((statement) => statement.arguments.length === 1 && !isMultiple(statement.arguments[0]))
  );
}
