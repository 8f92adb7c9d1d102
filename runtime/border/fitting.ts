// Whether a JavaScript value fits a shape.
import { isPlainObject } from "./convert";
import { formsOf, type Contract, type Members, type Shape, type Vocabulary } from "./shapes";

/** What lies deeper passes, so that a long linked list does not use up the stack. */
const DEEPEST_PART = 50;

/** Where inside a value it does not fit, and what is there. */
export interface Misfit {
  path: string;
  expected: Contract;
  value: unknown;
}

type Parts = Iterable<[key: string | number, contract: Contract]>;

/** One look at a value. */
export class Fitting {
  /** What fits, or is being checked further out in a value that holds itself. */
  private readonly seen = new Map<object, Set<Contract>>();
  private depth = 0;

  constructor(private readonly vocabulary: Vocabulary) {}

  misfit(value: unknown, contract: Contract, path = ""): Misfit | undefined {
    const found = this.check(value, formsOf(contract) ? "function" : (contract as Shape), path);
    return found === true ? undefined : found || { path, expected: contract, value };
  }

  private check(value: unknown, shape: Shape, path: string): boolean | Misfit {
    if (typeof shape === "string") return isOfKind(value, shape);
    if ("is" in shape) return value === shape.is;
    if ("oneOf" in shape) return this.checkOptions(value, shape.oneOf, path);
    const parts = "allOf" in shape ? shape.allOf : "alias" in shape && [this.vocabulary.aliases[shape.alias][1]];
    if (parts) return parts.map((part) => this.check(value, part, path)).find((found) => found !== true) ?? true;
    if (!isOfKind(value, "object")) return false;
    // Lua is not held to the types, and reading its tables could run their `__index`.
    const classes = this.vocabulary.classesOf(value as object);
    if (classes) return !("instanceOf" in shape) || this.passesFor(classes, shape.instanceOf);
    const shapes = this.seen.get(value as object) ?? new Set();
    if (shapes.has(shape) || this.depth === DEEPEST_PART) return true;
    this.seen.set(value as object, shapes.add(shape));
    this.depth++;
    const found = this.checkParts(value as Record<string, unknown>, shape, path);
    this.depth--;
    if (found !== true) shapes.delete(shape);
    return found;
  }

  private checkOptions(value: unknown, options: Shape[], path: string): boolean | Misfit {
    const misfits: Misfit[] = [];
    for (const option of options) {
      const misfit = this.misfit(value, option, path);
      if (!misfit) return true;
      if (misfit.path !== path) misfits.push(misfit);
    }
    // A wrong literal is most likely the tag of another option.
    return misfits.find(({ expected }) => typeof expected !== "object" || !("is" in expected)) ?? misfits[0] ?? false;
  }

  private membersOf(key: string): Members {
    const { classes } = this.vocabulary;
    const lineage = [key, ...(classes.get(key)?.bases ?? [])];
    return [...new Map(lineage.toReversed().flatMap((each) => classes.get(each)?.instance ?? []))];
  }

  /** TypeScript takes an instance of any class that has the members. */
  private passesFor(classes: string[], wanted: string): boolean {
    if (classes.length === 0 || classes.includes(wanted)) return true;
    const names = new Set(classes.flatMap((key) => this.membersOf(key).map(([name]) => name)));
    return this.membersOf(wanted).every(([name]) => names.has(name));
  }

  private checkParts(value: Record<string, unknown>, shape: Shape & object, path: string): boolean | Misfit {
    const first = (parts: Parts): true | Misfit => {
      for (const [key, contract] of parts) {
        const found = this.misfit(value[key], contract, /^\d+$/.test(`${key}`) ? `${path}[${key}]` : `${path}.${key}`);
        if (found) return found;
      }
      return true;
    };
    const each = (contract: Shape, keys: "string" | "number"): Parts =>
      Object.keys(value).flatMap((key) => (keys === "string" || String(Number(key)) === key ? [[key, contract]] : []));
    if ("items" in shape) return Array.isArray(value) && first(each(shape.items, "number"));
    if ("tuple" in shape) return Array.isArray(value) && first(shape.tuple.entries());
    if ("values" in shape)
      return (Array.isArray(value) || isPlainObject(value)) && first(each(shape.values, shape.keys));
    if ("fields" in shape) return first(shape.fields);
    // It also takes any object that has them, such as a test's stand-in.
    const members = this.membersOf((shape as { instanceOf: string }).instanceOf);
    return first(members) === true && members.every(([name, contract]) => name in value || mayBeLeftOut(contract));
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
  const isLarge = typeof value === "bigint" && !Number.isSafeInteger(Number(value));
  return typeof value === kind || (kind === "number" && isLarge);
}
