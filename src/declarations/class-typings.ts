// The declaration of one class.
import { canBePlain } from "../../runtime/border/plain-names";
import type { Style } from "../frontend/classes/style";
import { STYLES } from "../frontend/classes/styles";
import { isClass } from "../program/hierarchy";
import { BUILT_INS } from "./built-ins";
import { Printer, formsOf, type Declared } from "./printer";
import type { DeclaredClass } from "./program";
import type { Member, Signature } from "./record";
import { docComment, propertyName, textOf } from "./text";
import { ANY, NULL, SELF, UNDEFINED, isTerm, mapParts, typeOfMember, unionOf, type Type } from "./type";
import type { TypeScope } from "./type-scope";

/** Lua lets an override take other types than what it overrides, which TypeScript would report. */
const DIFFERS = "// @ts-ignore Lua does not require this to match what it inherits.\n";

/** For comparing types, without importing what they name. */
function identityOf(declared: Declared): string {
  if (!("module" in declared)) return `${declared.file}`;
  return `${declared.module.file} ${"fullName" in declared ? declared.fullName : declared.name}`;
}

/** A member, with the class that declares it. */
interface Inherited {
  member: Member;
  owner: DeclaredClass;
}

export class ClassTyping {
  private readonly parent: DeclaredClass | undefined;
  private readonly mixedIn: DeclaredClass[];
  private readonly interfaces: DeclaredClass[];
  private readonly style: Style;
  private readonly identities = new Printer(identityOf);
  /** For its own members, and if it has mixins or interfaces for all. The nearest comes first. */
  private readonly inherited = new Map<string, Inherited[]>();

  constructor(
    private readonly self: DeclaredClass,
    private readonly scope: TypeScope,
  ) {
    this.style = STYLES[self.dsl];
    const ancestors = scope.resolver.lineage(self).slice(1);
    // A class among its own ancestors never loads, and its declaration must not be circular.
    const isCyclic = ancestors.some(({ fullName }) => fullName === self.fullName);
    const find = (relation: "parents" | "mixins" | "interfaces"): DeclaredClass[] =>
      isCyclic ? [] : scope.program.hierarchy.known(self, relation);
    [this.parent, ...this.mixedIn] = find("parents");
    this.mixedIn.push(...find("mixins"));
    this.interfaces = find("interfaces");
    const needsAll = this.mixedIn.length + this.interfaces.length > 0;
    const wanted = new Set([this.style.constructorName, ...self.members.map(({ name }) => name)]);
    for (const owner of isCyclic ? [] : ancestors) {
      for (const member of owner.members) {
        if (!needsAll && !wanted.has(member.name)) continue;
        const key = keyOf(member);
        if (!this.inherited.get(key)?.push({ member, owner })) this.inherited.set(key, [{ member, owner }]);
      }
    }
  }

  text(): string {
    const { scope, self, parent, mixedIn, interfaces } = this;
    const name = scope.nameOf(self);
    const names = (classes: DeclaredClass[]): string => classes.map((base) => scope.nameOf(base)).join(", ");
    const members = self.members.filter((member) => this.isVisible(member));
    const fields = members.filter((member) => this.isNewField(member));
    const rest = members.filter((member) => !this.isNewField(member)).map((member) => this.declare(member));
    const [prelude, base] = fields.length > 0 ? this.baseWith(fields) : ["", parent && names([parent])];
    const excuse = this.isIrregular() || rest.some(({ differs }) => differs) ? DIFFERS : "";
    const heritage = [base && ` extends ${base}`, interfaces.length > 0 && ` implements ${names(interfaces)}`];
    const body = [this.constructorText(), ...rest.map(({ text }) => text), ...this.builtInMembers(members)].join("");
    const isAbstract = self.kind !== "class" && self.kind !== "singleton";
    const head = `declare ${isAbstract ? "abstract " : ""}class ${name}${heritage.filter(Boolean).join("")}`;
    const merged = mixedIn.length > 0 ? `${excuse}interface ${name} extends ${names(mixedIn)} {}\n` : "";
    return `${prelude}${docComment(self.doc, "")}${excuse}${head} {\n${body}}\n${merged}${this.callText(name)}`;
  }

