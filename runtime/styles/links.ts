// The prototypes through which a table finds what its `__index` has:
//
//   instance → link → class → link → parent
//
// A class's own table stands in the chain, so assigning to it needs no bookkeeping. The chain is only a short cut. A
// read that finds nothing there follows the metatables, so it is always safe to cut a link.
import {
  classPrototypeOf,
  Dictionary,
  keepProperties,
  linking,
  setClassPrototype,
  type Table,
  type Value,
} from "../core";

export type Blank = new () => Table;

/** Each link has a shape of its own, so what `adopt` asks of one is kept apart, where V8 reads it faster. */
interface Terms {
  /** The metatable that its tables share. Without one, each has a `{ __index = holder }` that nothing else has seen. */
  metatable: Table | undefined;
  /** The table that offers the link. */
  holder: Offering;
  releases: number;
}

export interface Link extends Table {
  _link: Terms;
}

export interface Offering extends Table {
  /** Makes a table that is about to get this metatable. */
  _Instance?: Blank;
  /** Makes a table that is about to get `{ __index = this }`. */
  _Heir?: Blank;
}

/** The runtime reads these without asking whether they are a table's own, so none may be inherited. */
const UNINHERITED = `_array _hash _strings _invoke _members _Instance _Heir $__index $__newindex $__call $__close $__gc
  $__mode $__metatable $__name $__tostring $__pairs $__ipairs $__len $__eq $__lt $__le $__concat $__unm $__add $__sub
  $__mul $__div $__mod $__pow $__idiv $__band $__bor $__bxor $__shl $__shr $__bnot`;

/**
 * Changing a prototype is slow, so a class whose instances keep leaving it makes plain tables from then on. It must
 * do so before V8 starts to note the shapes that the code meets.
 */
const MOST_RELEASES = 3;
/** More suggests a metatable for each instance. */
const MOST_METATABLES = 4;

interface Holder {
  /** The prototype of its ES class, until a link takes that over. */
  spare?: object;
  metatables: number;
}

/** The tables that may stand in a chain. */
const holders = /* @__PURE__ */ new WeakMap<object, Holder>();

function hide(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

function withPrototype(Blank: (this: Table) => void, prototype: object): Blank {
  Blank.prototype = prototype;
  return Blank as never;
}

function blankFor(prototype: object): Blank {
  return withPrototype(function () {}, prototype);
}

const PlainTable = /* @__PURE__ */ (() =>
  withPrototype(function (this: Table) {
    this._meta = undefined;
  }, Object.prototype))();

/** Whether a table's prototype has no work of its own to do. */
export function isOrdinary(table: Table): boolean {
  const prototype = classPrototypeOf(table) as Partial<Link>;
  return holders.has(table) || prototype === Object.prototype || prototype._link !== undefined;
}

/** An ordinary table, or one that has only gained a dictionary, as a copy made with `pairs` may. */
export function isPlainTable(table: Table): boolean {
  const { _strings: strings } = table;
  return isOrdinary(table) || (strings?.constructor === Dictionary && strings.inherited === undefined);
}

/** Lets an ordinary table stand in chains. It can then never become a dictionary, and one that is cannot stand there. */
export function holdMethods(table: Table): void {
  if (table._strings !== undefined || holders.has(table)) return;
  linking.release = release;
  const metatable = table._meta;
  keepProperties(table)._meta = metatable;
  hide(table, "_direct", undefined);
  holders.set(table, { metatables: 0 });
}

/** Makes the instances of `table` those of an ES class, unless it has some already. */
export function offerPrototype(table: Table, prototype: object): void {
  const holder = holders.get(table);
  if (holder) holder.spare = prototype;
}

function newLink(holder: Offering, metatable: Table | undefined, target: Value): Link {
  const known = holders.get(target as object);
  const link = (known?.spare ?? {}) as Link;
  if (known) known.spare = undefined;
  for (const name of UNINHERITED.split(/\s+/)) hide(link, name, undefined);
  // With `_direct`, an instance that is used as a map can still become a dictionary.
  const own = { _link: { metatable, holder, releases: 0 }, _meta: metatable, _direct: false };
  for (const [name, value] of Object.entries(own)) hide(link, name, value);
  point(link, target);
  return link;
}

function point(link: Link, target: Value): void {
  const table = target as Table;
  Object.setPrototypeOf(link, Object.prototype);
  if (!holders.has(table) || table._meta?.$__mode !== undefined || inherits(table, link)) return;
  Object.setPrototypeOf(link, table);
  const above = table._meta && (instanceFor(table._meta).prototype as Partial<Link>);
  if (above?._link && !inherits(above, table)) Object.setPrototypeOf(table, above);
}

function inherits(heir: object, ancestor: object): boolean {
  return Object.prototype.isPrototypeOf.call(ancestor, heir);
}

/** What makes a table that is about to get `metatable`. */
export function instanceFor(metatable: Value): Blank {
  const table = metatable as Offering | undefined;
  if (table?._Instance !== undefined) return table._Instance;
  const holder = holders.get(table?.$__index as object) ?? holders.get(table!);
  if (holder === undefined || holder.metatables === MOST_METATABLES) return PlainTable;
  return canWatch(table!) ? share(table!, holder) : PlainTable;
}

/** A finalizer gets a copy of its object, whose prototype would keep the class alive, and whatever that holds. */
function canWatch(metatable: Table): boolean {
  const isPlain = Object.getPrototypeOf(metatable) === Object.prototype;
  return (isPlain || holders.has(metatable)) && metatable.$__gc === undefined;
}

function share(metatable: Offering, holder: Holder): Blank {
  holder.metatables++;
  let target = metatable.$__index;
  // A class can be its own ancestor, which leads back here.
  hide(metatable, "_Instance", PlainTable);
  const link = newLink(metatable, metatable, target);
  if (!holders.has(metatable)) keepProperties(metatable);
  Object.defineProperty(metatable, "$__index", {
    enumerable: true,
    configurable: true,
    get: () => target,
    set: (value: Value) => void (value !== target && point(link, (target = value))),
  });
  return (metatable._Instance = blankFor(link));
}

/** What makes a table that is about to get a new `{ __index = target }`. */
export function heirFor(target: Value): Blank {
  if (!holders.has(target as object)) return PlainTable;
  hide(target as Offering, "_Heir", blankFor(newLink(target as Offering, undefined, target)));
  return (target as Offering)._Heir!;
}

/** Takes a table off its link. With `ifUnwatched`, only if the link would not notice a change to its metatable. */
export function release(table: Table, ifUnwatched = false): void {
  const link = (classPrototypeOf(table) as Partial<Link>)._link;
  if (link === undefined || (ifUnwatched && link.metatable !== undefined)) return;
  if (holders.has(table)) return void keepProperties(table);
  setClassPrototype(table, Object.prototype);
  if (++link.releases === MOST_RELEASES) link.holder[link.metatable ? "_Instance" : "_Heir"] = PlainTable;
}
