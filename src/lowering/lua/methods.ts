// `owner:name(…)`: finding the method, and the calls that an ES class can take directly.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { Access, CallFact } from "../../program";
import { FOREIGN, NIL, TABLE as TABLE_KIND, INSTANCE, isOnly } from "../../standard/kinds";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { at, named, type Site } from "../../javascript/marks";
import { isReceiver, plainField, readReceiver } from "./access";
import { lowerList, lowerValue } from "./expressions";
import { describe, siteOf } from "./operand-names";
import { reusable } from "./values";

const STRING_METHODS: ReadonlySet<string> = new Set(
  "byte find format gmatch gsub len lower match rep reverse sub upper".split(" "),
);

export interface Callee {
  /** The value to call. */
  value: JS.Expression;
  /** It is surely a function. */
  isFunction: boolean;
  /** A method's `self`, unless `value` has it bound. */
  self: JS.Expression[];
}

/** An engine has one position for a method's look-up and its call, so they must share a line. */
export function isOnOneLine({ file }: Context, call: Lua.CallExpression): boolean {
  const { source } = file.analysis;
  return source.lineAt(call.range[0]) === source.lineAt(call.base.range[1] - 1);
}

/** `owner.Name$(…)`, which gives one value, or `owner.Name$all(…)`. Any owner answers to both, an instance fastest. */
export function sendToClass(
  context: Context,
  node: Lua.CallExpression,
  site: Site,
  needsAll: boolean,
): { js: JS.Expression; isSingle: boolean } | undefined {
  const { knowledge } = context;
  const { base, identifier } = node.base as Lua.MemberExpression;
  const usual = knowledge.methodForm(identifier.name);
  if (!usual || !knowledge.call(node, CallFact.SuitsInstances) || !isOnOneLine(context, node)) return undefined;
  const form = needsAll ? "$all" : usual;
  const owner = isReceiver(context, base) ? b.self() : lowerValue(context, base);
  const isInstance = owner.type === "ThisExpression" || knowledge.kindsOf(base) === INSTANCE;
  const method = b.member(isInstance ? owner : context.checked("on", owner), identifier.name + form);
  return {
    js: at(b.call(at(method, { ...site, kind: "o" }), lowerList(context, node.arguments)), site),
    isSingle: form === "$",
  };
}

/** With `wantsValue`, a callable table is left for the caller to resolve, and `self` is never bound. */
export function lowerMethod(context: Context, call: Lua.CallExpression, site: Site, wantsValue: boolean): Callee {
  const { knowledge } = context;
  const node = call.base as Lua.MemberExpression;
  const { name } = node.identifier;
  const lookUp: Site = { offset: node.identifier.range[0], kind: "o", operands: site.operands };
  const indexing = siteOf(context, lookUp.offset, node.base);
  const owner = lowerValue(context, node.base);
  if (isReceiver(context, node.base))
    return { value: readReceiver(context, name, indexing), isFunction: false, self: [owner] };

  const access = knowledge.reading(node.base, name);
  const kinds = knowledge.kindsOf(node.base);
  const mayBeText = STRING_METHODS.has(name) && !isOnly(kinds, TABLE_KIND | INSTANCE | NIL);
  const isCold =
    context.runsOnce || (isOnly(kinds, FOREIGN | NIL) && access !== Access.General && !(mayBeText && context.loop));
  if (isCold && access !== Access.Plain && !wantsValue && !context.operationsYield) {
    return { value: context.helper("method", [owner, b.string(name)], lookUp), isFunction: true, self: [] };
  }

  const { first, again: self } = reusable(context, owner);
  if (access !== Access.General && !mayBeText && (access === Access.Plain || !context.operationsYield)) {
    const isFunction = access === Access.Plain && knowledge.call(call, CallFact.IsFunction);
    return { value: plainField(context, first, name, access, indexing), isFunction, self: [self] };
  }
  const property = `$${name}`;
  const own = b.optionalMembers(first, property);
  const isLinked = !mayBeText && context.file.extensions.some((extension) => extension.expectsOnPrototype?.(name));
  const inClass = mayBeText
    ? b.optionalMembers(context.helper("methodsOf", [self]), property)
    : knowledge.facts.setsIndex && !isLinked && b.optionalMembers(self, "_meta", "$__index", property);
  const found = inClass ? b.logical(own, "??", inClass) : own;
  if (!wantsValue && !context.operationsYield) {
    return {
      value: context.helper(isLinked ? "methodOf" : "classMethod", [found, self, b.string(property)], lookUp),
      isFunction: true,
      self: [self],
    };
  }
  const slowly = context.operation(isLinked ? "lookUpMethod" : "findClassMethod", [self, b.string(property)], lookUp);
  return { value: b.logical(found, "??", slowly), isFunction: false, self: [self] };
}

/** `road.Ticket:New(…)` or `road.Ticket(…)`  →  `new classes.Ticket(…)` */
export function construct(context: Context, node: Lua.CallExpression, site: Site): JS.Expression {
  const { base } = node;
  const path = base.type === "MemberExpression" && base.indexer === ":" ? base.base : base;
  const steps: Lua.Expression[] = [path];
  while (steps[0].type === "MemberExpression") steps.unshift(steps[0].base);
  const name = path.type === "MemberExpression" ? path.identifier.name : (path as Lua.Identifier).name;
  const lookUp: Site = { offset: site.offset, kind: "o", operands: steps.map((step) => describe(context, step)) };
  const callee = b.member(context.runtime("classes"), named(name, lookUp));
  return at({ type: "NewExpression", callee, arguments: lowerList(context, node.arguments) }, site);
}
