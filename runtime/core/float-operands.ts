// Operators with one operand that is a float and comes unboxed, on the side where the name has it. It gets its box
// only when the other operand is no plain number, since a metamethod can tell.
import { add, div, mul, sub } from "./arithmetic";
import { ge, gt, le, lt } from "./comparison";
import { float, type Value } from "./values";

export function addFloat(a: Value, b: number): Value {
  return typeof a === "number" ? float(a + b) : add(a, float(b));
}

export function floatAdd(a: number, b: Value): Value {
  return typeof b === "number" ? float(a + b) : add(float(a), b);
}

export function subFloat(a: Value, b: number): Value {
  return typeof a === "number" ? float(a - b) : sub(a, float(b));
}

export function floatSub(a: number, b: Value): Value {
  return typeof b === "number" ? float(a - b) : sub(float(a), b);
}

export function mulFloat(a: Value, b: number): Value {
  return typeof a === "number" ? float(a * b) : mul(a, float(b));
}

export function floatMul(a: number, b: Value): Value {
  return typeof b === "number" ? float(a * b) : mul(float(a), b);
}

export function divFloat(a: Value, b: number): Value {
  return typeof a === "number" ? float(a / b) : div(a, float(b));
}

export function floatDiv(a: number, b: Value): Value {
  return typeof b === "number" ? float(a / b) : div(float(a), b);
}

export function ltFloat(a: Value, b: number): boolean {
  return typeof a === "number" ? a < b : lt(a, float(b));
}

export function floatLt(a: number, b: Value): boolean {
  return typeof b === "number" ? a < b : lt(float(a), b);
}

export function leFloat(a: Value, b: number): boolean {
  return typeof a === "number" ? a <= b : le(a, float(b));
}

export function floatLe(a: number, b: Value): boolean {
  return typeof b === "number" ? a <= b : le(float(a), b);
}

export function gtFloat(a: Value, b: number): boolean {
  return typeof a === "number" ? a > b : gt(a, float(b));
}

export function floatGt(a: number, b: Value): boolean {
  return typeof b === "number" ? a > b : gt(float(a), b);
}

export function geFloat(a: Value, b: number): boolean {
  return typeof a === "number" ? a >= b : ge(a, float(b));
}

export function floatGe(a: number, b: Value): boolean {
  return typeof b === "number" ? a >= b : ge(float(a), b);
}
