// The types of the `.d.ts` files as data, and whether a JavaScript value fits one.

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
  | { values: Shape }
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
  /** The keys of the classes that a value is an instance of. Undefined for JavaScript's own objects. */
  classesOf(value: object): string[] | undefined;
}

export function formsOf(contract: Contract | undefined): Form[] | undefined {
  return typeof contract === "object" && "forms" in contract ? contract.forms : undefined;
}

/** Where inside a value it does not fit, and what is there. */
export interface Misfit {
  path: string;
  expected: Contract;
  value: unknown;
}

/** One look at a value. */
export class Fitting {
  /** What is being checked already, further out in a value that holds itself. */
  private readonly open = new Map<object, Set<Contract>>();

  constructor(private readonly vocabulary: Vocabulary) {}

  misfit(value: unknown, contract: Contract, path = ""): Misfit | undefined {
    const found = this.check(value, formsOf(contract) ? "function" : (contract as Shape), path);
    return found === true ? undefined : found || { path, expected: contract, value };
  }

  private check(value: unknown, shape: Shape, path: string): boolean | Misfit {
    if (typeof shape === "string") return isOfKind(value, shape);
    if ("is" in shape) return value === shape.is;
    if ("oneOf" in shape) {
      const misfits = shape.oneOf.map((option) => this.misfit(value, option, path));
      return misfits.includes(undefined) || (misfits.find((each) => each!.path !== path) ?? false);
    }
    const parts = "allOf" in shape ? shape.allOf : "alias" in shape && [this.vocabulary.aliases[shape.alias][1]];
    if (parts) return parts.map((part) => this.check(value, part, path)).find((found) => found !== true) ?? true;
    if (!isOfKind(value, "object")) return false;
    const shapes = this.open.get(value as object) ?? new Set();
    if (shapes.has(shape)) return true;
    this.open.set(value as object, shapes.add(shape));
    const found = this.checkParts(value as Record<string, unknown>, shape, path);
    if (found !== true) shapes.delete(shape);
    return found;
  }

  private checkParts(value: Record<string, unknown>, shape: Shape & object, path: string): boolean | Misfit {
    const first = (parts: Iterable<[key: string | number, contract: Contract]>): true | Misfit => {
      for (const [key, contract] of parts) {
        const found = this.misfit(value[key], contract, typeof key === "number" ? `${path}[${key}]` : `${path}.${key}`);
        if (found) return found;
      }
      return true;
    };
    if ("items" in shape) return Array.isArray(value) && first(Array.from(value, (_, i) => [i, shape.items]));
    if ("tuple" in shape) return Array.isArray(value) && first(shape.tuple.entries());
    if ("values" in shape) return first(Object.keys(value).map((key) => [key, shape.values]));
    if ("fields" in shape) return first(shape.fields);
    const { instanceOf: key } = shape as { instanceOf: string };
    const { classes, classesOf } = this.vocabulary;
    const wanted = classes.get(key);
    if (wanted === undefined || classesOf(value)?.includes(key)) return true;
    // TypeScript takes any object that has the class's members, as a test's stand-in does.
    const members = [key, ...wanted.bases].flatMap((each) => classes.get(each)?.instance ?? []);
    const nearest = [...new Map(members.toReversed())];
    const isDeclared = (name: string): boolean => name in value || value[name] !== undefined;
    return first(nearest) === true && nearest.every(([name, contract]) => isDeclared(name) || mayBeLeftOut(contract));
  }
}

function mayBeLeftOut(contract: Contract): boolean {
  return typeof contract === "object" && "oneOf" in contract && contract.oneOf.includes("nil");
}

function isOfKind(value: unknown, kind: Shape & string): boolean {
  if (kind === "any") return true;
  if (value === undefined || value === null) return kind === "nil";
  if (kind === "object") return Object(value) === value;
  // An integer beyond 2^53 is declared as a number, and comes out of Lua as a bigint.
  return (
    typeof value === kind || (kind === "number" && typeof value === "bigint" && !Number.isSafeInteger(Number(value)))
  );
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
  return ("instanceOf" in contract && vocabulary.classes.get(contract.instanceOf)?.name) || "object";
}
