// Lua's own quicksort, step for step: it is not stable, and programs can see the order it leaves ties in.
import {
  argumentError,
  checkFunction,
  dialect,
  fail,
  forgetGap,
  lt,
  none,
  one,
  truthy,
  type LuaFunction,
  type Results,
  type Value,
} from "../../core";
import { checkList, getItem, lengthOf, plainArray, readsRaw, setItem } from "./access";

const LONGEST_LIST = 0x7fffffff;
const SHORTEST_FOR_RANDOM_PIVOT = 100;
const IMBALANCE = 128;

function precedes(less: LuaFunction | undefined, a: Value, b: Value): boolean {
  if (less === undefined) return lt(a, b);
  const answer = less(a, b);
  return answer === true || (answer !== false && truthy(one(answer)));
}

function swap(items: Value[], i: number, j: number, atI: Value, atJ: Value): void {
  items[i] = atJ;
  items[j] = atI;
}

/** Swaps two items if the later one should come first. */
function order(items: Value[], less: LuaFunction | undefined, earlier: number, later: number): boolean {
  const a = items[earlier];
  const b = items[later];
  const isReversed = precedes(less, b, a);
  if (isReversed) swap(items, earlier, later, a, b);
  return isReversed;
}

/** The pivot is at `high - 1`. Each version lets a scan run a different distance before it blames the order function. */
function partition(items: Value[], less: LuaFunction | undefined, low: number, high: number, pivot: Value): number {
  const overrun = dialect.level >= 53 ? -1 : dialect.version === "5.1" ? 1 : 0;
  for (let i = low, j = high - 1; ;) {
    let atI: Value, atJ: Value;
    while (precedes(less, (atI = items[++i]), pivot))
      if (i >= high + overrun) fail("invalid order function for sorting");
    while (precedes(less, pivot, (atJ = items[--j]))) {
      if (overrun < 0 ? j < i : j <= low - overrun) fail("invalid order function for sorting");
    }
    if (j < i) {
      swap(items, high - 1, i, pivot, atI);
      return i;
    }
    swap(items, i, j, atI, atJ);
  }
}

function quicksort(items: Value[], less: LuaFunction | undefined, low: number, high: number, isRandom: boolean): void {
  while (low < high) {
    order(items, less, low, high);
    const span = high - low;
    if (span === 1) return;
    const share = isRandom && span >= SHORTEST_FOR_RANDOM_PIVOT ? 0.25 + Math.random() / 2 : 0.5;
    const middle = low + ((span * share) | 0);
    if (!order(items, less, low, middle)) order(items, less, middle, high);
    if (span === 2) return;
    const pivot = items[middle];
    swap(items, middle, high - 1, pivot, items[high - 1]);
    const split = partition(items, less, low, high, pivot);
    const smaller = Math.min(split - low, high - split);
    if (split - low < high - split) {
      quicksort(items, less, low, split - 1, isRandom);
      low = split + 1;
    } else {
      quicksort(items, less, split + 1, high, isRandom);
      high = split - 1;
    }
    if (dialect.level >= 53 && Math.floor((high - low) / IMBALANCE) > smaller) isRandom = true;
  }
}

/** Shows a list with metamethods or gaps as an array. */
function viewOf(list: Value): Value[] {
  return new Proxy<Value[]>([], {
    get: (_, offset) => getItem(list, Number(offset) + 1),
    set(_, offset, value) {
      setItem(list, Number(offset) + 1, value);
      return true;
    },
  });
}

export const sortFunctions = {
  $sort(list: Value, comparison: Value): Results {
    checkList(list, 1, "sort", arguments.length, ["$__index", "$__newindex", "$__len"]);
    const array = plainArray(list);
    const size = array?.length ?? Number(lengthOf(list));
    if (size <= 1 && dialect.level >= 53) return none;
    if (size >= LONGEST_LIST) argumentError(1, "sort", "array too big");
    const less = comparison === undefined ? undefined : checkFunction(comparison, 2, "sort", 2);
    if (array) forgetGap(array);
    quicksort(array && readsRaw(list, array, 0) ? array : viewOf(list), less, 0, size - 1, false);
    return none;
  },
};
