// What each operator gives for what it is given. A type also fixes how the value is held in JavaScript.
import type * as Lua from "../ast";

export type Type =
  /** An integer within these safe bounds, so a plain number. */
  | { kind: "integer"; min: number; max: number }
  /** A float held as a plain number even when it is whole: it needs `float` to become a Lua value. */
  | { kind: "float" }
  /** A number of either kind. */
  | { kind: "number" }
  | { kind: "nil" | "boolean" | "string" | "table" | "function" | "any" };

export const ANY: Type = { kind: "any" };
export const BOOLEAN: Type = { kind: "boolean" };
export const FLOAT: Type = { kind: "float" };
export const FUNCTION: Type = { kind: "function" };
export const NIL: Type = { kind: "nil" };
export const NUMBER: Type = { kind: "number" };
export const STRING: Type = { kind: "string" };
export const TABLE: Type = { kind: "table" };

const LONGEST_STRING = 2 ** 31 - 1;

export function integerWithin(min: number, max: number): Type {
  return Number.isSafeInteger(min) && Number.isSafeInteger(max) ? { kind: "integer", min, max } : NUMBER;
}

/** Held as a plain JavaScript number. */
export function isPlainNumber(type: Type): boolean {
  return type.kind === "integer" || type.kind === "float";
}

export function isNumeric(type: Type): boolean {
  return isPlainNumber(type) || type.kind === "number";
}

export function isAlwaysTrue(type: Type): boolean {
  return type.kind !== "any" && type.kind !== "nil" && type.kind !== "boolean";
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
  return a.kind === b.kind ? a : isNumeric(a) && isNumeric(b) ? NUMBER : ANY;
}

export function literalType({ value, isFloat }: Lua.NumericLiteral): Type {
  return isFloat ? FLOAT : integerWithin(Number(value), Number(value));
}

export function unaryType(operator: Lua.UnaryExpression["operator"], operand: Type): Type {
  if (operator === "not") return BOOLEAN;
  if (operator === "#") return operand.kind === "string" ? integerWithin(0, LONGEST_STRING) : ANY;
  if (operand.kind !== "integer") return !isNumeric(operand) ? ANY : operator === "-" ? operand : NUMBER;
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
  if (left.kind === "float" || right.kind === "float") return FLOAT;
  return left.kind === "integer" && right.kind === "integer" ? integerType(operator, left, right) : NUMBER;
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
  if (b.min <= 0) return NUMBER;
  return operator === "%" ? integerWithin(0, b.max - 1) : integerWithin(Math.min(a.min, 0), Math.max(a.max, 0));
}

function bitwiseType(operator: Lua.BitwiseOperator, a: Type, b: Type): Type {
  const bound = (type: Type): number => (type.kind === "integer" && type.min >= 0 ? type.max : Infinity);
  if (operator === "&") return integerWithin(0, Math.min(bound(a), bound(b)));
  if (operator === "<<") return bound(b) < 64 ? integerWithin(0, bound(a) * 2 ** bound(b)) : NUMBER;
  if (operator === ">>") return bound(b) < Infinity ? integerWithin(0, bound(a)) : NUMBER;
  const largest = Math.max(bound(a), bound(b));
  return largest < Infinity ? integerWithin(0, 2 ** largest.toString(2).length - 1) : NUMBER;
}
