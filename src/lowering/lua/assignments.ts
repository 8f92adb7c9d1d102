import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { FUNCTION } from "../../frontend/facts/types";
import { containsCall } from "../../frontend/walk";
import * as b from "../builders";
import type { Context, Lowered } from "../context";
import type { Site } from "../marks";
import { environmentOf, fieldName, globalSite, isReceiver, keyOffset, receiverField } from "./access";
import { lowerValue } from "./expressions";
import { lowerFunction } from "./functions";
import { adjust } from "./locals";
import { placeOf } from "./upvalues";
import { siteOf } from "./operand-names";
import { boxed, heldAs, isReadLate, isTrivial, reusable } from "./values";

type Store = (value: Lowered) => JS.Expression;
/** Evaluates a target's table or key now, if the order matters, and gives what to use later. */
type Hold = (node: Lua.Expression) => JS.Expression;

export function lowerAssignment(context: Context, node: Lua.AssignmentStatement): JS.Statement[] {
  const { variables: targets, init } = node;
  const [target] = targets;
  const offset = node.range[1] - 1;
  const isSingle = targets.length === 1 && init.length === 1;
  // A call could change the table's metatable or array, or a local that Lua reads late.
  if (isSingle && !isSensitive(context, target, init[0])) {
    const store = storeTo(context, target, (operand) => lowerValue(context, operand), offset);
    return [b.statement(store(adjust(context, init, 1).values[0]))];
  }
  const statements: JS.Statement[] = [];
  const keep = (js: JS.Expression): JS.Expression => {
    const temporary = context.temporary();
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
      : operand.type.endsWith("Literal");
  };
  const isUnchanging = (operand: Lua.Expression): boolean => isStable(operand) && !isReadLate(context, operand);
  const hold: Hold = (operand) =>
    isStable(operand) ? lowerValue(context, operand) : keep(lowerValue(context, operand));
  const stores = targets.map((each) => storeTo(context, each, hold, offset));
  const { values, surplus } = adjust(context, init, targets.length);
  const isFixed = (js: JS.Expression, i: number): boolean =>
    isTrivial(js) && (i >= init.length || isUnchanging(init[i]));
  const kept = values.map(({ js, type }, i) => ({ js: isFixed(js, i) ? js : keep(js), type }));
  // Lua assigns from right to left.
  return [...statements, ...surplus, ...stores.map((store, i) => b.statement(store(kept[i]))).reverse()];
}

function isSensitive(context: Context, target: Lua.AssignmentTarget, value: Lua.Expression): boolean {
  if (target.type === "Identifier") return false;
  if (fieldName(target) !== undefined) return !isReceiver(context, target.base) && containsCall(value);
  return containsCall(value) || containsCall((target as Lua.IndexExpression).index);
}

function storeTo(context: Context, target: Lua.AssignmentTarget, hold: Hold, offset: number): Store {
  if (target.type === "Identifier") {
    const variable = context.scopes.variableOf(target);
    if (!variable)
      return storeField(context, "guarded", environmentOf(context, target), target.name, {
        ...globalSite(context, target),
        offset,
      });
    const name = placeOf(context, variable);
    return (value) => b.assign(name, heldAs(context, value, context.file.inference.typeOf(variable)));
  }
  const name = fieldName(target);
  const site = siteOf(context, Math.max(offset, keyOffset(target)), target.base);
  if (name !== undefined && isReceiver(context, target.base)) {
    return (value) => b.assign(receiverField(context, name, site), boxed(context, value));
  }
  const owner = hold(target.base);
  const isEnvironment = target.base.type === "Identifier" && target.base.name === "_ENV";
  if (name !== undefined) return storeField(context, isEnvironment ? "guarded" : "writable", owner, name, site);
  const key = hold((target as Lua.IndexExpression).index);
  if (!context.runsOnce && !context.operationsYield) {
    const { first, again } = reusable(context, owner);
    return (value) =>
      context.helper("setItem", [b.optionalMembers(first, "_array"), again, key, boxed(context, value)], site);
  }
  return (value) => context.operation("setIndex", [owner, key, boxed(context, value)], site);
}

function storeField(
  context: Context,
  guard: "writable" | "guarded",
  owner: JS.Expression,
  name: string,
  site: Site,
): Store {
  if (context.operationsYield)
    return (value) => context.operation("setIndex", [owner, b.string(name), boxed(context, value)], site);
  const property = b.isIdentifierName(name) ? context.file.marks.name(`$${name}`, site) : `$${name}`;
  return (value) => b.assign(b.member(context.helper(guard, [owner], site), property), boxed(context, value));
}

export function lowerFunctionStatement(context: Context, node: Lua.FunctionDeclaration): JS.Statement[] {
  const target = node.identifier!;
  if (!node.isLocal) {
    const store = storeTo(context, target, (operand) => lowerValue(context, operand), node.range[0]);
    return [b.statement(store({ js: lowerFunction(context, node), type: FUNCTION }))];
  }
  const variable = context.scopes.variableOf(target as Lua.Identifier)!;
  const name = b.id(context.names.declare(variable));
  const js = lowerFunction(context, node);
  if (js.type === "FunctionExpression" && !variable.isReassigned)
    return [{ ...js, type: "FunctionDeclaration", id: name }];
  return [b.declare(variable.isReassigned ? "let" : "const", [name, js])];
}
