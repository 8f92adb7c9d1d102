// Types as data. A file's own records hold terms, which `Resolver` replaces with what the whole program shows.
import { isDeepStrictEqual } from "node:util";
import type { DeclaredClass, DeclaredModule, DeclaredType } from "./program";
import type { Member, Signature } from "./record";

type Keyword =
  "any" | "unknown" | "void" | "undefined" | "null" | "boolean" | "string" | "number" | "bigint" | "object" | "this";

/** "choice" is `and` or `or`, and "item" is what the items of a list have in common. */
export type Operator = "arithmetic" | "concatenation" | "choice" | "item";

type Shape =
  | { kind: "keyword"; name: Keyword }
  | { kind: "literal"; value: string | number | boolean }
  | { kind: "parameter"; name: string }
  | { kind: "array"; item: Type }
  | { kind: "dictionary"; key: "string" | "number"; item: Type }
  /** "results" are a function's several results, and a "tuple" is one table. */
  | { kind: "tuple" | "results" | "union"; items: Type[] }
  | { kind: "object"; members: Member[]; isOpen: boolean }
  | { kind: "function"; signature: Signature };

/** The type of an expression. */
type Term =
  | { kind: "self" }
  | { kind: "global"; path: string }
  /** One of its own file's classes of plain tables. */
  | { kind: "declared"; name: string }
  | { kind: "required"; name: string }
  | { kind: "field"; owner: Type; name: string }
  | { kind: "call"; callee: Type; keepsAll: boolean }
  | { kind: "operation"; operator: Operator; items: Type[] }
  /** A field's first value, unless a later one differs. */
  | { kind: "assigned"; items: Type[] };

type Resolved =
  | { kind: "instance" | "class"; declared: DeclaredClass }
  | { kind: "annotated"; declared: DeclaredType }
  /** The table that a file returns. */
  | { kind: "module"; declared: DeclaredModule };

/** "named" is a name in an annotation. */
export type Type = Shape | Term | Resolved | { kind: "named"; name: string };

const keyword = (name: Keyword): Type => ({ kind: "keyword", name });

export const ANY = keyword("any");
export const UNKNOWN = keyword("unknown");
export const VOID = keyword("void");
export const UNDEFINED = keyword("undefined");
export const NULL = keyword("null");
export const BOOLEAN = keyword("boolean");
export const STRING = keyword("string");
export const NUMBER = keyword("number");
export const BIGINT = keyword("bigint");
export const OBJECT = keyword("object");
export const THIS = keyword("this");
export const SELF: Type = { kind: "self" };
export const UNTYPED: Signature = {
  generics: [],
  parameters: [{ name: "...", type: ANY, isOptional: true, isRest: true }],
  result: ANY,
  isAnnotated: false,
};
export const ANY_FUNCTION: Type = { kind: "function", signature: UNTYPED };

const TERMS = new Set(["self", "global", "declared", "required", "field", "call", "operation", "assigned"]);
const MOST_PARTS = 200;

export const isTerm = ({ kind }: Type): boolean => TERMS.has(kind);
export const literal = (value: string | number | boolean): Type => ({ kind: "literal", value });
export const arrayOf = (item: Type): Type => ({ kind: "array", item });
export const optionsOf = (type: Type): Type[] => (type.kind === "union" ? type.items : [type]);
export const mayBeNil = (type: Type): boolean => optionsOf(type).includes(UNDEFINED);

export function isSame(a: Type, b: Type): boolean {
  if (a === b || a.kind !== b.kind || a.kind === "keyword") return a === b;
  return "declared" in a && "declared" in b ? a.declared === b.declared : isDeepStrictEqual(a, b);
}

export function unionOf(types: Type[]): Type {
  if (types.length === 1) return types[0];
  const items: Type[] = [];
  const literals = new Set<unknown>();
  for (const type of types.flatMap(optionsOf)) {
    if (type === ANY) return ANY;
    if (type.kind === "literal" ? literals.has(type.value) : items.some((item) => isSame(item, type))) continue;
    if (type.kind === "literal") literals.add(type.value);
    items.push(type);
  }
  return items.length > 1 ? { kind: "union", items } : (items[0] ?? ANY);
}

export function withoutNil(type: Type): Type {
  return mayBeNil(type) ? unionOf(optionsOf(type).filter((option) => option !== UNDEFINED)) : type;
}

export function resultOf(items: Type[]): Type {
  return items.length === 0 ? VOID : items.length === 1 ? items[0] : { kind: "results", items };
}

export function typeOfMember({ type = ANY, signature, isOptional }: Member): Type {
  if (signature) return { kind: "function", signature };
  return isOptional ? unionOf([type, UNDEFINED]) : type;
}

/** A copy in which `change` has replaced each type directly inside it. */
export function mapParts(type: Type, change: (part: Type) => Type): Type {
  switch (type.kind) {
    case "union":
      return unionOf(type.items.map(change));
    case "array":
    case "dictionary":
      return { ...type, item: change(type.item) };
    case "object":
      return { ...type, members: type.members.map((member) => mapMember(member, change)) };
    case "function":
      return { ...type, signature: mapSignature(type.signature, change) };
    case "field":
      return { ...type, owner: change(type.owner) };
    case "call":
      return { ...type, callee: change(type.callee) };
    default:
      return "items" in type ? { ...type, items: type.items.map(change) } : type;
  }
}

export function mapMember(member: Member, change: (part: Type) => Type): Member {
  const { signature, type = ANY } = member;
  return signature ? { ...member, signature: mapSignature(signature, change) } : { ...member, type: change(type) };
}

export function mapSignature(signature: Signature, change: (part: Type) => Type): Signature {
  return {
    generics: signature.generics.map(({ name, constraint }) => ({
      name,
      constraint: constraint && change(constraint),
    })),
    parameters: signature.parameters.map((each) => (each.type === ANY ? each : { ...each, type: change(each.type) })),
    result: change(signature.result),
    isAnnotated: signature.isAnnotated,
    overloads: signature.overloads?.map((overload) => mapSignature(overload, change)),
  };
}

/** Whether `test` holds for the type or for anything inside it. */
export function contains(type: Type, test: (part: Type) => boolean): boolean {
  let isFound = false;
  const visit = (part: Type): Type => {
    if (!(isFound ||= test(part))) mapParts(part, visit);
    return ANY;
  };
  visit(type);
  return isFound;
}

/** A type that is used in several others could double at each step. */
export function isSmall(type: Type): boolean {
  let parts = 0;
  return !contains(type, () => ++parts > MOST_PARTS);
}
