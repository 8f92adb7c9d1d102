import type { EsClass } from "../classes";
import type { LuaFunction, Table, Value } from "../core";
import type { SharedBlock } from "./shared-block";

/** In the order of lava's type numbers. */
export const KINDS = ["class", "singleton", "abstract", "interface", "mixin"] as const;
export type Kind = (typeof KINDS)[number];

export interface Reference {
  name: string;
  /** The namespace that `from` gave. */
  from?: string;
}

/** What a declaration line says. */
export interface Declaration {
  kind: Kind;
  name: string;
  namespace?: string;
  parent?: Reference;
  interfaces: Reference[];
  mixins: Reference[];
  isFinal: boolean;
}

/** The state behind a class's Lua table. */
export interface Definition extends Declaration {
  id: number;
  table: Table;
  /** The namespace table that holds it. */
  owner: Table;
  base: Definition | undefined;
  /** Its own interfaces and, once it is complete, its ancestors'. */
  implemented: Set<Definition>;
  members: Table;
  methods: Table;
  metamethods: Table;
  shared: SharedBlock | undefined;
  /** The callback of `finally`. */
  whenLoaded: Value;
  /** The compiled class, or one made when the definition is completed. */
  Class: EsClass | undefined;
  /** The names that the compiled methods use on `self`. */
  fields: readonly string[];
  /** What `New` needs. Undefined until the definition is complete. */
  blueprint: Blueprint | undefined;
  /** A weak set of the live instances, if the program can ask for them. */
  instances: Table | undefined;
  /** A singleton's instance is this table's first item. */
  holder: Table | undefined;
  /** Told of each removal, if the collector watches the instances one by one. */
  stopWatching: ((instance: Table) => void) | undefined;
}

export interface Blueprint {
  Blank: new () => Table;
  /** Gives an instance its own copy of the members. */
  fill: (instance: Table) => void;
  /** Undefined when nothing has to know of a new instance. */
  track: ((instance: Table) => void) | undefined;
  /** The metatable of an instance while its `OnRemove` runs. */
  leaving: Table;
  /** The prototype of removed instances. */
  removed: object | undefined;
}

/** A class's table keeps its definition under this key, which Lua cannot see. */
export const DEFINITION = /* @__PURE__ */ Symbol("definition");

export type ClassTable = Table & { [DEFINITION]?: Definition };

export function definitionOf(value: Value): Definition | undefined {
  return (value as ClassTable | undefined)?.[DEFINITION];
}

/** The definition of an instance's class, also after its removal. */
export function classOfInstance(value: Value): Definition | undefined {
  return definitionOf((value as Table | undefined)?._meta?.$__classDef);
}

export function qualified(namespace: string | undefined, name: string): string {
  return namespace === undefined ? name : `${namespace}.${name}`;
}

export function fullNameOf({ namespace, name }: Declaration): string {
  return qualified(namespace, name);
}

/** Marks a DSL's own functions, so that either DSL can tell them from the program's. */
export type Keyword = LuaFunction & { dsl?: string; declaresHere?: boolean };
