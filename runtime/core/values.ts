import type { Items } from "./array-part";
import { dialect } from "./dialect";
import type { Dictionary } from "./dictionary";

export type Integer = number | bigint;
export type LuaNumber = number | bigint | Float;
export type Value = undefined | boolean | LuaNumber | string | LuaFunction | Table | Userdata | Thread;

/** One value as it is, or any number of values as an array that nobody may change. */
export type Results = Value | readonly Value[];

/** A call in progress inside a coroutine. What passes through its yields is the coroutine library's business. */
export type Resumable<T = Results> = Generator<unknown, T, unknown>;
export type Twin = (...args: Value[]) => Resumable;

export interface LuaFunction {
  (...args: Value[]): Results;
  /** The same function as a generator, for calls that may yield. */
  twin?: Twin;
}

export interface Table {
  /** The field with that name; `undefined` and absent both mean nil. */
  [field: `$${string}`]: Value;
  _meta?: Table;
  /** Keys 1 to `length`, possibly with nils among them. `_hash` holds none of these, nor `length + 1`. */
  _array?: Items;
  /** Every other key that is not a string, normalised by `tableKey`. */
  _hash?: Dictionary;
  /** Every string key, once the table has turned out to be a dictionary. `$` properties still read and write them. */
  _strings?: Dictionary;
  /** Does what calling the table does. Only for a table whose `__call` cannot change behind its owner's back. */
  _invoke?: LuaFunction;
  /** On a metatable: everything that its `__index` has, by `$` property, kept up to date by the class that owns it. */
  _members?: Map<string, { value: Value }>;
  /** On a metatable: its tables pass for userdata, as lava's instances do in Lua 5.1. */
  _isOfProxy?: boolean;
}

/** An object that is not a table. `views.ts` makes assigning a field of one follow Lua's rules. */
export abstract class Opaque {
  declare private readonly isOpaque: true;
  abstract get typeName(): "number" | "userdata" | "thread";
}

/** A float that would pass for an integer as a plain number. Make one with `float`. */
export class Float extends Opaque {
  declare readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
  }

  /** Lets JavaScript's `<` compare any two Lua numbers. */
  [Symbol.toPrimitive](): number {
    return this.value;
  }

  get typeName(): "number" {
    return "number";
  }
}

export class Userdata extends Opaque {
  _meta: Table | undefined;

  get typeName(): "userdata" {
    return "userdata";
  }
}

export abstract class Thread extends Opaque {
  get typeName(): "thread" {
    return "thread";
  }
}

export const none: readonly Value[] = [];

const isArray = Array.isArray as (results: Results) => results is readonly Value[];

/** The first result. */
export function one(results: Results): Value {
  return isArray(results) ? results[0] : results;
}

export function all(results: Results): readonly Value[] {
  return isArray(results) ? results : [results];
}

export function truthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

/** Whether a call's first result counts as true. Most conditions give a boolean. */
export function holds(results: Results): boolean {
  return results === true || (results !== false && truthy(one(results)));
}

/** `unlessFalse(a) ?? b` is `a or b`. */
export function unlessFalse(value: Value): Value {
  return value === false ? undefined : value;
}

export function isTable(value: Value): value is Table {
  return typeof value === "object" && !(value instanceof Opaque);
}

/** `isTable` where dictionaries are common: `instanceof` is slow to pass the Proxy among their prototypes. */
export function isTableOrDictionary(value: Value): value is Table {
  return (value as Table | undefined)?._strings !== undefined || isTable(value);
}

export function isNumber(value: Value): value is LuaNumber {
  return typeof value === "number" || typeof value === "bigint" || value instanceof Float;
}

/** Whether `math.type` says "integer". Meaningless in the versions that have no integers. */
export function isInteger(value: Value): value is Integer {
  return Number.isSafeInteger(value) || typeof value === "bigint";
}

/** The Lua float with this value. */
export function float(value: number): number | Float {
  return Math.floor(value) === value ? wholeFloat(value) : value;
}

const SHARED_BOXES = 256;
const boxes: (Float | undefined)[] = /* @__PURE__ */ Array.from({ length: SHARED_BOXES });

function wholeFloat(value: number): number | Float {
  if (!dialect.hasIntegers || Math.abs(value) >= 2 ** 53) return value;
  return value < SHARED_BOXES && 1 / value > 0 ? (boxes[value] ??= new Float(value)) : new Float(value);
}

/** A number that fits a double exactly, as one. Anything else gives NaN, which spoils whatever is computed from it. */
export function double(value: Value): number {
  return typeof value === "number" ? value : unbox(value);
}

function unbox(value: Value): number {
  return value instanceof Float ? value.value : NaN;
}

const LARGEST_SAFE = 9007199254740991n;
const SMALLEST_SAFE = -9007199254740991n;

/** The Lua integer with this value, wrapped to 64 bits. */
export function integer(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped <= LARGEST_SAFE && wrapped >= SMALLEST_SAFE ? Number(wrapped) : wrapped;
}

export function toDouble(value: LuaNumber): number {
  return typeof value === "number" ? value : typeof value === "bigint" ? Number(value) : value.value;
}

export function typeName(value: Value): string {
  if (typeof value === "object") {
    if (value instanceof Opaque) return value.typeName;
    return dialect.level === 51 && value._meta?._isOfProxy ? "userdata" : "table";
  }
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  if (typeof value === "function") return "function";
  return value === undefined ? "nil" : "boolean";
}
