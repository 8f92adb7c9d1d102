import { dialect } from "./dialect";
import { operationError } from "./errors";
import { callMetamethod, describeType, metatableOf } from "./metatables";
import { Float, Thread, double, isNumber, truthy, typeName, type LuaNumber, type Table, type Value } from "./values";

/** JavaScript compares a number with a bigint exactly. */
function plain(value: LuaNumber): number | bigint {
  return typeof value === "object" ? value.value : value;
}

function equalNumbers(a: Value, b: Value): boolean {
  return isNumber(a) && isNumber(b) && plain(a) <= plain(b) && plain(a) >= plain(b);
}

export function rawEqual(a: Value, b: Value): boolean {
  return a === b || equalNumbers(a, b);
}

export function eq(a: Value, b: Value): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b;
  return typeof a === "object" && typeof b === "object" ? a === b || equalObjects(a, b) : equalOthers(a, b);
}

function equalOthers(a: Value, b: Value): boolean {
  if (a === undefined || b === undefined || typeof a === "string") return a === b;
  if (typeof a === "bigint" || typeof b === "bigint") return equalNumbers(a, b);
  return typeof a === "object" || typeof b === "object" ? double(a) === double(b) : a === b;
}

function equalObjects(a: object, b: object): boolean {
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  return equalByMetamethod(a as Table, b as Table);
}

function equalByMetamethod(a: Table, b: Table): boolean {
  const first = a._meta?.$__eq;
  const second = b._meta?.$__eq;
  if ((first === undefined && second === undefined) || typeName(a) !== typeName(b) || a instanceof Thread) return false;
  return (dialect.level >= 53 || first === second) && truthy(callMetamethod(first ?? second, a, b));
}

export function lt(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : lessThan(a, b);
}

export function le(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : lessOrEqual(a, b);
}

export function gt(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : lessThan(b, a);
}

export function ge(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : lessOrEqual(b, a);
}

function lessThan(a: Value, b: Value): boolean {
  if (typeof a === "string" && typeof b === "string") return a < b;
  const x = double(a);
  const y = double(b);
  return x === x && y === y ? x < y : lessThanOthers(a, b);
}

function lessThanOthers(a: Value, b: Value): boolean {
  if (isNumber(a) && isNumber(b)) return plain(a) < plain(b);
  return truthy(callMetamethod(orderHandler("$__lt", a, b) ?? orderError(a, b), a, b));
}

function lessOrEqual(a: Value, b: Value): boolean {
  if (typeof a === "string" && typeof b === "string") return a <= b;
  const x = double(a);
  const y = double(b);
  return x === x && y === y ? x <= y : lessOrEqualOthers(a, b);
}

/** Without `__le` the answer is `not (b < a)`. While the call is deferred, `true` asks for that negation. */
function lessOrEqualOthers(a: Value, b: Value): boolean {
  if (isNumber(a) && isNumber(b)) return plain(a) <= plain(b);
  const handler = orderHandler("$__le", a, b);
  if (handler !== undefined) return truthy(callMetamethod(handler, a, b));
  return !truthy(callMetamethod(orderHandler("$__lt", b, a) ?? orderError(a, b), b, a));
}

function orderHandler(event: "$__lt" | "$__le", a: Value, b: Value): Value {
  const first = metatableOf(a)?.[event];
  if (dialect.level > 51) return first ?? metatableOf(b)?.[event];
  return typeName(a) === typeName(b) && first === metatableOf(b)?.[event] ? first : undefined;
}

function orderError(a: Value, b: Value): never {
  const [first, second] = [describeType(a), describeType(b)];
  operationError(`attempt to compare ${first === second ? `two ${first} values` : `${first} with ${second}`}`);
}
