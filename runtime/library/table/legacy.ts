// What the table library lost after 5.1.
import {
  Cursor,
  checkFunction,
  checkTable,
  fail,
  none,
  one,
  rawGet,
  rawLength,
  type Results,
  type Value,
} from "../../core";

export const legacyFunctions = {
  $getn(table: Value): Results {
    return rawLength(checkTable(table, 1, "getn", arguments.length));
  },

  $setn(table: Value): Results {
    checkTable(table, 1, "setn", arguments.length);
    fail("'setn' is obsolete");
  },

  $maxn(table: Value): Results {
    let largest = 0;
    for (const cursor = new Cursor(checkTable(table, 1, "maxn", arguments.length)); cursor.step();) {
      if (typeof cursor.key === "number" && cursor.key > largest) largest = cursor.key;
    }
    return largest;
  },

  $foreach(table: Value, visitor: Value): Results {
    const cursor = new Cursor(checkTable(table, 1, "foreach", arguments.length));
    const visit = checkFunction(visitor, 2, "foreach", arguments.length);
    while (cursor.step()) {
      const result = one(visit(cursor.key, cursor.value));
      if (result !== undefined) return result;
    }
    return none;
  },

  $foreachi(table: Value, visitor: Value): Results {
    const list = checkTable(table, 1, "foreachi", arguments.length);
    const visit = checkFunction(visitor, 2, "foreachi", arguments.length);
    for (let position = 1, size = rawLength(list); position <= size; position++) {
      const result = one(visit(position, rawGet(list, position)));
      if (result !== undefined) return result;
    }
    return none;
  },
};
