import type { Constructor } from "../classes";
import {
  call,
  guardWrites,
  invoke,
  lookingUp,
  setClassPrototype,
  truthy,
  twins,
  type LuaFunction,
  type Table,
  type Value,
} from "../core";
import { memory } from "../memory/hooks";
import { mayUse } from "../usage";
import type { Linked, LuaClass } from "./lua-class";

/** Each metamethod that a class can define, with the index name that wins over it. */
const OPERATORS: Record<string, string | undefined> = {
  __newindex: "[]",
  __call: "()",
  __concat: "..",
  __len: "#",
  __add: "+",
  __sub: "-",
  __mul: "*",
  __div: "/",
  __pow: "^",
  __mod: "%",
  __idiv: "//",
  __eq: "==",
  __lt: "<",
  __le: "<=",
  __band: "&",
  __bor: "|",
  __bxor: "~",
  __bnot: "not",
  __shl: "<<",
  __shr: ">>",
};
const NAMED_ONLY = ["__tostring", "__metatable", "__mode", "__gc", "__pairs", "__ipairs", "__unm", "__close"];

interface InstanceMetatable extends Table {
  _class: LuaClass;
  _index: Value;
  _newIndex: Value;
}

/** A prototype answers for `__index`, and methods assign their fields directly, only while these allow it. */
const WATCHED_HANDLERS: PropertyDescriptorMap & ThisType<InstanceMetatable> = {
  $__index: {
    enumerable: true,
    get(this: InstanceMetatable) {
      return this._index;
    },
    set(this: InstanceMetatable, handler: Value) {
      this._index = handler;
      this._class.bypassPrototype(handler !== this._class.table);
      this._class.offerMembers();
    },
  },
  $__newindex: {
    enumerable: true,
    get(this: InstanceMetatable) {
      return this._newIndex;
    },
    set(this: InstanceMetatable, handler: Value) {
      this._newIndex = handler;
      this._class.esClass.prototype._direct = handler === undefined;
      if (handler === undefined) return;
      guardWrites();
      this._class.distrustMethods();
    },
  },
};

function instanceMetatable(owner: LuaClass): Table {
  if (owner.instanceMetatable) return owner.instanceMetatable;
  const linked: Linked & Partial<InstanceMetatable> = {
    _members: undefined,
    _class: owner,
    _index: owner.table,
    _newIndex: undefined,
  };
  const metatable: Table = mayUse.instanceHandlers
    ? Object.defineProperties(linked, WATCHED_HANDLERS)
    : Object.assign(linked, { $__index: owner.table });
  // A parent's instances may be under `__newindex` while these are not.
  metatable.$__newindex = undefined;
  for (const event of [...Object.keys(OPERATORS), ...NAMED_ONLY]) {
    const indexName = OPERATORS[event];
    const handler = (indexName && owner.member(indexName)) || owner.member(event);
    if (handler !== undefined) metatable[`$${event}`] = handler;
  }
  owner.instanceMetatable = owner.info.$__proto = owner.esClass.prototype._meta = metatable;
  owner.offerMembers();
  for (const ancestor of owner.lineage) ancestor.hasInstances = true;
  return metatable;
}

/** Starts `__gc` and `__mode` for a new object. */
export function watchLifetime(object: Table, metatable: Table | undefined): void {
  const collector = memory.collector;
  if (mayUse.lifetimes && collector !== undefined && metatable !== undefined) {
    if (metatable.$__gc !== undefined || metatable.$__mode !== undefined) collector.watch(object, metatable);
  }
}

/** What calling the class does. It holds the constructor as a constant, so that V8 can inline the whole construction. */
export function instanceFactory(owner: LuaClass): LuaFunction {
  const metatable = instanceMetatable(owner);
  const { Blank } = owner;
  const member = owner.member("constructor");
  const construct = truthy(member) ? call(member) : () => undefined;
  const create: LuaFunction = (...args) => {
    const instance = new Blank();
    watchLifetime(instance, metatable);
    construct(instance, ...args);
    return instance;
  };
  if (twins.areUsed) {
    create.twin = function* (...args) {
      const instance = new Blank();
      watchLifetime(instance, metatable);
      if (truthy(member)) yield* invoke(member, instance, ...args);
      return instance;
    };
  }
  return create;
}

/** The same as a JavaScript constructor. */
export function instanceConstructor(owner: LuaClass): Constructor {
  const metatable = instanceMetatable(owner);
  const member = owner.member("constructor");
  const construct = truthy(member) ? call(member) : () => undefined;
  function New(this: Table, ...args: Value[]): void {
    watchLifetime(this, metatable);
    construct(this, ...args);
  }
  New.prototype = owner.esClass.prototype;
  // A browser's console calls an object by the function that made it.
  return Object.defineProperty(New, "name", { value: owner.esClass.name }) as never;
}

/** Completes an instance that JavaScript's `new` has made, perhaps of a subclass. */
export function initialise(owner: LuaClass, instance: Table, args: readonly Value[]): Table {
  watchLifetime(instance, instanceMetatable(owner));
  const member = owner.member("constructor");
  if (truthy(member)) call(member)(instance, ...args);
  return instance;
}

export function revive(owner: LuaClass): [Table, enlist: () => void] {
  const metatable = instanceMetatable(owner);
  const instance = new owner.Blank();
  return [instance, () => watchLifetime(instance, metatable)];
}

/** A method that is running may still have it as `this`, and must not take it for a view. */
const FORMER_INSTANCE = /* @__PURE__ */ Object.create(lookingUp, { _direct: { value: false } });

/** Hears of every `setmetatable`. An instance that leaves its metatable must stop inheriting through its prototype. */
export function noteMetatable(owner: Linked, metatable: Table | undefined): void {
  const former: Linked | undefined = owner._meta;
  if (former === undefined || former === metatable) return;
  if (owner._class?.table === owner) return owner._class.distrustMetatable();
  if (former._class?.instanceMetatable !== former || !(owner instanceof former._class.esClass)) return;
  const info = (owner as Table).$__meta;
  setClassPrototype(owner, FORMER_INSTANCE);
  (owner as Table).$__meta = info;
}
