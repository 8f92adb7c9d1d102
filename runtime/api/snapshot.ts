// Lua values to plain data. It keeps a list of work, because a linked list is as deep as it is long.
import { Cursor, Float, Instance, Opaque, decodeUtf8, isTable, type Table, type Value } from "../core";
import { toJs, toLua } from "../border/convert";
import { classOf, descriptions } from "../border/descriptions";
import { syncFields } from "../border/instance-fields";
import { JsObject } from "../border/js-objects";
import { STATE, type Marked } from "../border/state-mark";
import { floatsOfList, markOf } from "./floats";
import { NOTES, VERSION, pathOf, spellsNumber, stepTo } from "./format";
import type { Notes, Place, Positions, Reference, Saved, Sources, Trail } from "./format";
import { missingMembers } from "./members";
import { findPlaces, holdsCode, isTableClass } from "./places";

type Entry = [key: Value, value: Value];

function refuse(trail: Trail, problem: string): never {
  throw new TypeError(`Cannot snapshot ${pathOf(trail)}: ${problem}`);
}

function entriesOf(table: Table): Entry[] {
  const entries: Entry[] = [];
  for (const cursor = new Cursor(table); cursor.step();) entries.push([cursor.key, cursor.value]);
  return entries;
}

/** What Lua saw of a property that JavaScript has since taken away, such as a spy, goes when it is read. */
function settleFields(instance: Instance): void {
  syncFields(instance);
  for (const key of Object.keys(instance)) if (key[0] === "$") Reflect.get(instance, key);
}

function kindOf(value: Value): string {
  if (typeof value === "function") return "a function";
  if (!(value instanceof JsObject)) return (value as Opaque).typeName === "thread" ? "a coroutine" : "a userdata";
  return `a JavaScript ${Object(value.object).constructor?.name ?? "object"}`;
}

class Saver {
  private readonly copies = new Map<Table, object>();
  private readonly unfilled: (() => void)[] = [];
  private readonly positions = new Map<unknown, Positions>();
  /** An array cannot carry notes through JSON, so the objects that hold it do. */
  private readonly holders = new Map<unknown[], [holder: object, key: string][]>();
  private places: Map<Table, Place> | undefined;

  constructor(private readonly sources: Sources) {}

  save(value: Value): unknown {
    const name = value instanceof Instance ? value.constructor.name : "value";
    const root = this.copy(value, { parent: undefined, step: name });
    for (let next = 0; next < this.unfilled.length; next++) this.unfilled[next]();
    if (Array.isArray(root)) this.hold(root, root, NOTES);
    for (const [list, holders] of this.holders) {
      const floats = floatsOfList(list, this.positions);
      if (floats) for (const [holder, key] of holders) (notesOf(holder).floats ??= {})[key] = floats;
    }
    if (typeof root === "object") notesOf(root!).version = VERSION;
    return root;
  }

  private copy(value: Value, trail: Trail): unknown {
    const state = typeof value === "object" ? (toJs(value) as Marked | null)?.[STATE] : undefined;
    if (state !== undefined && state !== (Instance as Marked)[STATE]) refuse(trail, "it belongs to another state");
    if (isTable(value)) return this.copies.get(value) ?? this.begin(value, trail);
    const isPrimitive = value instanceof Float || (typeof value !== "object" && typeof value !== "function");
    return isPrimitive ? toJs(value) : refuse(trail, `it is ${kindOf(value)}`);
  }

  private begin(table: Table, trail: Trail): object {
    if (table instanceof Instance) settleFields(table);
    const notes = this.describe(table, trail);
    const entries = notes?.is ? [] : entriesOf(table);
    const nil = notes?.class ? missingMembers(descriptions.get(table.constructor)!.value, entries) : [];
    if (nil.length > 0) notes!.nil = nil.map(decodeUtf8);
    const isList = notes === undefined && entries.every(([key], position) => key === position + 1);
    const copy = isList ? this.newList() : notes ? { [NOTES]: notes } : {};
    this.copies.set(table, copy);
    this.unfilled.push(() => {
      if (!Array.isArray(copy)) return this.fill(copy, entries, trail);
      entries.forEach(([key, value], position) => this.put(copy, position, value, stepTo(trail, key)));
    });
    return copy;
  }

