// Plain data to Lua values. The data may come from a file or a network, so nothing in it is taken on trust.
import { Cursor, encodeUtf8, rawSet, setMetatable, type Table, type Value } from "../core";
import { enterLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { classOf, descriptions } from "../border/descriptions";
import { guardedNames } from "../border/guarded-globals";
import { syncFields } from "../border/instance-fields";
import { arrayIndex } from "../border/slots";
import { ListMarks, notedFloat } from "./floats";
import { NOTES, VERSION, pathOf, spellsNumber, stepTo } from "./format";
import type { Notes, Place, Reference, Saved, Sources, Trail } from "./format";
import { initialMembers, missingMembers } from "./members";
import { holdsCode, isTableClass, tableAt } from "./places";

type Entry = [key: Value, value: Value];

function refuse(trail: Trail, problem: string): never {
  throw new TypeError(`Cannot restore ${pathOf(trail)}: ${problem}`);
}

function noteAt({ floats }: Notes, key: string): unknown {
  return Object.hasOwn(Object(floats), key) ? floats![key] : undefined;
}

function listAt(notes: Notes, key: "entries" | "stringKeys" | "nil", trail: Trail): unknown[] {
  const list = notes[key] ?? [];
  return Array.isArray(list) ? list : refuse(trail, `its ${NOTES}.${key} is damaged`);
}

/** Nothing of the program's changes until all of the data has been read. */
class Restorer {
  private readonly tables = new Map<object, Table>();
  private readonly unread: (() => void)[] = [];
  private readonly changes: (() => void)[] = [];

  constructor(private readonly sources: Sources) {}

  restore(saved: Saved): Value {
    const root = this.valueOf(saved, noteAt(saved[NOTES]!, NOTES), { parent: undefined, step: "value" });
    for (let next = 0; next < this.unread.length; next++) this.unread[next]();
    for (const change of this.changes) change();
    return root;
  }

  private valueOf(saved: unknown, note: unknown, trail: Trail): Value {
    const noted = notedFloat(saved, note);
    if (noted !== undefined) return noted;
    if (typeof saved === "function" || typeof saved === "symbol") refuse(trail, `it is a ${typeof saved}`);
    if (typeof saved !== "object" || saved === null) return toLua(saved);
    return this.tables.get(saved) ?? this.begin(saved as Saved, note, trail);
  }

  private begin(saved: Saved, note: unknown, trail: Trail): Table {
    if (!/^\[object (Object|Array)\]$/.test({}.toString.call(saved))) refuse(trail, "it is not plain data");
    const notes: Notes = Array.isArray(saved) ? {} : Object(saved[NOTES]);
    if (notes.is) return this.codeAt(notes.is, trail);
    const [table, complete, classValue] = this.blankFor(notes, trail);
    this.tables.set(saved, table);
    this.unread.push(() => {
      const entries = this.entriesOf(saved, notes, note, trail);
      if (classValue) {
        const nil = listAt(notes, "nil", trail);
        const newer = missingMembers(classValue, entries).filter((name) => !nil.includes(toJs(name)));
        entries.push(...initialMembers(classValue, newer));
      }
      this.changes.push(() => {
        // A singleton that exists already takes the saved fields in place of its own.
        for (const cursor = new Cursor(table); cursor.step();) rawSet(table, cursor.key, undefined);
        for (const [key, value] of entries) rawSet(table, key, value);
        complete?.();
      });
    });
    return table;
  }

  private itemsOf(saved: unknown[], note: unknown, trail: Trail): Entry[] {
    const marks = note instanceof ListMarks ? note : ListMarks.of(note);
    const mayLoseNumbers = marks.hasNamesByPosition();
    return Array.from(saved, (item, i) => {
      const [itemNote, step] = [marks.noteFor(item, i), stepTo(trail, i + 1)];
      if (item === null && itemNote === undefined && mayLoseNumbers)
        refuse(step, "JSON has made null of a number, which has since moved: put Infinity, -Infinity or NaN there");
      return [i + 1, this.valueOf(item, itemNote, step)];
    });
  }

  /** An edit may have given names to an array too, since an empty table is saved as one. */
  private entriesOf(saved: Saved, notes: Notes, note: unknown, trail: Trail): Entry[] {
    const stringKeys = notes.stringKeys === true || new Set(listAt(notes, "stringKeys", trail));
    const isList = Array.isArray(saved);
    const entries = isList ? this.itemsOf(saved, note, trail) : [];
    for (const name of Object.keys(saved)) {
      if (name === NOTES || (isList && arrayIndex(name) >= 0)) continue;
      const key = spellsNumber(name) && stringKeys !== true && !stringKeys.has(name) ? Number(name) : name;
      entries.push([toLua(key), this.valueOf(saved[name], noteAt(notes, name), stepTo(trail, key))]);
    }
    const others = this.itemsOf(listAt(notes, "entries", trail), noteAt(notes, NOTES), stepTo(trail, NOTES));
    for (let i = 0; i < others.length; i += 2) entries.push([others[i][1], others[i + 1]?.[1]]);
    if (entries.some(([key]) => key === undefined || key !== key)) refuse(trail, "one of its keys is nil or NaN");
    return entries;
  }

  private blankFor(notes: Notes, trail: Trail): [Table, complete?: () => void, classValue?: Table] {
    if (notes.class === undefined) {
      const table: Table = {};
      const metatable = notes.metatable && this.metatableOf(notes.metatable, trail);
      return [table, metatable && (() => setMetatable(table, metatable))];
    }
    const name = String(notes.class);
    const Class = classOf(tableAt({ path: name.split(".") }, this.sources));
    const description = (Class && descriptions.get(Class)) ?? refuse(trail, `the program has no class ${name}`);
    if (description.isAbstract || !description.revive) refuse(trail, `${name} cannot have instances`);
    const [instance, enlist] = description.revive();
    return [instance, () => (enlist?.(), syncFields(instance as never)), description.value];
  }

  private metatableOf(reference: Reference, trail: Trail): Table {
    if (!("fields" in Object(reference))) return this.tableAt(reference as Place, trail);
    const metatable: Table = {};
    for (const [name, value] of Object.entries(Object((reference as { fields: object }).fields))) {
      rawSet(
        metatable,
        encodeUtf8(name),
        typeof value === "object" ? this.tableAt(value as Place, trail) : toLua(value),
      );
    }
    return metatable;
  }

  private codeAt(place: Place, trail: Trail): Table {
    const table = this.tableAt(place, trail);
    const isCode = classOf(table) || isTableClass(table) || (place.path.length === 0 && holdsCode(table));
    return isCode ? table : refuse(trail, `${place.path.join(".")} is not a class or a module`);
  }

  private tableAt(place: Place | null, trail: Trail): Table {
    const { file, path } = Object(place) as Place;
    if (!Array.isArray(path) || ![file ?? "", ...path].every((name) => typeof name === "string"))
      refuse(trail, `its ${NOTES} is damaged`);
    const name = [file ?? [], path].flat().join(".");
    // The build took it that JavaScript cannot reach the standard library.
    if (file === undefined && guardedNames.size > 0 && (path.length === 0 || guardedNames.has(path[0])))
      refuse(trail, `it refers to ${name || "the globals"}, which needs --allow-scripts`);
    return tableAt({ file, path }, this.sources) ?? refuse(trail, `the program has no table at ${name}`);
  }
}

function withoutVersion(saved: unknown): string {
  if (Array.isArray(saved)) return "JSON drops that from an array, so save a list in an object: snapshot({ list })";
  return "restore the whole snapshot and take the part from the result, or snapshot the part by itself";
}

export function restoreIn(sources: Sources, saved: unknown): unknown {
  if (typeof saved === "string" && /^\s*[[{].*"\$lua"\s*:/s.test(saved))
    throw new TypeError("Cannot restore JSON text: pass it through JSON.parse first");
  if (typeof saved === "function") throw new TypeError("Cannot restore a function: restore takes a snapshot");
  if (typeof saved !== "object" || saved === null) return saved;
  const version = (saved as Saved)[NOTES]?.version;
  if (typeof version !== "number")
    throw new TypeError(`Cannot restore this value: it has no ${NOTES}.version; ${withoutVersion(saved)}`);
  if (version !== VERSION) {
    throw new TypeError(`Cannot restore a snapshot of version ${version}: this luaclassc reads version ${VERSION}`);
  }
  return toJs(enterLua(() => new Restorer(sources).restore(saved as Saved)));
}
