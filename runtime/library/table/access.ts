// How the table library reads and writes: through metamethods since 5.3, raw before that.
import {
  border,
  checkTable,
  dialect,
  exactInteger,
  fail,
  index,
  isTable,
  length,
  metatableOf,
  rawGet,
  rawSet,
  setIndex,
  toNumber,
  type Integer,
  type Table,
  type Value,
} from "../../core";

export function getItem(list: Value, position: Integer): Value {
  return dialect.level >= 53 ? index(list, position) : rawGet(list as Table, position);
}

export function setItem(list: Value, position: Integer, value: Value): void {
  if (dialect.level >= 53) setIndex(list, position, value);
  else rawSet(list as Table, position, value);
}

export function lengthOf(list: Value): Integer {
  const size = toNumber(length(list));
  const exact = size === undefined ? size : exactInteger(dialect.hasIntegers ? size : Math.trunc(size as number));
  return exact ?? fail(`object length is not ${dialect.hasIntegers ? "an integer" : "a number"}`);
}

/** Since 5.3, anything with the metamethods in `events` will do for a table. */
export function checkList(
  list: Value,
  position: number,
  name: string,
  count: number,
  events: readonly `$__${string}`[],
): void {
  if (isTable(list)) return;
  const metatable = dialect.level >= 53 ? metatableOf(list) : undefined;
  if (!events.every((event) => metatable?.[event] !== undefined)) checkTable(list, position, name, count);
}

/** The array part, if its length is the list's and writing to it calls no metamethod. */
export function plainArray(list: Value): Value[] | undefined {
  const array = (list as Table | undefined)?._array;
  if (array === undefined) return undefined;
  if (array.length > 0 && array[array.length - 1] === undefined && border(array) !== array.length) return undefined;
  const metatable = (list as Table)._meta;
  return metatable === undefined || (metatable.$__len === undefined && metatable.$__newindex === undefined)
    ? array
    : undefined;
}

/** Whether reading `array`, the list's array part, from `offset` on gives what indexing would. */
export function readsRaw(list: Value, array: Value[], offset: number): boolean {
  return (list as Table)._meta?.$__index === undefined || !array.includes(undefined, offset);
}
