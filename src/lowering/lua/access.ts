// Reading variables and tables.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { ANY, FLOAT, type Type } from "../types/types";
import type { Variable } from "../../frontend/scopes";
import { containsCall } from "../../frontend/walk";
import { FOREIGN, NUMBER } from "../../standard/kinds";
import { Access } from "../../program";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { named, at, type Site } from "../../javascript/marks";
import { placeOf } from "./upvalues";
import { lowerExpression, lowerValue } from "./expressions";
import { siteOf } from "./operand-names";
import { boxed, isReadLate, isTrivial, keep, reusable } from "./values";

export type FieldNode = Lua.MemberExpression | Lua.IndexExpression;

export function lowerVariable(context: Context, variable: Variable): Lowered {
  const receiver = context.file.receivers.get(variable);
  if (receiver) receiver.isUsedAsValue = true;
  return { js: placeOf(context, variable), type: context.file.inference.typeOf(variable) };
}

/** The table that holds a global. */
export function environmentOf(context: Context, global: Lua.Identifier): JS.Expression {
  if (context.file.hasEnvironments) return b.member(b.id("$environment"), "table");
  return boxed(context, lowerVariable(context, context.scopes.environmentOf(global)));
}

export function globalSite(context: Context, global: Lua.Identifier): Site {
  const isOwn = context.scopes.environmentOf(global).owner === context.scope && context.scope.node.type !== "Chunk";
  return { offset: global.range[0], kind: "o", operands: [isOwn ? "l_ENV" : "u_ENV"] };
}

/** `math.floor`, as Lua provides it. */
export function standardValue(context: Context, path: string): JS.Expression {
  const [first, second] = path.split(".");
  const root = b.id(context.names.standardName(first));
  return second === undefined ? root : b.member(root, second);
}

export function lowerName(context: Context, node: Lua.Identifier): Lowered {
  const { scopes, file } = context;
  const variable = scopes.variableOf(node);
  if (variable) return lowerVariable(context, variable);
  const standard = context.knowledge.standardName(node);
  if (standard !== undefined) return { js: standardValue(context, standard), type: ANY };
  const site = globalSite(context, node);
  const isChunks =
    scopes.environmentOf(node) === scopes.environment && !scopes.environment.isReassigned && !file.hasEnvironments;
  const js = isChunks
    ? b.member(
        b.id(context.names.globals()),
        b.isIdentifierName(node.name) ? named(`$${node.name}`, site) : `$${node.name}`,
      )
    : readField(context, environmentOf(context, node), [node.name], site);
  return { js, type: ANY };
}

/** The key, when it is a string that can be a property's name. */
export function fieldName(node: FieldNode): string | undefined {
  if (node.type === "MemberExpression") return node.identifier.name;
  return node.index.type === "StringLiteral" ? node.index.value : undefined;
}

export function keyOffset(node: FieldNode): number {
  return (node.type === "MemberExpression" ? node.identifier : node.index).range[0];
}

/** Whether `node` is the method's own `self`, whose fields are properties of `this`. */
export function isReceiver(context: Context, node: Lua.Expression): boolean {
  const { receiver } = context;
  return (
    receiver !== undefined &&
    !context.operationsYield &&
    node.type === "Identifier" &&
    context.scopes.variableOf(node) === receiver.variable
  );
}

function propertyOf(owner: JS.Expression, name: string, site: Site): JS.MemberExpression {
  return at(b.member(owner, `$${name}`), site);
}

export function receiverField(name: string, site: Site): JS.MemberExpression {
  return propertyOf(b.self(), name, site);
}

/** `owner.$name`, or `at(owner).$name` if it may be no table. */
export function plainField(
  context: Context,
  owner: JS.Expression,
  name: string,
  access: Access,
  site: Site,
): JS.MemberExpression {
  // Firefox places a failed access at the last call before it.
  return propertyOf(access === Access.Plain ? owner : context.checked("at", owner, site), name, site);
}

export function readReceiver(context: Context, name: string, site: Site): JS.Expression {
  const own = receiverField(name, site);
  if (context.receiver!.reads === "own" || !context.knowledge.mayInherit(name)) return own;
  return b.logical(own, "??", context.helper("inherited", [b.self(), b.string(`$${name}`)], site));
}

/** Neither is a whole number, so neither is ever boxed. */
const PLAIN_FLOATS = ["math.pi", "math.huge"];

export function lowerIndex(context: Context, node: FieldNode): Lowered {
  const isNamed = node.type === "MemberExpression" && node.base.type === "Identifier";
  const standard = isNamed ? context.knowledge.standardName(node) : undefined;
  if (standard === undefined) return { js: lowerField(context, node), type: ANY };
  const js = standardValue(context, standard);
  return PLAIN_FLOATS.includes(standard) ? { js, type: FLOAT, isFraction: true } : { js, type: ANY };
}