  private fill(copy: Saved, entries: Entry[], trail: Trail): void {
    const stringKeys: string[] = [];
    for (const [key, value] of entries) {
      const shown = isTable(key) ? key : toJs(key);
      const name = typeof key === "string" || typeof key === "number" ? String(shown) : NOTES;
      if (name !== NOTES && name !== "__proto__" && !Object.hasOwn(copy, name)) {
        if (typeof key === "string" && spellsNumber(name)) stringKeys.push(name);
        this.put(copy, name, value, stepTo(trail, shown));
        continue;
      }
      const others = (notesOf(copy).entries ??= this.newList());
      if (others.length === 0) this.hold(others, copy, NOTES);
      this.put(others, others.length, key, { parent: trail, step: "<a key>" });
      this.put(others, others.length, value, stepTo(trail, shown));
    }
    if (stringKeys.length === 0) return;
    notesOf(copy).stringKeys = entries.some(([key]) => typeof key === "number") ? stringKeys : true;
  }

  private put(holder: object, key: string | number, value: Value, trail: Trail): void {
    const copy = ((holder as Saved)[key] = this.copy(value, trail));
    const mark = markOf(value);
    if (Array.isArray(holder)) {
      const note = mark ?? this.positions.get(copy);
      if (note !== undefined) this.positions.get(holder)![key as number] = note;
    } else if (Array.isArray(copy)) this.hold(copy, holder, key as string);
    else if (mark !== undefined) (notesOf(holder).floats ??= {})[key] = typeof mark === "string" ? mark : true;
  }

  private newList(): unknown[] {
    const list: unknown[] = [];
    this.positions.set(list, {});
    return list;
  }

  private hold(list: unknown[], holder: object, key: string): void {
    if (!this.holders.has(list)) this.holders.set(list, []);
    this.holders.get(list)!.push([holder, key]);
  }

  /** What the table is besides its entries. */
  private describe(table: Table, trail: Trail): Notes | undefined {
    const Class = classOf(table);
    if (Class) return { is: { path: decodeUtf8(descriptions.get(Class)!.name).split(".") } };
    if (table instanceof Instance) return { class: classNameOf(table, trail) };
    // A module or a class that `setmetatable` uses. One that is nowhere to be found fails at its first function.
    const isClass = isTableClass(table);
    const place = isClass || (trail.parent && holdsCode(table)) ? this.placeOf(table) : undefined;
    if (place && (place.path.length === 0 || isClass)) return { is: place };
    return table._meta && { metatable: this.referenceTo(table._meta, trail) };
  }

  private placeOf(table: Table): Place | undefined {
    const place = (this.places ??= findPlaces(this.sources)).get(table);
    return place && { ...place, path: [...place.path] };
  }

  private referenceTo(metatable: Table, trail: Trail): Reference {
    const lost = (): never => refuse(trail, "its metatable is neither a global nor in a file's result");
    const fieldOf = ([key, value]: Entry): [string, Place | string | boolean] => {
      if (typeof key !== "string") lost();
      if (typeof value === "string" || typeof value === "boolean") return [toJs(key) as string, toJs(value) as string];
      return [toJs(key) as string, (isTable(value) ? this.placeOf(value) : undefined) ?? lost()];
    };
    return this.placeOf(metatable) ?? { fields: Object.fromEntries(entriesOf(metatable).map(fieldOf)) };
  }
}

function classNameOf(instance: Instance, trail: Trail): string {
  if (instance._meta?.$__removed) refuse(trail, "it has been removed");
  const { name } = instance.constructor;
  const description = descriptions.get(instance.constructor);
  return description ? decodeUtf8(description.name) : refuse(trail, `its class, ${name}, is written in JavaScript`);
}

function notesOf(copy: object): Notes {
  return ((copy as Saved)[NOTES] ??= {});
}

export function snapshotIn(sources: Sources, value: unknown): unknown {
  return new Saver(sources).save(toLua(value));
}
