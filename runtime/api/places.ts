// Classes are code, so a snapshot holds only where the program keeps them.
import { Cursor, Instance, decodeUtf8, encodeUtf8, globals, isTable, rawGet, type Table, type Value } from "../core";
import { classOf } from "../border/descriptions";
import { whileImporting } from "../modules/class-files";
import { findFile } from "../modules/files";
import { runs } from "../modules/loading";
import { tableClasses } from "../styles/declaration";
import type { Place, Sources } from "./format";

const DEEPEST_PLACE = 3;

function resultOf(path: string): Value {
  const found = findFile(path);
  return found && runs.get(found)?.result;
}

export function isTableClass(table: Table): boolean {
  return table.$__index === table || tableClasses.has(table);
}

/** Its functions make it part of the program rather than data. */
export function holdsCode(table: Table): boolean {
  for (const cursor = new Cursor(table); cursor.step();) if (typeof cursor.value === "function") return true;
  return false;
}

/** The shortest way to each table that is near a file's result or the globals. */
export function findPlaces({ files }: Sources): Map<Table, Place> {
  const places = new Map<Table, Place>();
  const add = (value: Value, place: Place): void => {
    if (isTable(value) && !(value instanceof Instance) && !places.has(value)) places.set(value, place);
  };
  for (const [file] of files) add(resultOf(file), { file: decodeUtf8(file), path: [] });
  add(globals, { path: [] });
  for (const [table, place] of places) {
    if (place.path.length === DEEPEST_PLACE || classOf(table)) continue;
    for (const cursor = new Cursor(table); cursor.step();) {
      const { key, value } = cursor;
      if (typeof key === "string") add(value, { ...place, path: [...place.path, decodeUtf8(key)] });
    }
  }
  return places;
}

function follow(start: Value, path: string[]): Table | undefined {
  let value = start;
  for (const name of path) value = isTable(value) ? rawGet(value, encodeUtf8(name)) : undefined;
  return isTable(value) ? value : undefined;
}

/** Runs the file that the table comes from, if that is known and has yet to run. */
export function tableAt({ file, path }: Place, { files, load }: Sources): Table | undefined {
  const wanted = encodeUtf8(file ?? path.join("."));
  const [source] = files.find(([name, ...classes]) => (file ? name === wanted : classes.includes(wanted))) ?? [];
  const find = (): Table | undefined => follow(file ? resultOf(wanted) : globals, path);
  if (source !== undefined && find() === undefined) whileImporting(() => load(source));
  return find();
}