  /** What the declaration lets JavaScript give to its own members, and to its constructor. */
  accepted(): { instance: Member[]; statics: Member[]; construction: Signature[] | undefined } {
    const members = this.self.members
      .filter((member) => this.isVisible(member))
      .map((member) => {
        if (this.isNewField(member)) return { name: member.name, type: this.fieldTypes(member).written };
        return this.resolvedOwn(member);
      });
    return {
      instance: members.filter(({ isStatic }) => !isStatic),
      statics: members.filter(({ isStatic }) => isStatic),
      construction: this.construction()?.forms,
    };
  }

  private isNewField(member: Member): boolean {
    return !member.signature && !member.isStatic && !this.inherited.has(member.name) && !this.isBuiltIn(member);
  }

  private fieldTypes(field: Member): { read: Type; written: Type } {
    const read = this.scope.resolver.resolve(typeOfMember(field), this.self);
    // Nothing says that the field must have a value.
    return { read, written: isTerm(field.type ?? ANY) ? unionOf([read, NULL, UNDEFINED]) : read };
  }

  /**
   * The declarations of a base that adds the fields to the parent, and its name. TypeScript leaves a class's accessors
   * out of a spread, and lets a subclass override an interface's in any way. Only an intersection is both.
   */
  private baseWith(fields: Member[]): [string, string] {
    const { scope, self, parent } = this;
    const { printer } = scope;
    const [typed, open, base] = ["fields", "overridable", "base"].map((part) =>
      scope.names.take(`${scope.nameOf(self)}_${part}`),
    );
    const accessors = ({ name }: Member, read: string, written: string): string => {
      const key = propertyName(textOf(name));
      return `  get ${key}(): ${read}; set ${key}(value: ${written});\n`;
    };
    const lines = fields.map((field) => {
      const { read, written } = this.fieldTypes(field);
      return docComment(field.doc, "  ") + accessors(field, printer.type(read), printer.type(written));
    });
    const maker = parent ? `typeof ${scope.nameOf(parent)} & (new (...args: any[])` : "(new ()";
    const text = [
      `declare class ${typed} {\n${lines.join("")}}\n`,
      `interface ${open} {\n${fields.map((field) => accessors(field, "unknown", "unknown")).join("")}}\n`,
      `declare const ${base}: ${maker} => ${typed} & ${open});\n`,
    ];
    return [text.join(""), base];
  }

  /** Whether its bases could disagree, or require a method that it is not seen to have. */
  private isIrregular(): boolean {
    if (this.mixedIn.length + this.interfaces.length === 0) return false;
    const own = new Set(this.self.members.map(keyOf));
    return [...this.inherited].some(([key, found]) => {
      const isRequired = found[0].owner.kind === "interface";
      return found.length > 1 || (isRequired && !own.has(key));
    });
  }

  private isVisible(member: Member): boolean {
    const { name, signature, isStatic, isGuess } = member;
    const { kind } = this.self;
    if (!canBePlain(name) || name === this.style.constructorName || (kind === "interface" && !signature)) return false;
    const above = isGuess ? this.inherited.get(keyOf(member))?.at(-1) : undefined;
    if (above && !this.narrows(member, above)) return false;
    if (isStatic) return !(name in Function.prototype) && name !== "prototype";
    return signature ? /^(?!__)[\w\x80-\xff]+$/.test(name) : !(name in Object.prototype) && name !== "toJSON";
  }

  /** Whether an assignment gives an inherited field an instance of another class than the one that it had. */
  private narrows(own: Member, { member, owner }: Inherited): boolean {
    const { resolver } = this.scope;
    if (!member.isGuess || !own.type || !isTerm(own.type)) return false;
    return resolver.isOtherClass(resolver.resolve(own.type, this.self), resolver.resolve(member.type!, owner));
  }

  /** An override without annotations has those of what it overrides, as in LuaLS. */
  private effective(own: Inherited, above: Inherited[]): Inherited {
    const { signature } = own.member;
    if (signature === undefined || signature.isAnnotated) return own;
    const covers = (other: Signature | undefined): boolean =>
      other !== undefined && other.isAnnotated && other.parameters.length >= signature.parameters.length;
    return above.find(({ member }) => covers(member.signature)) ?? own;
  }

  private resolvedOwn(own: Member): Member {
    const { self, scope } = this;
    const { member, owner } = this.effective({ member: own, owner: self }, this.inherited.get(keyOf(own)) ?? []);
    const resolved = scope.resolver.member(member, owner);
    // A function that makes instances takes what its parent's does, but gives its own class.
    if (own.signature?.result !== SELF) return resolved;
    return { ...resolved, signature: { ...resolved.signature!, result: scope.resolver.resolve(SELF, self) } };
  }

