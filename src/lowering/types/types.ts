// What each operator gives for what it is given. A type also fixes how the value is held in JavaScript.
import type * as Lua from "../../frontend/ast";
import * as kinds from "../../standard/kinds";

export type Type =
  /** An integer within these safe bounds, so a plain number. */
  | { kind: "integer"; min: number; max: number }
  /** A float held as a plain number even when it is whole: it needs `float` to become a Lua value. */
  | { kind: "float" }
  /** A number as Lua values hold it: perhaps a box or a bigint. */
  | { kind: "number"; subtype?: "integer" | "float" }
  | { kind: "nil" | "boolean" | "string" | "table" | "function" }
  /** `kinds` are those that the model allows it. */
  | { kind: "any"; kinds?: number };

export const ANY: Type = { kind: "any" };
export const BOOLEAN: Type = { kind: "boolean" };
export const FLOAT: Type = { kind: "float" };
export const FUNCTION: Type = { kind: "function" };
export const NIL: Type = { kind: "nil" };
export const NUMBER: Type = { kind: "number" };
export const STRING: Type = { kind: "string" };
export const TABLE: Type = { kind: "table" };

const ANY_INTEGER: Type = { kind: "number", subtype: "integer" };
const ANY_FLOAT: Type = { kind: "number", subtype: "float" };
const SMALL_INTEGER: Type = { kind: "integer", min: 0, max: 2 ** 32 };

const LONGEST_STRING = 2 ** 31 - 1;

/** The type of a Lua value that is of these kinds. */
export function typeOfKinds(allowed: number, hasIntegers: boolean): Type {
  const isOnly = (some: number): boolean => kinds.isOnly(allowed, some);
  if (isOnly(kinds.NUMBER)) {
    if (!hasIntegers) return FLOAT;
    if (allowed === kinds.SMALL) return SMALL_INTEGER;
    return allowed === kinds.FLOAT ? ANY_FLOAT : allowed & kinds.FLOAT ? NUMBER : ANY_INTEGER;
  }
  if (allowed === kinds.STRING) return STRING;
  if (isOnly(kinds.BOOLEAN)) return BOOLEAN;
  if (isOnly(kinds.TABLE | kinds.INSTANCE)) return TABLE;
  if (allowed === kinds.FUNCTION) return FUNCTION;
  return allowed === 0 ? ANY : { kind: "any", kinds: allowed };
}

/** Whether the model may know more. Such a value is held as a Lua value, as the model's types are. */
export function isVague(type: Type): boolean {
  return type.kind === "any" || type === NUMBER;
}

export function isInteger(type: Type): boolean {
  return type.kind === "integer" || (type.kind === "number" && type.subtype === "integer");
}

function isFloat(type: Type): boolean {
  return type.kind === "float" || (type.kind === "number" && type.subtype === "float");
}

function excludes(type: Type, unwanted: number): boolean {
  return type.kind === "any" && type.kinds !== undefined && (type.kinds & (unwanted | kinds.FOREIGN)) === 0;
}

export function mayBeFalse(type: Type): boolean {
  return type.kind === "boolean" || (type.kind === "any" && !excludes(type, kinds.FALSE));
}

export function mayBeNil(type: Type): boolean {
  return type.kind === "nil" || (type.kind === "any" && !excludes(type, kinds.NIL));
}

/** JavaScript takes it for true exactly when Lua does: it is never 0, NaN or an empty string. */
export function testsAlike(type: Type): boolean {
  return ["nil", "boolean", "table", "function"].includes(type.kind) || excludes(type, kinds.NUMBER | kinds.TEXT);
}

/** `===` decides whether it equals any other value. */
export function isComparedByIdentity(type: Type): boolean {
  const others = kinds.NUMBER | kinds.TABLE | kinds.INSTANCE;
  return ["nil", "boolean", "string", "function"].includes(type.kind) || excludes(type, others);
}

export function integerWithin(min: number, max: number): Type {
  return Number.isSafeInteger(min) && Number.isSafeInteger(max) ? { kind: "integer", min, max } : ANY_INTEGER;
}

/** Held as a plain JavaScript number. */
export function isPlainNumber(type: Type): boolean {
  return type.kind === "integer" || type.kind === "float";
}

export function isNumeric(type: Type): boolean {
  return isPlainNumber(type) || type.kind === "number";
}

