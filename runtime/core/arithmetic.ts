// Each operator settles the usual cases in a function small enough for V8 to inline, and leaves the rest to `calculate`.
import { toNumber } from "./conversions";
import { dialect } from "./dialect";
import { operandError, operationError, raise } from "./errors";
import { callMetamethod, metatableOf, stringStandIn } from "./metatables";
import {
  double,
  float,
  isInteger,
  isNumber,
  isTable,
  toDouble,
  typeName,
  type Integer,
  type LuaNumber,
  type Value,
} from "./values";
import { floatPower } from "./power";
import { addIntegers, floorDivideIntegers, moduloIntegers, multiplyIntegers, subtractIntegers } from "./integers";

interface Operator {
  event: `$__${string}`;
  onFloats(a: number, b: number): number;
  onIntegers?(a: Integer, b: Integer, refuse?: typeof operationError): Integer;
}

const ADD: Operator = { event: "$__add", onFloats: (a, b) => a + b, onIntegers: addIntegers };
const SUB: Operator = { event: "$__sub", onFloats: (a, b) => a - b, onIntegers: subtractIntegers };
const MUL: Operator = { event: "$__mul", onFloats: (a, b) => a * b, onIntegers: multiplyIntegers };
const DIV: Operator = { event: "$__div", onFloats: (a, b) => a / b };
const POW: Operator = { event: "$__pow", onFloats: floatPower };
const MOD: Operator = { event: "$__mod", onFloats: floatModulo, onIntegers: moduloIntegers };
const IDIV: Operator = { event: "$__idiv", onFloats: (a, b) => Math.floor(a / b), onIntegers: floorDivideIntegers };
const UNM: Operator = { event: "$__unm", onFloats: (a) => -a, onIntegers: (a) => subtractIntegers(0, a) };

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (((a | 0) === a && (b | 0) === b) || Math.floor(sum) !== sum) return sum;
  }
  return addOthers(a, b);
}

function hasBigInteger(a: Value, b: Value): boolean {
  return typeof a === "bigint" ? isInteger(b) : typeof b === "bigint" && isInteger(a);
}

function addOthers(a: Value, b: Value): Value {
  const handler = isTable(a) ? a._meta?.$__add : undefined;
  if (handler !== undefined) return callMetamethod(handler, a, b);
  if (hasBigInteger(a, b)) return addIntegers(a as Integer, b as Integer);
  return confirm(double(a) + double(b), ADD, a, b);
}

export function sub(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (((a | 0) === a && (b | 0) === b) || Math.floor(difference) !== difference) return difference;
  }
  return subOthers(a, b);
}

function subOthers(a: Value, b: Value): Value {
  const handler = isTable(a) ? a._meta?.$__sub : undefined;
  if (handler !== undefined) return callMetamethod(handler, a, b);
  if (hasBigInteger(a, b)) return subtractIntegers(a as Integer, b as Integer);
  return confirm(double(a) - double(b), SUB, a, b);
}

export function mul(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (Math.floor(product) !== product) return product;
    if ((a | 0) === a && (b | 0) === b && (product | 0) === product && product !== 0) return product;
  }
  return mulOthers(a, b);
}

function mulOthers(a: Value, b: Value): Value {
  const handler = isTable(a) ? a._meta?.$__mul : undefined;
  if (handler !== undefined) return callMetamethod(handler, a, b);
  if (hasBigInteger(a, b)) return multiplyIntegers(a as Integer, b as Integer);
  return confirm(double(a) * double(b), MUL, a, b);
}

export function div(a: Value, b: Value): Value {
  const quotient = double(a) / double(b);
  return quotient === quotient ? float(quotient) : calculate(DIV, a, b);
}

export function mod(a: Value, b: Value): Value {
  const isPlain = typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b && a > 0 && b > 0;
  return isPlain ? (a | 0) % (b | 0) : modOthers(a, b);
}

function modOthers(a: Value, b: Value): Value {
  if (dialect.hasIntegers && isInteger(a) && isInteger(b)) return moduloIntegers(a, b);
  const remainder = floatModulo(double(a), double(b));
  return remainder === remainder ? float(remainder) : calculate(MOD, a, b);
}

export function idiv(a: Value, b: Value): Value {
  const isPlain = typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b && b > 0;
  return isPlain ? Math.floor(a / b) : calculate(IDIV, a, b);
}

export function pow(a: Value, b: Value): Value {
  const base = double(a);
  const exponent = double(b);
  return base === base && exponent === exponent ? float(floatPower(base, exponent)) : calculate(POW, a, b);
}

