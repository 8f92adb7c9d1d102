import { dialect, globals, type Table } from "../../core";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { editingFunctions } from "./editing";
import { legacyFunctions } from "./legacy";
import { readingFunctions } from "./reading";
import { sortFunctions } from "./sort";

/** `table`, and before 5.3 the global `unpack`. */
export function openTable(): void {
  if (!isFirstOpening(openTable)) return;
  const { $insert, $remove, $move } = editingFunctions;
  const { $concat, $pack, $unpack } = readingFunctions;
  const { $foreach, $foreachi, $getn, $maxn, $setn } = legacyFunctions;
  const library: Table = { $insert, $remove, $concat, $sort: sortFunctions.$sort };
  Object.assign(library, dialect.level === 51 ? { $foreach, $foreachi, $getn } : { $pack, $unpack });
  if (dialect.version === "5.1") library.$setn = $setn;
  if (dialect.level >= 53 || dialect.version === "jit") library.$move = $move;
  if (dialect.level < 53) {
    library.$maxn = $maxn;
    globals.$unpack = $unpack;
  }
  defineLibrary("table", library);
}
