// Replaces the names and terms in a type with what the whole program shows.
import { STYLES, isDsl } from "../frontend/classes/styles";
import { operate, resultOfCall } from "./operations";
import type { DeclaredClass, DeclaredModule, DeclaredProgram } from "./program";
import type { Member, Signature } from "./record";
import { STANDARD_RESULTS } from "./standard-results";
import {
  ANY,
  BOOLEAN,
  THIS,
  isSame,
  isSmall,
  isTerm,
  mapMember,
  mapParts,
  typeOfMember,
  withoutNil,
  type Type,
} from "./type";

const DEEPEST_TERM = 60;

/** Where a type was written. */
export type Place = DeclaredClass | DeclaredModule;

/** A type that is yet to be resolved. */
interface Written {
  type: Type;
  place: Place;
  /** It is a function that takes its owner. */
  isMethod?: boolean;
}

const isPlain = ({ result, overloads, generics }: Signature): boolean =>
  result.kind === "keyword" && !overloads && generics.length === 0;

const moduleOf = (place: Place): DeclaredModule => ("module" in place ? place.module : place);

/** It serves one declaration file, so that a cycle is cut at the same point whichever files are written. */
export class Resolver {
  /** The files whose members the answers so far depend on. */
  readonly consulted = new Set<DeclaredModule>();
  private readonly terms = new Map<Type, Type>();
  private readonly lineages = new Map<DeclaredClass, DeclaredClass[]>();
  private depth = 0;

  constructor(readonly program: DeclaredProgram) {}

  member(member: Member, place: Place): Member {
    if (member.signature?.isAnnotated === false && isPlain(member.signature)) return member;
    return mapMember(member, (type) => this.resolve(type, place));
  }

  resolve(type: Type, place: Place): Type {
    if (type.kind === "keyword") return type;
    if (type.kind === "named") return this.named(type.name, place);
    if (type.kind === "self") return "module" in place ? { kind: "instance", declared: place } : ANY;
    if (!isTerm(type)) return mapParts(type, (part) => this.resolve(part, place));
    let resolved = this.terms.get(type);
    if (resolved || this.depth > DEEPEST_TERM) return resolved ?? ANY;
    this.terms.set(type, ANY);
    this.depth++;
    resolved = this.term(type, place);
    this.depth--;
    if (!isSmall(resolved)) resolved = ANY;
    this.terms.set(type, resolved);
    return resolved;
  }

  /** A name that nothing declares is `any`. */
  private named(name: string, place: Place): Type {
    const { program } = this;
    const from = moduleOf(place);
    const inNamespace = "module" in place && place.namespace && program.findClass(`${place.namespace}.${name}`, from);
    const exact = inNamespace || program.findClass(name, from);
    const annotated = exact ? undefined : program.findType(name, from);
    if (annotated) return { kind: "annotated", declared: annotated };
    const declared = exact ?? program.findByShortName(name, from);
    return declared ? { kind: "instance", declared } : ANY;
  }

  private term(type: Type, place: Place): Type {
    if (type.kind === "call") return this.call(type.callee, type.keepsAll, place);
    if (type.kind === "operation" || type.kind === "assigned") {
      const items = type.items.map((item) => this.resolve(item, place));
      return type.kind === "operation" ? operate(type.operator, items) : this.assigned(items);
    }
    const found = this.find(type, place);
    // Away from its owner, a method has one more parameter.
    return found && !found.isMethod ? this.resolve(found.type, found.place) : ANY;
  }

  private assigned([first, ...later]: Type[]): Type {
    const fits = (type: Type): boolean => isSame(type, first) || this.isSubclass(type, first);
    return later.every((type) => fits(type) || (type === ANY && first.kind === "keyword" && first !== BOOLEAN))
      ? first
      : ANY;
  }

  private isSubclass(type: Type, base: Type): boolean {
    if (type.kind !== "instance" || base.kind !== "instance") return false;
    return this.program.hierarchy.supertypes(type.declared).includes(base.declared);
  }

  /** What a global, a field or a module was defined as. */
  private find(type: Type, place: Place): Written | undefined {
    if (type.kind === "field") return this.field(this.resolve(type.owner, place), type.name);
    if (type.kind === "global") return this.global(type.path, place);
    if (type.kind === "declared") {
      const declared = moduleOf(place).classes.find(({ name }) => name === type.name);
      return declared && { type: { kind: "class", declared }, place };
    }
    if (type.kind !== "required") return { type, place };
    const declared = this.program.required(type.name);
    if (declared) this.consulted.add(declared);
    const result = declared?.record.result;
    return result && { type: result.type ?? { kind: "module", declared }, place: declared };
  }