export function neg(a: Value): Value {
  return typeof a === "number" && a !== 0 ? -a : calculate(UNM, a, a);
}

// Where one operand is a float and neither has a metamethod. A float may come unboxed, and the result does.
// The `+` tells V8 that both ways give a number, so it keeps the result in a register.

export function fadd(a: Value, b: Value): number {
  return typeof a === "number" && typeof b === "number" ? a + b : +onDoubles(ADD, a, b);
}

export function fsub(a: Value, b: Value): number {
  return typeof a === "number" && typeof b === "number" ? a - b : +onDoubles(SUB, a, b);
}

export function fmul(a: Value, b: Value): number {
  return typeof a === "number" && typeof b === "number" ? a * b : +onDoubles(MUL, a, b);
}

export function fdiv(a: Value, b: Value): number {
  return typeof a === "number" && typeof b === "number" ? a / b : +onDoubles(DIV, a, b);
}

function onDoubles(operator: Operator, a: Value, b: Value): number {
  const [x, y] = [toNumber(a), toNumber(b)];
  if (x === undefined || y === undefined) return onOthers(operator, a, b) as never;
  return operator.onFloats(toDouble(x), toDouble(y));
}

export function floatModulo(a: number, b: number): number {
  if (dialect.level < 53) return a - Math.floor(a / b) * b;
  // `%` on doubles is a slow call, and a wrapped angle or position is seldom more than one turn out.
  if (a >= 0 && a < b + b) return a < b ? a : a - b;
  const remainder = a % b;
  return (remainder > 0 ? b < 0 : remainder < 0 && b > 0) ? remainder + b : remainder;
}

/** `guess` is the result in doubles, which is right for floats, and for integers while it is a safe one. */
function confirm(guess: number, operator: Operator, a: Value, b: Value): Value {
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b) || !dialect.hasIntegers) {
    if (guess === guess) return float(guess);
  } else if (Math.abs(guess) < 2 ** 53) {
    return guess + 0;
  }
  return calculate(operator, a, b);
}

function calculate(operator: Operator, a: Value, b: Value): Value {
  return isNumber(a) && isNumber(b) ? onNumbers(operator, a, b) : onOthers(operator, a, b);
}

function onNumbers(operator: Operator, a: LuaNumber, b: LuaNumber, refuse?: typeof operationError): LuaNumber {
  if (operator.onIntegers && dialect.hasIntegers && isInteger(a) && isInteger(b))
    return operator.onIntegers(a, b, refuse);
  return float(operator.onFloats(toDouble(a), toDouble(b)));
}

function onOthers(operator: Operator, a: Value, b: Value): Value {
  const hasString = typeof a === "string" || typeof b === "string";
  // Lua 5.4 converts strings in the string metatable, which a program may have changed, or this one may not have.
  const convertsHere = hasString && (dialect.level < 54 || (metatableOf("") ?? stringStandIn) === stringStandIn);
  if (convertsHere) {
    const [x, y] = [toNumber(a), toNumber(b)];
    // Only 5.4 divides numerals as integers, and does it in a library function, whose errors have no position.
    if (x !== undefined && y !== undefined)
      return onNumbers(operator, dialect.level === 53 ? float(toDouble(x)) : x, y, raise);
  }
  const handler = metatableOf(a)?.[operator.event] ?? metatableOf(b)?.[operator.event];
  if (handler !== undefined) return callMetamethod(handler, a, b);
  if (convertsHere && dialect.level === 54) {
    operationError(`attempt to ${operator.event.slice(3)} a '${typeName(a)}' with a '${typeName(b)}'`);
  }
  const blamesSecond = dialect.level < 54 ? toNumber(a) !== undefined : isNumber(a);
  operandError("perform arithmetic on", blamesSecond ? b : a, blamesSecond ? 1 : 0);
}

// A site may compute a whole expression on plain numbers, and keep the result if these vouch for it. Each is under
// 28 bytes of bytecode and calls nothing of ours, which V8 always inlines.

export function isFraction(value: number): boolean {
  return value > Math.floor(value);
}

export function isSafe(value: number): boolean {
  return Math.abs(value) < 2 ** 53;
}

/** A zero could be -0. */
export function isSafeProduct(value: number): boolean {
  return value * value < 2 ** 104 && value !== 0;
}

/** Spoils a step that, done on integers, could have needed more than 53 bits. */
export function exact(value: number): number {
  return value * value < 2 ** 104 ? value : 0 / 0;
}
