// The types of the `.d.ts` files as data.

export type Shape =
  | "any"
  | "nil"
  | "boolean"
  | "string"
  | "number"
  | "bigint"
  | "object"
  | "function"
  | { is: string | number | boolean }
  | { oneOf: Shape[] }
  | { allOf: Shape[] }
  | { items: Shape }
  | { values: Shape; keys: "string" | "number" }
  | { tuple: Shape[] }
  | { fields: Members }
  /** By the key of a class. */
  | { instanceOf: string }
  /** By its place among the aliases. */
  | { alias: number };

/** A parameter named `...` stands for all that follow. */
export interface Form {
  parameters: [name: string, shape: Shape][];
  result: Shape;
}

/** A field's shape, or a function's overloads. */
export type Contract = Shape | { forms: Form[] };

export type Members = [name: string, contract: Contract][];

export interface ClassContract {
  name: string;
  instance: Members;
  statics: Members;
  construction?: Contract;
  /** The keys of all that it inherits from, nearest first. */
  bases: string[];
}

export interface Contracts {
  classes: [key: string, contract: ClassContract][];
  /** By file. The member without a name is the file's result itself. */
  modules: [file: string, members: Members][];
  aliases: [name: string, shape: Shape][];
}

/** What the names in shapes mean. */
export interface Vocabulary {
  aliases: Contracts["aliases"];
  classes: Map<string, ClassContract>;
  /** For a table that Lua has made, the keys of the classes that it is an instance of, which may be none. */
  classesOf(value: object): string[] | undefined;
}

export function formsOf(contract: Contract | undefined): Form[] | undefined {
  return typeof contract === "object" && "forms" in contract ? contract.forms : undefined;
}

/** As the `.d.ts` has it, without the parts of objects and functions. */
export function describeShape(contract: Contract, vocabulary: Vocabulary): string {
  if (typeof contract === "string") return contract === "nil" ? "undefined" : contract;
  const inner = (part: Shape): string => describeShape(part, vocabulary);
  if ("forms" in contract) return "function";
  if ("is" in contract) return JSON.stringify(contract.is);
  if ("oneOf" in contract) return [...new Set(contract.oneOf.map(inner))].join(" | ");
  if ("items" in contract) return inner(contract.items).replace(/^.* .*$/, "($&)") + "[]";
  if ("tuple" in contract) return `[${contract.tuple.map(inner).join(", ")}]`;
  if ("alias" in contract) return vocabulary.aliases[contract.alias][0];
  if ("values" in contract) return `{ [key: ${contract.keys}]: ${inner(contract.values)} }`;
  return ("instanceOf" in contract && vocabulary.classes.get(contract.instanceOf)?.name) || "object";
}
