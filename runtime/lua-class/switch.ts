// `switch`, for the cases that lowering leaves to run time.
import { Cursor, checkTable, construct, eq, finished, index, isTable, none, rawGet } from "../core";
import { tailCall, tailInvoke, withTwin } from "../core";
import type { LuaFunction, Results, Table, Value } from "../core";
import { kindOf } from "./names";

/** The value of the global `default`. */
export const defaultKey: LuaFunction = () => none;

function matches(key: Value, subject: Value): boolean {
  if (!isTable(key) || kindOf(key) !== undefined) return eq(subject, key);
  for (const cursor = new Cursor(key); cursor.step();) if (eq(cursor.value, subject)) return true;
  return false;
}

interface Cases extends Table {
  /** The keys as they were written. A table keeps no order between keys of different types. */
  _order?: Value[];
}

/** `construct` for a table of cases, in which the first one written wins. */
export function casesInOrder(entries: (Value | null)[], trailing?: Value[]): Table {
  const cases: Cases = construct(entries, trailing);
  let items = 0;
  cases._order = entries.filter((_, position) => position % 2 === 0).map((key) => key ?? ++items);
  return cases;
}

function chooseBranch(subject: Value, cases: Cases): Value {
  for (const key of cases._order ?? []) {
    const branch = matches(key, subject) ? rawGet(cases, key) : undefined;
    if (branch !== undefined) return branch;
  }
  for (const cursor = new Cursor(cases); cursor.step();) if (matches(cursor.key, subject)) return cursor.value;
  return index(cases, defaultKey);
}

export function switchOn(subject: Value): LuaFunction {
  const choose = (cases: Value): Value => chooseBranch(subject, checkTable(cases, 1, "switch", 1));
  const plain = (branch: Value): Results => branch ?? none;
  return withTwin(
    function (this: unknown, cases) {
      const branch = choose(cases);
      return typeof branch === "function" ? tailCall(this, branch) : plain(branch);
    },
    function (this: unknown, cases) {
      const branch = choose(cases);
      return typeof branch === "function" ? tailInvoke(this, branch) : finished(plain(branch));
    },
  );
}
