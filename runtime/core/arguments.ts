// Argument checks for library functions. `count` is the function's `arguments.length`, which tells nil from no value.
import { exactInteger, toNumber, toText } from "./conversions";
import { dialect } from "./dialect";
import { frameAt, positionOf, raise } from "./errors";
import { describeType } from "./metatables";
import { Cursor } from "./traversal";
import { isTable, toDouble, type Integer, type LuaFunction, type LuaNumber, type Table, type Value } from "./values";
import { globals } from "./chunks";
import { byFrames, luaFrames } from "./stack";

function shortName(name: string): string {
  return name.replace(/.*\./, "");
}

export function argumentError(position: number, name: string, problem: string): never {
  raise(
    byFrames.argumentProblem?.(position, name, problem) ??
      `bad argument #${position} to '${shortName(name)}' (${problem})`,
  );
}

/** Lua names the function as its call does, and does not count `self`. `name` serves when the call is not known. */
export function argumentProblem(position: number, name: string, problem: string): string {
  const frame = frameAt(1);
  const callee = frame?.site?.isCall ? frame.site.operands[0] : undefined;
  if (callee?.kind === "method" && --position === 0)
    return `${positionOf(frame)}calling '${callee.name}' on bad self (${problem})`;
  const shown =
    callee?.name ?? (luaFrames(2).length < 2 ? shortName(name) : dialect.level === 51 ? "?" : qualify(name));
  return `${positionOf(frame)}bad argument #${position} to '${shown}' (${problem})`;
}

/** "string.rep" for "rep". A function whose name an earlier library also has gives its full name itself. */
export function qualify(name: string): string {
  if (name.includes(".")) return name;
  const isIn = (library: Value): boolean => isTable(library) && typeof library[`$${name}`] === "function";
  if (isIn(globals)) return name;
  for (const cursor = new Cursor(globals); cursor.step();) {
    const isStandard = /^(string|table|math|os|io|utf8|coroutine|debug|package|bit32)$/.test(toText(cursor.key) ?? "");
    if (isStandard && isIn(cursor.value)) return `${cursor.key}.${name}`;
  }
  return "?";
}

export function typeError(value: Value, position: number, name: string, count: number, expected: string): never {
  argumentError(position, name, `${expected} expected, got ${position > count ? "no value" : describeType(value)}`);
}

export function checkAny(position: number, name: string, count: number): void {
  if (position > count) argumentError(position, name, "value expected");
}

export function checkTable(value: Value, position: number, name: string, count: number): Table {
  return isTable(value) ? value : typeError(value, position, name, count, "table");
}

export function checkFunction(value: Value, position: number, name: string, count: number): LuaFunction {
  return typeof value === "function" ? value : typeError(value, position, name, count, "function");
}

export function checkString(value: Value, position: number, name: string, count: number): string {
  return typeof value === "string" ? value : (toText(value) ?? typeError(value, position, name, count, "string"));
}

/** Keeps the difference between an integer and a float. */
export function checkNumber(value: Value, position: number, name: string, count: number): LuaNumber {
  return typeof value === "number" ? value : (toNumber(value) ?? typeError(value, position, name, count, "number"));
}

export function checkDouble(value: Value, position: number, name: string, count: number): number {
  return typeof value === "number" ? value : toDouble(checkNumber(value, position, name, count));
}

/** The versions without integers cut the fraction off. */
export function checkInteger(value: Value, position: number, name: string, count: number): Integer {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  const number = checkNumber(value, position, name, count);
  if (!dialect.hasIntegers) return exactInteger(Math.trunc(number as number)) ?? -(2n ** 63n);
  return exactInteger(number) ?? argumentError(position, name, "number has no integer representation");
}

/** An integer used as a position or size: rounded beyond 2^53, where only its sign matters. */
export function checkIndex(value: Value, position: number, name: string, count: number): number {
  return typeof value === "number" && (value | 0) === value
    ? value | 0
    : Number(checkInteger(value, position, name, count));
}

export function optionalIndex(value: Value, position: number, name: string, fallback: number): number {
  return value === undefined ? fallback : checkIndex(value, position, name, position);
}

export function optionalString(value: Value, position: number, name: string, fallback: string): string {
  return value === undefined ? fallback : checkString(value, position, name, position);
}
