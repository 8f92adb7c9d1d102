import { exactInteger, toNumber } from "./conversions";
import { dialect } from "./dialect";
import { operationError } from "./errors";
import { addIntegers } from "./integers";
import { describeType } from "./metatables";
import { float, isInteger, toDouble, type Integer, type LuaNumber, type Value } from "./values";

/** An operand of a numeric `for`. */
function checked(value: Value, role: string): LuaNumber {
  const number = toNumber(value);
  if (number !== undefined) return number;
  if (dialect.level < 54) operationError(`'for' ${role} must be a number`);
  operationError(`bad 'for' ${role} (number expected, got ${describeType(value)})`);
}

/** The limit of a loop that counts from a small integer in small steps, and so can never get near 2^53. */
export function forLimit(limit: Value): number {
  return typeof limit === "number" ? limit : toDouble(checked(limit, "limit"));
}

/** The limit of a loop with a constant step and any start. A float loop runs once when its limit is not a number. */
export function forBound(limit: Value, start: Value, stride: number): number | bigint {
  if (typeof limit === "number" && limit === limit) return limit;
  const bound = checked(limit, "limit");
  if (dialect.hasIntegers && isInteger(start)) return integerLimit(bound, stride);
  return bound !== bound && dialect.level === 54 ? once(toDouble(checked(start, "initial value"))) : toDouble(bound);
}

/** A limit that only the first comparison meets, even when the counter is too large for its step to move it. */
function once(limit: number): number {
  const answers = [limit];
  return { valueOf: () => answers.pop() ?? NaN } as number;
}

/** An integer loop takes NaN for a limit below every integer. */
function integerLimit(limit: LuaNumber, stride: Integer): number | bigint {
  if (typeof limit === "bigint") return limit;
  return limit !== limit ? -Infinity : stride < 0 ? Math.ceil(toDouble(limit)) : Math.floor(toDouble(limit));
}

export function forStart(start: Value, stride: number): LuaNumber {
  if (Number.isSafeInteger(start) || typeof start === "bigint") return start as Integer;
  const value = toDouble(checked(start, "initial value"));
  return float(hasExactStart() ? value : value - stride + stride);
}

/** Gives undefined, which ends the loop, rather than wrap around or go on from NaN. */
export function forNext(counter: LuaNumber, stride: number): LuaNumber | undefined {
  const isSmall = typeof counter === "number" && (counter | 0) === counter && (stride | 0) === stride;
  return isSmall ? counter + stride : advance(counter, stride);
}

function advance(counter: LuaNumber, stride: number): LuaNumber | undefined {
  if (!isInteger(counter)) return counter === counter ? float(toDouble(counter) + stride) : undefined;
  const next = addIntegers(counter, stride);
  return next > counter === stride > 0 ? next : undefined;
}

/** The other versions step back from the start, then forward, which can round. */
function hasExactStart(): boolean {
  return dialect.level === 54 || dialect.version === "jit";
}

/** One run of any other numeric `for`. After `step` gives true, `value` is the variable. */
export interface Range {
  value: Value;
  step(): boolean;
}

class SafeRange implements Range {
  value: number;

  constructor(
    start: number,
    private readonly limit: number,
    private readonly stride: number,
  ) {
    this.value = start - stride;
  }

  step(): boolean {
    const value = (this.value += this.stride);
    return this.stride > 0 ? value <= this.limit : value >= this.limit;
  }
}

export function range(start: Value, limit: Value, stride: Value): Range {
  const isSmall = (value: Value): value is number => typeof value === "number" && (value | 0) === value;
  if (isSmall(start) && isSmall(limit) && isSmall(stride) && stride !== 0) return new SafeRange(start, limit, stride);
  const values =
    dialect.hasIntegers && isInteger(start) && isInteger(stride)
      ? integers(start, limit, stride)
      : floats(start, limit, stride);
  return {
    value: undefined,
    step(): boolean {
      return (this.value = values()) !== undefined;
    },
  };
}

function checkStride(stride: number | bigint): void {
  if (stride === 0 && dialect.level === 54) operationError("'for' step is zero");
}

function integers(start: Integer, limitValue: Value, stride: Integer): () => Value {
  checkStride(stride);
  const rounded = integerLimit(checked(limitValue, "limit"), stride);
  const limit = exactInteger(rounded) ?? rounded;
  let next: Integer | undefined = start;
  return () => {
    const value = next;
    if (value === undefined || !(stride > 0 ? value <= limit : value >= limit)) return undefined;
    next = addIntegers(value, stride);
    const hasWrapped = stride > 0 ? next < value : next > value;
    if (hasWrapped) next = undefined;
    return value;
  };
}

function floats(startValue: Value, limitValue: Value, strideValue: Value): () => Value {
  if (dialect.level < 53) checked(startValue, "initial value");
  const limit = toDouble(checked(limitValue, "limit"));
  const stride = toDouble(checked(strideValue, "step"));
  const start = toDouble(checked(startValue, "initial value"));
  checkStride(stride);
  const isExactStart = hasExactStart();
  let value = isExactStart ? start : start - stride;
  let isFirst = isExactStart;
  // LuaJIT goes by the sign bit.
  const countsUp = stride > 0 || (dialect.version === "jit" && Object.is(stride, 0));
  return () => {
    if (!isFirst) value += stride;
    const runs =
      isFirst && dialect.level === 54
        ? !(stride > 0 ? limit < value : value < limit)
        : countsUp
          ? value <= limit
          : limit <= value;
    isFirst = false;
    return runs ? float(value) : undefined;
  };
}
