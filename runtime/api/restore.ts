// Plain data to Lua values. The data may come from a file or a network, so nothing in it is taken on trust.
import { Cursor, encodeUtf8, float, rawSet, setMetatable, type Table, type Value } from "../core";
import { enterLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { classOf, descriptions } from "../border/descriptions";
import { guardedNames } from "../border/guarded-globals";
import { syncFields } from "../border/instance-fields";
import { NOTES, VERSION, pathOf, stepTo } from "./format";
import type { Floats, Notes, Place, Reference, Saved, Sources, Trail } from "./format";
import { holdsCode, tableAt } from "./places";

type FloatNote = Floats[string] | undefined;

function refuse(trail: Trail, problem: string): never {
  throw new TypeError(`Cannot restore ${pathOf(trail)}: ${problem}`);
}

function noteAt(floats: FloatNote, key: string | number): FloatNote {
  return typeof floats === "object" && floats !== null && Object.hasOwn(floats, key) ? floats[key] : undefined;
}

function listAt(notes: Notes, key: "entries" | "numberKeys", trail: Trail): unknown[] {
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
    const root = this.valueOf(saved, saved[NOTES]!.floats, { parent: undefined, step: "value" });
    for (let next = 0; next < this.unread.length; next++) this.unread[next]();
    for (const change of this.changes) change();
    return root;
  }

  private valueOf(saved: unknown, note: FloatNote, trail: Trail): Value {
    if (saved === null && typeof note === "string") return Number(note);
    if (typeof saved === "number" && note === true) return float(saved);
    if (typeof saved === "function" || typeof saved === "symbol") refuse(trail, `it is a ${typeof saved}`);
    if (typeof saved !== "object" || saved === null) return toLua(saved);
    return this.tables.get(saved) ?? this.begin(saved as Saved, note, trail);
  }

  private begin(saved: Saved, note: FloatNote, trail: Trail): Table {
    if (!/^\[object (Object|Array)\]$/.test({}.toString.call(saved))) refuse(trail, "it is not plain data");
    const notes: Notes = Array.isArray(saved) ? {} : Object(saved[NOTES]);
    if (notes.is) return this.codeAt(notes.is, trail);
    const [table, complete] = this.blankFor(notes, trail);
    this.tables.set(saved, table);
    this.unread.push(() => {
      const entries = Array.isArray(saved) ? this.itemsOf(saved, note, trail) : this.entriesOf(saved, notes, trail);
      this.changes.push(() => {
        // A singleton that exists already takes the saved fields in place of its own.
        for (const cursor = new Cursor(table); cursor.step();) rawSet(table, cursor.key, undefined);
        for (const [key, value] of entries) rawSet(table, key, value);
        complete?.();
      });
    });
    return table;
  }

  private itemsOf(saved: unknown[], note: FloatNote, trail: Trail): [Value, Value][] {
    return Array.from(saved, (item, i) => [i + 1, this.valueOf(item, noteAt(note, i), stepTo(trail, i + 1))]);
  }

  private entriesOf(saved: Saved, notes: Notes, trail: Trail): [Value, Value][] {
    const numberKeys = new Set(listAt(notes, "numberKeys", trail));
    const entries = Object.keys(saved).flatMap((name): [Value, Value][] => {
      if (name === NOTES) return [];
      const key = numberKeys.has(name) ? Number(name) : name;
      return [[toLua(key), this.valueOf(saved[name], noteAt(notes.floats, name), stepTo(trail, key))]];
    });
    const others = this.itemsOf(listAt(notes, "entries", trail), noteAt(notes.floats, NOTES), stepTo(trail, NOTES));
    for (let i = 0; i < others.length; i += 2) entries.push([others[i][1], others[i + 1]?.[1]]);
    if (entries.some(([key]) => key === undefined || key !== key)) refuse(trail, "one of its keys is nil or NaN");
    return entries;
  }

  private blankFor(notes: Notes, trail: Trail): [Table, complete?: () => void] {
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
    return [instance, () => (enlist?.(), syncFields(instance as never))];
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
    const isCode = classOf(table) || table.$__index === table || (place.path.length === 0 && holdsCode(table));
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

export function restoreIn(sources: Sources, saved: unknown): unknown {
  if (typeof saved !== "object" || saved === null) return saved;
  const version = (saved as Saved)[NOTES]?.version;
  if (typeof version !== "number") throw new TypeError(`Cannot restore this value: it has no ${NOTES}.version`);
  if (version !== VERSION) {
    throw new TypeError(`Cannot restore a snapshot of version ${version}: this luaclassc reads version ${VERSION}`);
  }
  return toJs(enterLua(() => new Restorer(sources).restore(saved as Saved)));
}