  private declare(member: Member): { text: string; differs: boolean } {
    const { resolver, printer } = this.scope;
    const above = this.inherited.get(keyOf(member)) ?? [];
    const resolve = ({ member, owner }: Inherited): Member => resolver.member(member, owner);
    const chosen = this.resolvedOwn(member);
    const expected = above.length > 0 && this.identities.forms(chosen).join();
    const differs =
      above.some(
        (other, i) => this.identities.forms(resolve(this.effective(other, above.slice(i + 1)))).join() !== expected,
      ) ||
      (this.parent !== undefined && this.isBuiltIn(member));
    const head = `${member.isStatic ? "static " : ""}${propertyName(textOf(member.name))}`;
    const lines = printer.forms(chosen).map((form) => `${differs ? `  ${DIFFERS}` : ""}  ${head}${form};\n`);
    return { text: docComment(member.doc, "  ") + lines.join(""), differs };
  }

  private constructorText(): string {
    const found = this.construction();
    if (found === undefined) return this.isOpen() ? "  constructor(...args: any[]);\n" : "";
    const lines = found.forms.map(({ parameters }) => `  constructor(${this.scope.printer.parameters(parameters)});\n`);
    return docComment(found.doc, "  ") + lines.join("");
  }

  private construction(): { forms: Signature[]; doc: string | undefined } | undefined {
    const key = this.style.constructorName;
    const own = this.self.members.find((member) => keyOf(member) === key);
    const chain = [...(own ? [{ member: own, owner: this.self }] : []), ...(this.inherited.get(key) ?? [])];
    // A child's constructor is free to take other things, so it has annotations from above only under the same names.
    const namesOf = ({ member }: Inherited): string | undefined =>
      member.signature?.parameters.map(({ name }) => name).join();
    const found =
      chain.find((each) => each.member.signature?.isAnnotated && namesOf(each) === namesOf(chain[0])) ?? chain.at(0);
    if (found?.member.signature === undefined) return undefined;
    const { resolver } = this.scope;
    const forms = formsOf(found.member.signature).map(({ parameters, generics }) => {
      // A constructor cannot have type parameters.
      const erase = (type: Type): Type =>
        type.kind === "parameter"
          ? erase(generics.find(({ name }) => name === type.name)?.constraint ?? ANY)
          : mapParts(type, erase);
      const usable = parameters.map((each) => ({ ...each, type: resolver.resolve(erase(each.type), found.owner) }));
      return { generics: [], parameters: usable, result: ANY, isAnnotated: true };
    });
    return { forms, doc: chain[0].member.doc ?? found.member.doc };
  }

  /** A class of plain tables can be called as it is in Lua. */
  private callText(name: string): string {
    if (!this.self.isCallable) return "";
    return `declare function ${name}(...args: globalThis.ConstructorParameters<typeof ${name}>): ${name};\n`;
  }

  /** Whether it has members that the sources do not show. */
  private isOpen(): boolean {
    const { self } = this;
    const isUnseen = (link: DeclaredClass["parents"][number]): boolean =>
      (link.name === undefined || link.name !== this.style.root) &&
      !isClass(this.scope.program.hierarchy.targetOf(link, self));
    return !self.isComplete || [...self.parents, ...self.mixins].some(isUnseen);
  }

  private isBuiltIn(member: Member): boolean {
    return Object.hasOwn(BUILT_INS[this.self.dsl], keyOf(member));
  }

  private builtInMembers(visible: Member[]): string[] {
    const { kind } = this.self;
    const lines = this.isOpen() ? ["[member: string]: any;"] : [];
    if (this.parent === undefined && kind !== "interface" && kind !== "mixin") {
      const taken = new Set([...visible.map(keyOf), ...this.inherited.keys()]);
      taken.delete(this.style.constructorName);
      for (const [key, line] of Object.entries(BUILT_INS[this.self.dsl])) if (!taken.has(key)) lines.push(line);
    }
    return lines.map((line) => `  ${line}\n`);
  }
}

function keyOf({ name, isStatic }: Member): string {
  return isStatic ? `static ${name}` : name;
}
