// Turns a definition whose file has ended into a class that can be instantiated.
import {
  blankConstructor,
  createClass,
  LuaObject,
  registerClass,
  setMember,
  type Constructible,
  type EsClass,
} from "../classes";
import { dialect, peekField, rawSet, type Table, type Value } from "../core";
import { mayUse } from "../usage";
import { fullNameOf, type Definition } from "./definition";
import { lavaError } from "./errors";
import { features } from "./features";
import { constructFromJavaScript, constructorFor, revive } from "./instances";
import { fillerOf } from "./members";
import { removeMethod } from "./removal";
import { deepCopy, entriesOf, merge } from "./tables";

export function complete(definition: Definition): void {
  if (definition.blueprint) return;
  if (mayUse.composition && !features.compose && definition.mixins.length + definition.implemented.size > 0) {
    lavaError("Spell out 'mixin' and 'implements'\n");
  }
  const mixins = features.compose?.(definition) ?? [];
  const template = templateOf(definition);
  const Class = (definition.Class ??= createClass(definition.name, baseClassOf(definition)));
  const metatable = metatableOf(definition);
  Class.prototype._meta = definition.table.$meta = metatable;
  installMethods(definition, Class);
  definition.blueprint = {
    Blank: blankConstructor(Class),
    fill: fillerOf(template),
    track: features.trackerOf?.(definition),
    leaving: { ...metatable, $__removed: true },
    removed: undefined,
  };
  definition.table.$finalized = true;
  if (mayUse.constructors && definition.kind === "class")
    (definition.table as Constructible)._New = constructorFor(definition);
  const members = entriesOf(template).flatMap(([key]) => (typeof key === "string" ? [key] : []));
  registerClass(Class, {
    name: fullNameOf(definition),
    value: definition.table,
    construct: (instance, args) => constructFromJavaScript(definition, instance, args),
    revive: () => revive(definition),
    isAbstract: !canInstantiate(definition),
    isFinal: definition.isFinal,
    bases: [...definition.implemented, ...mixins].flatMap((other) => other.Class ?? []),
    fields: [...new Set([...members, ...definition.fields, ...mixins.flatMap((mixin) => mixin.fields)])],
  });
}

export function canInstantiate({ kind }: Definition): boolean {
  return kind === "class" || kind === "singleton";
}

export function baseClassOf({ base }: Definition): EsClass {
  return base?.Class ?? LuaObject;
}

/** What each instance gets a copy of: the members, and whatever `methods` holds that the prototype cannot. */
function templateOf({ members, methods }: Definition): Table {
  const template = deepCopy(members);
  const rest: Table = {};
  const refuse = (): never => lavaError("Method/member name conflict!\n");
  for (const [key, value] of entriesOf(methods)) {
    if (!isMethod(key, value)) rawSet(rest, key, value);
    else if (peekField(template, key) !== undefined) refuse();
  }
  merge(deepCopy(rest), template, refuse);
  return template;
}

function isMethod(key: Value, value: Value): key is string {
  return typeof key === "string" && typeof value === "function";
}

function installMethods({ base, methods }: Definition, Class: EsClass): void {
  for (const [key, value] of entriesOf(methods)) {
    if (isMethod(key, value) && peekField(Class.prototype, key) !== value) setMember(Class, key, value);
  }
  // A file can take an inherited method away again, with `this.methods.Name = nil`.
  if (mayUse.inheritance && base) {
    for (const [key] of entriesOf(base.methods)) {
      if (typeof key === "string" && peekField(methods, key) === undefined) Class.prototype[`$${key}`] = undefined;
    }
  }
  if (Class.prototype.$Remove === undefined) setMember(Class, "Remove", removeMethod());
}

function metatableOf({ base, metamethods, table }: Definition): Table {
  if (mayUse.inheritance && base) merge(base.metamethods, metamethods);
  return { ...metamethods, $__classDef: table, _isOfProxy: dialect.level === 51 };
}
