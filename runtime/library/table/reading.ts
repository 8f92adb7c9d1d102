import {
  addIntegers,
  checkInteger,
  checkTable,
  dialect,
  fail,
  none,
  optionalString,
  toText,
  typeName,
  type Integer,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { mostResults } from "../string/bytes";
import { checkList, getItem, lengthOf, plainArray, readsRaw } from "./access";

/** The items from `first` to `last`, if all are in the array part. */
function rangeOfArray(list: Value, first: Integer, last: Integer): Value[] | undefined {
  const array = (list as Table | undefined)?._array;
  if (array === undefined || typeof first !== "number" || typeof last !== "number") return undefined;
  return first >= 1 && last <= array.length ? array.slice(first - 1, last) : undefined;
}

/** Whether `join` writes every item as Lua does. */
function areJoinable(items: Value[]): boolean {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "string" && !(typeof item === "number" && (item | 0) === item && !Object.is(item, -0)))
      return false;
  }
  return true;
}

function textsOf(list: Value, first: Integer, last: Integer): string[] {
  const texts: string[] = [];
  for (let i = first; ; i = addIntegers(i, 1)) {
    const item = getItem(list, i);
    texts.push(toText(item) ?? fail(`invalid value (${typeName(item)}) at index ${i} in table for 'concat'`));
    if (i === last) return texts;
  }
}

export const readingFunctions = {
  $concat(list: Value, between: Value, from: Value, to: Value): Results {
    // 5.1 and 5.2 check the separator first.
    if (dialect.level < 53 && dialect.version !== "jit") optionalString(between, 2, "concat", "");
    const array = plainArray(list);
    if (array === undefined) checkList(list, 1, "concat", arguments.length, ["$__index", "$__len"]);
    const size = array?.length ?? (to === undefined || dialect.level >= 53 ? lengthOf(list) : 0);
    const separator = optionalString(between, 2, "concat", "");
    const first = from === undefined ? 1 : checkInteger(from, 3, "concat", 3);
    const last = to === undefined ? size : checkInteger(to, 4, "concat", 4);
    if (first > last) return "";
    const items = first === 1 && last === array?.length ? array : rangeOfArray(list, first, last);
    return (items !== undefined && areJoinable(items) ? items : textsOf(list, first, last)).join(separator);
  },

  $unpack(list: Value, from: Value, to: Value): Results {
    if (dialect.level < 53) checkTable(list, 1, "table.unpack", arguments.length);
    const first = from === undefined ? 1 : checkInteger(from, 2, "table.unpack", 2);
    const last =
      to === undefined ? (plainArray(list)?.length ?? lengthOf(list)) : checkInteger(to, 3, "table.unpack", 3);
    if (first >= last) return first === last ? getItem(list, first) : none;
    const span =
      typeof first === "number" && typeof last === "number" ? last - first : Number(BigInt(last) - BigInt(first));
    if (span >= mostResults()) fail("too many results to unpack");
    const range = rangeOfArray(list, first, last);
    if (range !== undefined && readsRaw(list, range, 0)) return range;
    const items: Value[] = [];
    for (let i = 0; i <= span; i++) items.push(getItem(list, addIntegers(first, i)));
    return items;
  },

  $pack(...items: Value[]): Results {
    return { _array: items, $n: items.length };
  },
};
