import {
  addIntegers,
  append,
  argumentError,
  checkInteger,
  dialect,
  eq,
  fail,
  forgetGap,
  isTable,
  none,
  noteShrinking,
  rawSetItem,
  subtractIntegers,
  type Integer,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { checkList, getItem, lengthOf, plainArray, readsRaw, setItem } from "./access";

const EDITABLE = ["$__index", "$__newindex", "$__len"] as const;
const LARGEST_INTEGER = 0x7fffffffffffffffn;
/** Shifting more items than this is faster with `splice`, although that allocates. */
const LONGEST_MANUAL_SHIFT = 24;

function isPosition(position: Value, size: number): position is number {
  return typeof position === "number" && (position | 0) === position && position > 0 && position <= size;
}

/** Whether `position` is in 1 to `size + 1`, compared without sign as Lua does. */
function isWithinOrJustPast(position: Integer, size: Integer): boolean {
  return BigInt.asUintN(64, BigInt(position) - 1n) <= BigInt.asUintN(64, BigInt(size));
}

function insertIntoArray(list: Table, array: Value[], position: number, value: Value): void {
  const last = array.length - 1;
  forgetGap(array);
  if (last - position > LONGEST_MANUAL_SHIFT && list._hash === undefined) {
    if (position === 1) array.unshift(value);
    else array.splice(position - 1, 0, value);
    return;
  }
  const lastItem = array[last];
  for (let i = last; i >= position; i--) array[i] = array[i - 1];
  array[position - 1] = value;
  append(list, lastItem);
}

function insertSlowly(list: Value, where: Value, value: Value, count: number): void {
  checkList(list, 1, "insert", count, EDITABLE);
  const size = lengthOf(list);
  const end = addIntegers(size, 1);
  if (count === 2) return setItem(list, end, where);
  if (count !== 3) fail("wrong number of arguments to 'insert'");
  const position = checkInteger(where, 2, "insert", count);
  if (position !== end && dialect.level > 51 && !isWithinOrJustPast(position, size)) {
    argumentError(2, "insert", "position out of bounds");
  }
  for (let i = end; i > position;) setItem(list, i, getItem(list, (i = subtractIntegers(i, 1))));
  setItem(list, position, value);
}

function removeFromArray(array: Value[], position: number): Value {
  forgetGap(array);
  if (position === 1) return array.shift();
  if (array.length - position > LONGEST_MANUAL_SHIFT) return array.splice(position - 1, 1)[0];
  const removed = array[position - 1];
  for (let i = position; i < array.length; i++) array[i - 1] = array[i];
  array.pop();
  return removed;
}

function removeSlowly(list: Value, where: Value, count: number): Results {
  checkList(list, 1, "remove", count, EDITABLE);
  const size = lengthOf(list);
  let position = where === undefined ? size : checkInteger(where, 2, "remove", count);
  if (dialect.level === 51 && (position < 1 || position > size)) return none;
  if (position !== size && !isWithinOrJustPast(position, size)) argumentError(1, "remove", "position out of bounds");
  const removed = getItem(list, position);
  while (position < size) setItem(list, position, getItem(list, (position = addIntegers(position, 1))));
  setItem(list, position, undefined);
  return removed;
}

function moveItems(
  source: Value,
  first: Integer,
  last: Integer,
  target: Value,
  start: Integer,
  isBackward: boolean,
): void {
  const shift = subtractIntegers(start, first);
  const end = isBackward ? first : last;
  for (let i = isBackward ? last : first; ; i = addIntegers(i, isBackward ? -1 : 1)) {
    setItem(target, addIntegers(i, shift), getItem(source, i));
    if (i === end) return;
  }
}

/** Copies between array parts, if that is all the move does. */
function moveWithinArrays(source: Value, first: Integer, last: Integer, target: Value, start: Integer): boolean {
  const from = plainArray(source);
  if (from === undefined || !isPosition(first, from.length) || !isPosition(last, from.length)) return false;
  if (!isTable(target) || target._meta !== undefined || (source as Table)._meta !== undefined) return false;
  if (!isPosition(start, (target._array?.length ?? 0) + 1)) return false;
  const items = from.slice(first - 1, last);
  for (let i = 0; i < items.length; i++) rawSetItem(target, start + i, items[i]);
  return true;
}

export const editingFunctions = {
  $insert(list: Value, where: Value, value: Value): Results {
    const count = arguments.length;
    if (count === 2 && where !== undefined && plainArray(list) !== undefined) append(list as Table, where);
    else insertElsewhere(list, where, value, count);
    return none;
  },

  $remove(list: Value, where: Value): Results {
    const array = plainArray(list);
    if (array !== undefined && array.length > 0) {
      noteShrinking(array);
      if (where === undefined) return array.pop();
      if (isPosition(where, array.length) && readsRaw(list, array, where - 1)) return removeFromArray(array, where);
    }
    return removeSlowly(list, where, arguments.length);
  },

  $move(source: Value, from: Value, to: Value, at: Value, destination: Value): Results {
    const count = arguments.length;
    const first = checkInteger(from, 2, "move", count);
    const last = checkInteger(to, 3, "move", count);
    const start = checkInteger(at, 4, "move", count);
    const target = destination ?? source;
    checkList(source, 1, "move", count, ["$__index"]);
    checkList(target, destination === undefined ? 1 : 5, "move", count, ["$__newindex"]);
    if (last < first || moveWithinArrays(source, first, last, target, start)) return target;
    const span = BigInt(last) - BigInt(first);
    if (span >= LARGEST_INTEGER) argumentError(3, "move", "too many elements to move");
    if (BigInt(start) + span > LARGEST_INTEGER) argumentError(4, "move", "destination wrap around");
    moveItems(source, first, last, target, start, start > first && start <= last && eq(source, target));
    return target;
  },
};

function insertElsewhere(list: Value, where: Value, value: Value, count: number): void {
  const isFirstItem =
    count === 2 && where !== undefined && isTable(list) && list._array === undefined && list._meta === undefined;
  if (isFirstItem) return append(list, where);
  const array = count === 3 && value !== undefined ? plainArray(list) : undefined;
  if (array === undefined || !isPosition(where, array.length + 1) || !readsRaw(list, array, where - 1)) {
    insertSlowly(list, where, value, count);
  } else if (where > array.length) append(list as Table, value);
  else insertIntoArray(list as Table, array, where, value);
}
