import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as types from "../types/types";
import { Access } from "../../program";
import { containsCall, isLiteral, walk, isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { named, type Site } from "../../javascript/marks";
import { environmentOf, fieldName, globalSite, isReceiver, keyOffset, plainField, receiverField } from "./access";
import { lowerExpression, lowerValue } from "./expressions";
import { lowerFunction } from "./functions";
import { lowerPush } from "./push";
import { adjust, resultsPattern, allResults } from "./locals";
import { placeOf } from "./upvalues";
import { siteOf } from "./operand-names";
import { boxed, heldAs, isReadLate, isTrivial, reusable } from "./values";
import { lastName } from "../../frontend/spelling";
import { wordFor } from "../temporaries";

type Store = (value: Lowered) => JS.Expression;
/** Evaluates a target's table or key now, if the order matters, and gives what to use later. */
type Hold = (node: Lua.Expression) => JS.Expression;

export function lowerAssignment(context: Context, node: Lua.AssignmentStatement): JS.Statement[] {
  const { variables: targets, init } = node;
  const [target] = targets;
  const offset = node.range[1] - 1;
  const isSingle = targets.length === 1 && init.length === 1;
  const pushed = isSingle ? lowerPush(context, target, init[0], offset) : undefined;
  if (pushed) return [b.statement(pushed)];
  // A call could change the table's metatable or array, or a local that Lua reads late.
  if (isSingle && !isSensitive(context, target, init[0])) {
    const store = storeTo(context, target, (operand) => lowerValue(context, operand), offset);
    return [b.statement(store(adjust(context, init, 1).values[0]))];
  }
  if (canAssignInTurn(context, node)) {
    return targets.map((each, i) => {
      const store = storeTo(context, each, (operand) => lowerValue(context, operand), offset);
      return b.statement(store(lowerExpression(context, init[i])));
    });
  }
  const isInOrder = isSingle || isOrderUnseen(context, targets);
  const statements: JS.Statement[] = [];
  const keep = (js: JS.Expression, word = wordFor(js)): JS.Expression => {
    const temporary = context.temporaries.take(word);
    statements.push(b.statement(b.assign(temporary, js)));
    return temporary;
  };
  const isTarget = (operand: Lua.Expression): boolean =>
    operand.type === "Identifier" &&
    targets.some((other) => other.type === "Identifier" && other.name === operand.name);
  const isStable = (operand: Lua.Expression): boolean => {
    const variable = operand.type === "Identifier" ? context.scopes.variableOf(operand) : undefined;
    return variable !== undefined
      ? !isTarget(operand) && (!variable.isAssignedByClosure || isReadLate(context, operand))
      : (operand.type === "UnaryExpression" ? operand.argument : operand).type.endsWith("Literal");
  };
  const isUnchanging = (operand: Lua.Expression): boolean => isStable(operand) && !isReadLate(context, operand);
  const hold: Hold = (operand) =>
    isStable(operand) ? lowerValue(context, operand) : keep(lowerValue(context, operand), lastName(operand));
  const stores = targets.map((each) => storeTo(context, each, hold, offset));
  if (isInOrder && !isSingle && statements.length === 0 && init.length === 1 && isMultiple(init[0])) {
    const places = placesOf(stores);
    if (places) return [b.statement(b.assign(resultsPattern(context, places), allResults(context, init[0])))];
  }
  const { values, surplus } = adjust(context, init, targets.length);
  const isFixed = (js: JS.Expression, i: number): boolean =>
    isTrivial(js) && (i >= init.length || isUnchanging(init[i]));
  const isDirect = isInOrder && !isSingle && statements.length === 0 && surplus.length === 0;
  if (isDirect && context.loop === undefined && !values.every(({ js }, i) => isFixed(js, i))) {
    const steps = stores.map((store, i) => store(values[i]));
    if (steps.every((step) => step.type === "AssignmentExpression" && isPlace(step.left))) {
      const parts = steps as JS.AssignmentExpression[];
      return [
        b.statement(
          b.assign(
            b.arrayPattern(parts.map(({ left }) => sitedAtStart(left))),
            b.array(parts.map(({ right }) => right)),
          ),
        ),
      ];
    }
  }
  const kept = values.map(({ js, type }, i) => ({
    js: isFixed(js, i) ? js : keep(js, lastName(targets[i]) ?? wordFor(js)),
    type,
  }));
  const steps = stores.map((store, i) => b.statement(store(kept[i])));
  // Lua assigns from right to left.
  return [...statements, ...surplus, ...(isInOrder ? steps : steps.reverse())];
}

/** Whether the targets are locals, and no value can tell that the ones before it are already assigned. */
function canAssignInTurn({ scopes, scope }: Context, { variables, init }: Lua.AssignmentStatement): boolean {
  const locals = variables.map((target) => (target.type === "Identifier" ? scopes.variableOf(target) : undefined));
  if (init.length !== locals.length || new Set(locals).size < locals.length) return false;
  return locals.every((local, i) => {
    if (local === undefined || local.name === "_ENV") return false;
    const isPrivate = local.owner === scope && !local.isCaptured;
    let isSeen = false;
    for (const later of init.slice(i + 1)) {
      isSeen ||= !isPrivate && !isLiteral(later) && !(later.type === "Identifier" && scopes.variableOf(later));
      walk(later, (node) => void (isSeen ||= node.type === "Identifier" && scopes.variableOf(node) === local));
    }
    return !isSeen;
  });
}

/** Where the stores go, if each takes any value as it is. */
function placesOf(stores: Store[]): JS.Pattern[] | undefined {
  const any: Lowered = { js: b.id("$value"), type: types.ANY };
  const steps = stores.map((store) => store(any));
  return steps.every((step) => step.type === "AssignmentExpression" && step.right === any.js && isPlace(step.left))
    ? steps.map((step) => sitedAtStart((step as JS.AssignmentExpression).left))
    : undefined;
}

/** Engines place a store in a pattern at the start of its target. */
function sitedAtStart(target: JS.Pattern): JS.Pattern {
  if (target.type !== "MemberExpression") return target;
  const { object, site } = target;
  return { ...target, object: object.type === "ThisExpression" ? named("this", site!) : { ...object, site } };
}

/** Evaluating it has no effect, so it does not matter that a pattern does so after the values. */
function isPlace(pattern: JS.Pattern): boolean {
  if (pattern.type !== "MemberExpression") return true;
  const { object } = pattern;
  return object.type === "CallExpression"
    ? isTrivial(object.arguments[0] as JS.Expression)
    : isTrivial(object as JS.Expression);
}

/** Whether the targets are different places, and storing to them can only fail in one way. */
function isOrderUnseen(context: Context, targets: Lua.AssignmentTarget[]): boolean {
  const { scopes, knowledge } = context;
  const places = new Set<unknown>();
  const failing = new Set<unknown>();
  for (const target of targets) {
    const variable = target.type === "Identifier" ? scopes.variableOf(target) : undefined;
    const name = target.type === "Identifier" ? target.name : fieldName(target);
    const access = variable ? Access.Plain : knowledge.writing(target.type === "Identifier" ? undefined : target.base);
    if (name === undefined || name === "_ENV" || access === Access.General || places.has(variable ?? name))
      return false;
    places.add(variable ?? name);
    const owner =
      target.type !== "Identifier" && target.base.type === "Identifier" ? scopes.variableOf(target.base) : undefined;
    failing.add(access === Access.Plain ? undefined : (owner ?? target));
  }
  return failing.size === 1;
}

function isSensitive(context: Context, target: Lua.AssignmentTarget, value: Lua.Expression): boolean {
  if (target.type === "Identifier") return false;
  if (fieldName(target) !== undefined) {
    const isDirect = context.knowledge.writing(target.base) !== Access.General && !isReadLate(context, target.base);
    return !isDirect && !isReceiver(context, target.base) && containsCall(value);
  }
  const { base, index } = target as Lua.IndexExpression;
  const mayChange = (operand: Lua.Expression): boolean =>
    operand.type === "Identifier" && (context.scopes.variableOf(operand)?.isAssignedByClosure ?? false);
  return (mayChange(base) || mayChange(index)) && (containsCall(value) || containsCall(index));
}

function storeTo(context: Context, target: Lua.AssignmentTarget, hold: Hold, offset: number): Store {
  if (target.type === "Identifier") {
    const variable = context.scopes.variableOf(target);
    if (!variable) {
      const isOwn =
        context.scopes.environmentOf(target) === context.scopes.environment && !context.scopes.environment.isReassigned;
      const guard = isOwn && context.knowledge.writing(undefined) === Access.Plain ? Access.Plain : "guarded";
      return storeField(context, guard, environmentOf(context, target), target.name, {
        ...globalSite(context, target),
        offset,
      });
    }
    const name = placeOf(context, variable);
    return (value) => b.assign(name, heldAs(context, value, context.file.inference.typeOf(variable)));
  }
  const name = fieldName(target);
  const site = siteOf(context, Math.max(offset, keyOffset(target)), target.base);
  if (name !== undefined && isReceiver(context, target.base)) {
    return (value) => b.assign(receiverField(name, site), storedIn(context, target.base, b.self(), name, value));
  }
  const owner = hold(target.base);
  if (name !== undefined) {
    const hasDefault = context.knowledge.hasDefault(target.base, name);
    const access = context.knowledge.writing(target.base);
    const isEnvironment = target.base.type === "Identifier" && target.base.name === "_ENV";
    const store = storeField(
      context,
      access === Access.General ? (isEnvironment ? "guarded" : "writable") : access,
      owner,
      name,
      site,
    );
    if (!hasDefault) return store;
    return (value) =>
      (isTrivial(owner) && access !== Access.General) || !types.mayBeNil(value.type)
        ? store({ js: storedIn(context, target.base, owner, name, value), type: types.ANY })
        : context.operation("setIndex", [owner, b.string(name), boxed(context, value)], site);
  }
  const peeked = context.peeksAtItems && !context.operationsYield ? reusable(context, owner) : undefined;
  const key = hold((target as Lua.IndexExpression).index);
  if (peeked) {
    const array = b.optionalMembers(peeked.again, "_array");
    return (value) => context.helper("setItem", [peeked.first, key, boxed(context, value), array], site);
  }
  return (value) => context.operation("setIndex", [owner, key, boxed(context, value)], site);
}

/** Nil must not stay in an instance's property, where it would hide the value that its class has. */
function storedIn(
  context: Context,
  owner: Lua.Expression,
  js: JS.Expression,
  name: string,
  value: Lowered,
): JS.Expression {
  if (!types.mayBeNil(value.type) || !context.knowledge.hasDefault(owner, name)) return boxed(context, value);
  const cleared = context.helper("cleared", [js, b.string(name)]);
  return value.type.kind === "nil" ? cleared : b.logical(value.js, "??", cleared);
}

function storeField(
  context: Context,
  guard: "writable" | "guarded" | Access,
  owner: JS.Expression,
  name: string,
  site: Site,
): Store {
  if (context.operationsYield && guard !== Access.Plain)
    return (value) => context.operation("setIndex", [owner, b.string(name), boxed(context, value)], site);
  const place =
    typeof guard === "string"
      ? plainField(context, context.helper(guard, [owner], site), name, Access.Plain, site)
      : plainField(context, owner, name, guard, site);
  return (value) => b.assign(place, boxed(context, value));
}

export function lowerFunctionStatement(context: Context, node: Lua.FunctionDeclaration): JS.Statement[] {
  const target = node.identifier!;
  if (!node.isLocal) {
    const store = storeTo(context, target, (operand) => lowerValue(context, operand), node.range[0]);
    return [b.statement(store({ js: lowerFunction(context, node), type: types.FUNCTION }))];
  }
  const variable = context.scopes.variableOf(target as Lua.Identifier)!;
  const name = b.id(context.names.declare(variable));
  const js = lowerFunction(context, node);
  if (js.type === "FunctionExpression" && !variable.isReassigned)
    return [{ ...js, type: "FunctionDeclaration", id: name }];
  return [b.declare(variable.isReassigned ? "let" : "const", [name, js])];
}