  private global(path: string, place: Place): Written | undefined {
    const from = moduleOf(place);
    const own = from.classes.find(({ dsl }) => STYLES[dsl].ownName === path);
    const declared = own ?? this.program.findClass(path, from);
    if (declared && isDsl(declared.dsl)) return { type: { kind: "class", declared }, place };
    const dot = path.lastIndexOf(".");
    const owner = dot < 0 ? ANY : this.resolve({ kind: "global", path: path.slice(0, dot) }, place);
    if (owner !== ANY) return this.field(owner, path.slice(dot + 1));
    const [definition, another] = this.program.definitionsOf(path);
    if (!definition) return this.standard(path, place);
    if (another) return undefined;
    this.consulted.add(definition.module);
    return { type: definition.type, place: definition.module };
  }

  private standard(path: string, place: Place): Written | undefined {
    const result = STANDARD_RESULTS.get(path);
    if (!result || this.program.definitionsOf(path.split(".")[0]).length > 0) return undefined;
    const parameters = [{ name: "...", type: ANY, isOptional: true, isRest: true }];
    return { type: { kind: "function", signature: { generics: [], parameters, result, isAnnotated: false } }, place };
  }

  private field(given: Type, name: string): Written | undefined {
    const owner = withoutNil(given);
    if (owner.kind === "instance" || owner.kind === "class") {
      return this.fieldOfClass(owner.declared, name, owner.kind === "class");
    }
    if (owner.kind !== "module" && (owner.kind !== "annotated" || owner.declared.generics.length > 0)) return undefined;
    const place = owner.kind === "module" ? owner.declared : owner.declared.module;
    this.consulted.add(place);
    const { members } = owner.kind === "module" ? place.record.result! : owner.declared;
    const member = members.find((each) => each.name === name);
    return member && { type: typeOfMember(member), place, isMethod: member.takesSelf };
  }

  private fieldOfClass(declared: DeclaredClass, name: string, isStatic: boolean): Written | undefined {
    let guess: Written | undefined;
    for (const place of this.lineage(declared)) {
      const member = place.members.find((each) => each.name === name && isStatic === (each.isStatic ?? false));
      if (!member) continue;
      const isMethod = member.signature !== undefined && (member.takesSelf ?? !isStatic);
      const found = { type: typeOfMember(member), place, isMethod };
      if (!member.isGuess) return found;
      // An assignment to an inherited field does not declare it again.
      const isOther =
        guess && this.isOtherClass(this.resolve(guess.type, guess.place), this.resolve(found.type, place));
      if (isOther) break;
      guess = found;
    }
    if (guess || !isStatic || name !== STYLES[declared.dsl].factory) return guess;
    const signature = {
      generics: [],
      parameters: [],
      result: { kind: "instance", declared } as const,
      isAnnotated: false,
    };
    return { type: { kind: "function", signature }, place: declared, isMethod: true };
  }

  /** Whether a class gives an inherited field an instance that the field's type does not describe exactly. */
  isOtherClass(own: Type, inherited: Type): boolean {
    return own.kind === "instance" && inherited.kind === "instance" && own.declared !== inherited.declared;
  }

  /** The class, and then all that it inherits from or implements. */
  lineage(declared: DeclaredClass): DeclaredClass[] {
    let lineage = this.lineages.get(declared);
    if (!lineage) {
      this.lineages.set(declared, (lineage = [declared, ...this.program.hierarchy.supertypes(declared)]));
      for (const { module, sources = [] } of lineage) for (const each of [module, ...sources]) this.consulted.add(each);
    }
    return lineage;
  }

  private call(callee: Type, keepsAll: boolean, place: Place): Type {
    const found = this.find(callee, place);
    if (!found) return ANY;
    const type = found.type.kind === "function" ? found.type : withoutNil(this.resolve(found.type, found.place));
    if (type.kind === "class" && !STYLES[type.declared.dsl].factory)
      return { kind: "instance", declared: type.declared };
    if (type.kind !== "function") return ANY;
    const result = resultOfCall(type.signature, keepsAll);
    const receiver = (): Type => (callee.kind === "field" ? withoutNil(this.resolve(callee.owner, place)) : ANY);
    const bind = (part: Type): Type => (part === THIS ? receiver() : isTerm(part) ? part : mapParts(part, bind));
    return this.resolve(bind(result), found.place);
  }
}