function lowerField(context: Context, node: FieldNode): JS.Expression {
  const name = fieldName(node);
  if (name === undefined) return lowerComputedIndex(context, node as Lua.IndexExpression);
  if (isReceiver(context, node.base)) return readReceiver(context, name, siteOf(context, keyOffset(node), node.base));
  const access = accessTo(context, node.base, name);
  if (access !== Access.General) {
    const site = siteOf(context, keyOffset(node), node.base);
    return plainField(context, lowerValue(context, node.base), name, access, site);
  }
  // `a.b.c` is one optional chain: reading a property has no effect, so the slow path can start over.
  const names = [name];
  const owners = [node.base];
  for (let inner = node.base; joinsChain(context, inner, node); inner = inner.base) {
    names.unshift(fieldName(inner)!);
    owners.unshift(inner.base);
  }
  return readField(context, lowerValue(context, owners[0]), names, siteOf(context, keyOffset(node), ...owners));
}

function accessTo(context: Context, owner: Lua.Expression, name: string): Access {
  const access = context.knowledge.reading(owner, name);
  return access === Access.Checked && context.operationsYield ? Access.General : access;
}

function joinsChain(context: Context, inner: Lua.Expression, outer: FieldNode): inner is Lua.MemberExpression {
  if (inner.type !== "MemberExpression" || context.operationsYield || isReceiver(context, inner.base)) return false;
  const { source } = context.file.analysis;
  const isOnOneLine = source.lineAt(keyOffset(inner)) === source.lineAt(keyOffset(outer));
  return (
    isOnOneLine &&
    accessTo(context, inner.base, inner.identifier.name) === Access.General &&
    !context.file.evaluated.has(inner) &&
    context.file.extensions.every((extension) => !extension.claims?.(inner))
  );
}

export function readField(context: Context, owner: JS.Expression, names: string[], site: Site): JS.Expression {
  const properties = names.map((name) => `$${name}`);
  if (context.runsOnce && names.length === 1) return context.operation("index", [owner, b.string(names[0])], site);
  if (context.runsOnce) return context.helper("fields", [owner, ...properties.map(b.string)], site);
  const { first, again } = reusable(context, owner);
  const slowly = context.operation(names.length > 1 ? "fields" : "field", [again, ...properties.map(b.string)], site);
  return b.logical(b.optionalMembers(first, ...properties), "??", slowly);
}

function lowerComputedIndex(context: Context, node: Lua.IndexExpression): JS.Expression {
  const site = siteOf(context, keyOffset(node), node.base);
  const steps: JS.Expression[] = [];
  let owner = lowerValue(context, node.base);
  const lowered = lowerExpression(context, node.index);
  let key = boxed(context, lowered);
  const triesArray = context.peeksAtItems && mayBePosition(lowered.type);
  const isLate = isReadLate(context, node.base);
  if (triesArray && !isLate && !(isTrivial(owner) && (isTrivial(key) || !containsCall(node.index))))
    owner = keep(context, owner, steps);
  if (!isTrivial(key) && (triesArray || (isLate && containsCall(node.index)))) key = keep(context, key, steps);
  const slowly = context.operation("index", [owner, key], site);
  return b.sequence([
    ...steps,
    triesArray ? b.logical(peekItem(context, owner, { js: key, type: lowered.type }), "??", slowly) : slowly,
  ]);
}

export function mayBePosition(type: Type): boolean {
  return (
    (type.kind === "any" && ((type.kinds ?? FOREIGN) & (NUMBER | FOREIGN)) !== 0) ||
    type.kind === "number" ||
    (type.kind === "integer" && type.max > 0) ||
    type.kind === "float"
  );
}

/** `owner?._array?.[key - 1]` */
export function peekItem(context: Context, owner: JS.Expression, key: Lowered): JS.Expression {
  // Reading before the array's start would slow the site for good, and a key that can be 0 usually is.
  const isNumber = key.type.kind === "integer" && (key.type.min > 0 || key.type.min < -1000);
  const constant = key.js.type === "Literal" && typeof key.js.value === "number" && isNumber ? key.js.value : undefined;
  const position =
    constant !== undefined
      ? b.number(constant - 1)
      : isNumber
        ? b.binary(key.js, "-", b.number(1))
        : context.helper("slot", [key.js]);
  const array = { ...b.member(owner, "_array"), optional: true };
  return { type: "ChainExpression", expression: { ...b.element(array, position), optional: true } };
}
