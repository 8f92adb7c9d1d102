// `--enforce-types`: what JavaScript gives to Lua must fit the `.d.ts` files.
import { Instance, decodeUtf8, encodeUtf8, isTable, type Results, type Value } from "../core";
import { resultsToJs } from "./calls";
import { toJs } from "./convert";
import { classesByValue, descriptions, hinted, lineageOf, type TypeChecks } from "./descriptions";
import { Fitting, type Misfit } from "./fitting";
import { isOverJs } from "./js-tables";
import { PairCache, jsForms, luaForms } from "./identities";
import { describeShape, formsOf } from "./shapes";
import type { ClassContract, Contract, Contracts, Form, Members, Vocabulary } from "./shapes";

const LONGEST_SHOWN_TEXT = 40;

/** The keys of the declared classes that a table is, or is an instance of, nearest first. */
export type Classifier = (value: Value & object) => { keys: string[]; isClass: boolean } | undefined;

interface Found {
  label: string;
  contract: Contract;
}

class Enforcement implements TypeChecks, Vocabulary {
  readonly aliases: Contracts["aliases"];
  readonly classes: Map<string, ClassContract>;
  private readonly modules: Map<string, Members>;
  private readonly files = new WeakMap<object, string>();
  private readonly sharedValues = new WeakMap<object, Map<string, Value>>();
  private readonly guards = new PairCache<Map<string, unknown>>();

  constructor(
    { classes, modules, aliases }: Contracts,
    private readonly classifiers: Classifier[],
  ) {
    this.aliases = aliases;
    this.classes = new Map(classes);
    this.modules = new Map(modules);
  }

  private classify(owner: Value & object): ReturnType<Classifier> {
    for (const classifier of this.classifiers) {
      const found = classifier(owner);
      if (found?.keys.length) return found;
    }
    return undefined;
  }

  readonly classesOf = (value: object): string[] | undefined => {
    const owner = value instanceof Instance ? value : luaForms.get(value);
    if (!isTable(owner) || isOverJs(owner)) return undefined;
    const found = this.classify(owner);
    return found?.isClass === false ? found.keys : [];
  };

  private find(owner: Value & object, key: string): Found | undefined {
    const named = (members: Members | undefined): Contract | undefined => members?.find(([name]) => name === key)?.[1];
    const file = this.files.get(owner);
    const exported = file === undefined ? undefined : named(this.modules.get(file));
    if (exported)
      return {
        label: [decodeUtf8(file!).replace(/^.*\/|\.lua$/g, ""), key].filter(Boolean).join("."),
        contract: exported,
      };
    const { keys = [], isClass } = (typeof owner === "object" && this.classify(owner)) || {};
    for (const declared of keys.flatMap((each) => this.classes.get(each) ?? [])) {
      const contract = isClass
        ? (named(declared.statics) ?? (/^[Nn]ew$/.test(key) ? declared.construction : undefined))
        : named(declared.instance);
      if (contract) return { label: `${declared.name}.${key}`, contract };
    }
    return undefined;
  }

  private refuse(subject: string, { expected, value }: Misfit): never {
    throw new TypeError(`${subject} must be ${describeShape(expected, this)}, not ${show(value)}`);
  }

  private check(subject: string, value: unknown, contract: Contract): void {
    const misfit = new Fitting(this).misfit(value, contract);
    if (misfit) this.refuse(subject + misfit.path, misfit);
  }

  private checkArguments(label: string, forms: Form[], args: unknown[]): void {
    const faults = forms.flatMap(({ parameters }) => {
      const rest = parameters.find(([name]) => name === "...");
      for (let i = 0; i < (rest ? Math.max(args.length, parameters.length - 1) : parameters.length); i++) {
        const [name, shape] = parameters[i] ?? rest;
        const misfit = new Fitting(this).misfit(args[i], shape);
        if (misfit) return { position: i + 1, name, misfit };
      }
      return [];
    });
    if (faults.length < forms.length) return;
    // The overload that got furthest is the one that was meant.
    const [{ position, name, misfit }] = faults.toSorted((a, b) => b.position - a.position);
    this.refuse(`Argument ${position} (${name}${misfit.path}) of ${label}`, misfit);
  }

  field(owner: Value & object, key: string, value: unknown): void {
    const found = this.find(owner, key);
    if (found) this.check(found.label, value, found.contract);
  }

  sharedField(owner: Value & object, key: string, value: Value, isFromLua: boolean): void {
    const known = this.sharedValues.get(owner) ?? new Map<string, Value>();
    // Lua is not held to the types, so what it has written itself comes back unchecked.
    if (!isFromLua && value !== known.get(key)) this.field(owner, key, toJs(value));
    this.sharedValues.set(owner, known.set(key, value));
  }

  call(owner: Value & object, key: string, args: unknown[]): void {
    const found = this.find(owner, key);
    const forms = formsOf(found?.contract);
    if (forms) this.checkArguments(found!.label, forms, args);
  }

  construction(Class: Value & object, args: unknown[]): void {
    const declared = this.classes.get(this.classify(Class)?.keys[0] ?? "");
    const forms = formsOf(declared?.construction);
    if (forms) this.checkArguments(`new ${declared!.name}`, forms, args);
  }

  results(owner: Value, key: string, results: Results): void {
    const found = isTable(owner) ? this.find(owner, key) : undefined;
    const oneOf = formsOf(found?.contract)?.map(({ result }) => result);
    if (oneOf) this.check(`The result of ${found!.label}`, resultsToJs(results), { oneOf });
  }

  guard(owner: Value & object, key: string, member: unknown): unknown {
    const forms = typeof member === "function" ? formsOf(this.find(owner, key)?.contract) : undefined;
    if (!forms?.some(({ parameters }) => parameters.some(([, shape]) => shape !== "any"))) return member;
    const callee = member as (...args: unknown[]) => unknown;
    const guards = this.guards.get(owner, callee, () => new Map());
    if (!guards.has(key)) {
      const guarded = (...args: unknown[]): unknown => (this.call(owner, key, args), callee(...args));
      luaForms.set(guarded, luaForms.get(callee));
      guards.set(key, guarded);
    }
    return guards.get(key);
  }

  fieldsOf(className: string): string[] {
    const members = this.classes.get(className)?.instance ?? [];
    return members.flatMap(([name, contract]) => (formsOf(contract) ? [] : encodeUtf8(name)));
  }

  noteResult(file: string, result: Value): void {
    if (Object(result) !== result || !this.modules.has(file) || this.files.has(result as object)) return;
    this.files.set(result as object, file);
    if (typeof result === "function") jsForms.set(result, this.guard(result, "", toJs(result)));
  }
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_SHOWN_TEXT));
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  if (typeof value === "function") return "a function";
  const name = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  return name === "Object" ? "an object" : name === "Array" ? "an array" : `an instance of ${name}`;
}

const classifyDsl: Classifier = (value) => {
  const Class = value instanceof Instance ? value.constructor : classesByValue.get(value);
  const keys = Class && [...lineageOf(Class)].flatMap((each) => descriptions.get(each)?.name ?? []);
  return keys && { keys, isClass: !(value instanceof Instance) };
};

export function enforceTypes(contracts: Contracts, ...classifiers: Classifier[]): void {
  hinted.types = new Enforcement(contracts, [classifyDsl, ...classifiers]);
}

/** A file's result, once the border knows it for that. */
export function typedResult(file: string, result: Value): Value {
  hinted.types!.noteResult(file, result);
  return result;
}