export function isAlwaysTrue(type: Type): boolean {
  return !mayBeFalse(type) && !mayBeNil(type);
}

export function isWithin(type: Type, min: number, max: number): boolean {
  return type.kind === "integer" && type.min >= min && type.max <= max;
}

export function isInt32(type: Type): boolean {
  return isWithin(type, -(2 ** 31), 2 ** 31 - 1);
}

export function join(a: Type, b: Type): Type {
  if (a.kind === "integer" && b.kind === "integer")
    return integerWithin(Math.min(a.min, b.min), Math.max(a.max, b.max));
  if (a === b || (a.kind === b.kind && a.kind !== "any" && a.kind !== "number")) return a;
  if (!isNumeric(a) || !isNumeric(b)) return ANY;
  return isInteger(a) && isInteger(b) ? ANY_INTEGER : isFloat(a) && isFloat(b) ? FLOAT : NUMBER;
}

export function literalType({ value, isFloat }: Lua.NumericLiteral): Type {
  return isFloat ? FLOAT : integerWithin(Number(value), Number(value));
}

export function unaryType(operator: Lua.UnaryExpression["operator"], operand: Type): Type {
  if (operator === "not") return BOOLEAN;
  if (operator === "#") return operand.kind === "string" ? integerWithin(0, LONGEST_STRING) : ANY;
  if (operand.kind !== "integer") return !isNumeric(operand) ? ANY : operator === "-" ? operand : ANY_INTEGER;
  const offset = operator === "-" ? 0 : -1;
  return integerWithin(offset - operand.max, offset - operand.min);
}

export function logicalType(operator: "and" | "or", left: Type, right: Type): Type {
  if (isAlwaysTrue(left)) return operator === "and" ? right : left;
  return join(left, right);
}

export function binaryType(operator: Lua.BinaryExpression["operator"], left: Type, right: Type): Type {
  switch (operator) {
    case "==":
    case "~=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return BOOLEAN;
    case "..":
      return isText(left) && isText(right) ? STRING : ANY;
  }
  if (!isNumeric(left) || !isNumeric(right)) return ANY;
  if (operator === "/" || operator === "^") return FLOAT;
  if (isBitwise(operator)) return bitwiseType(operator, left, right);
  if (isFloat(left) || isFloat(right)) return FLOAT;
  if (left.kind === "integer" && right.kind === "integer") return integerType(operator, left, right);
  if (!isInteger(left) || !isInteger(right)) return NUMBER;
  const isRemainder = operator === "%" && right.kind === "integer" && right.min > 0;
  return isRemainder ? integerWithin(0, right.max - 1) : ANY_INTEGER;
}

export function isText(type: Type): boolean {
  return type.kind === "string" || isNumeric(type);
}

export function isBitwise(operator: string): operator is Lua.BitwiseOperator {
  return ["&", "|", "~", "<<", ">>"].includes(operator);
}

interface Bounds {
  min: number;
  max: number;
}

function integerType(operator: string, a: Bounds, b: Bounds): Type {
  if (operator === "+") return integerWithin(a.min + b.min, a.max + b.max);
  if (operator === "-") return integerWithin(a.min - b.max, a.max - b.min);
  if (operator === "*") {
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
    return integerWithin(Math.min(...corners) + 0, Math.max(...corners) + 0);
  }
  if (b.min <= 0) return ANY_INTEGER;
  return operator === "%" ? integerWithin(0, b.max - 1) : integerWithin(Math.min(a.min, 0), Math.max(a.max, 0));
}

function bitwiseType(operator: Lua.BitwiseOperator, a: Type, b: Type): Type {
  const bound = (type: Type): number => (type.kind === "integer" && type.min >= 0 ? type.max : Infinity);
  if (operator === "&") return integerWithin(0, Math.min(bound(a), bound(b)));
  if (operator === "<<") return bound(b) < 64 ? integerWithin(0, bound(a) * 2 ** bound(b)) : ANY_INTEGER;
  if (operator === ">>") return bound(b) < Infinity ? integerWithin(0, bound(a)) : ANY_INTEGER;
  const largest = Math.max(bound(a), bound(b));
  return largest < Infinity ? integerWithin(0, 2 ** largest.toString(2).length - 1) : ANY_INTEGER;
}
