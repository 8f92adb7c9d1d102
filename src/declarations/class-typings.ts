// The declaration of one class.
import { canBePlain } from "../../runtime/border/plain-names";
import type { Declared } from "./class-index";
import { constructorName } from "./describe-class";
import type { ClassRecord, Member, Signature, TypeText } from "./record";
import { formsOf, memberForms, parameterList } from "./signatures";
import { docComment, propertyName, textOf } from "./text";
import type { TypeScope } from "./type-scope";

type DeclaredClass = Declared<ClassRecord>;

/** Lua lets an override take other types than what it overrides, which TypeScript would report. */
const DIFFERS = "// @ts-ignore Lua does not require this to match what it inherits.\n";

const TO_JSON = "toJSON(): { [field: string]: any };";

const BUILT_IN_MEMBERS = {
  lava: [
    "static New<T, A extends any[]>(this: new (...args: A) => T, ...args: A): T;",
    "static GetInstances<T>(this: { prototype: T }): { values(): globalThis.Iterable<T> };",
    "Initialize(...args: any[]): any;",
    "Remove(...args: any[]): any;",
    TO_JSON,
  ],
  "lua-class": ["getClass(): any;", "instanceof(type: any): boolean;", "clone(): this;", TO_JSON],
};

const nameIn = (line: string): string => /^(static )?\w+/.exec(line)![0];
const BUILT_IN_NAMES = {
  lava: BUILT_IN_MEMBERS.lava.map(nameIn),
  "lua-class": BUILT_IN_MEMBERS["lua-class"].map(nameIn),
};

/** A member, with the class that declares it. */
interface Inherited {
  member: Member;
  owner: DeclaredClass;
}

export class ClassTyping {
  private readonly parent: DeclaredClass | undefined;
  private readonly mixedIn: DeclaredClass[];
  private readonly interfaces: DeclaredClass[];
  /** Everything it inherits from or implements, nearest first. */
  private readonly ancestors: DeclaredClass[];
  private readonly inherited = new Map<string, Inherited[]>();

  constructor(
    private readonly self: DeclaredClass,
    private readonly scope: TypeScope,
  ) {
    const { parents, mixins, interfaces } = self.record;
    const ancestors = this.ancestorsOf(self);
    // A class among its own ancestors never loads, and its declaration must not be circular.
    const isCyclic = ancestors.some(({ record }) => record.fullName === self.record.fullName);
    const find = (names: string[][]): DeclaredClass[] => (isCyclic ? [] : this.find(names, self));
    this.ancestors = isCyclic ? [] : ancestors;
    [this.parent, ...this.mixedIn] = find(parents);
    this.mixedIn.push(...find(mixins));
    this.interfaces = find(interfaces);
    for (const owner of this.ancestors) {
      for (const member of owner.record.members) {
        const key = keyOf(member);
        if (!this.inherited.has(key)) this.inherited.set(key, []);
        this.inherited.get(key)!.push({ member, owner });
      }
    }
  }

  private find(names: string[][], from: DeclaredClass): DeclaredClass[] {
    return names.flatMap((candidates) => this.scope.index.findClass(candidates, from.module) ?? []);
  }

  private ancestorsOf(start: DeclaredClass): DeclaredClass[] {
    const basesOf = (declared: DeclaredClass): DeclaredClass[] => {
      const { parents, mixins, interfaces } = declared.record;
      return this.find([...parents, ...mixins, ...interfaces], declared);
    };
    const ancestors = new Set(basesOf(start));
    for (const ancestor of ancestors) basesOf(ancestor).forEach((base) => ancestors.add(base));
    return [...ancestors];
  }

  text(): string {
    const { scope, self, parent, mixedIn, interfaces } = this;
    const { kind, doc } = self.record;
    const name = scope.nameOfClass(self);
    const names = (classes: DeclaredClass[]): string => classes.map((base) => scope.nameOfClass(base)).join(", ");
    const members = self.record.members.filter((member) => this.isVisible(member));
    const lines = members.map((member) => this.memberText(member));
    const isAbstract = kind !== "class" && kind !== "singleton";
    const isIrregular = this.isIrregular() || lines.some((line) => line.includes(DIFFERS));
    const heritage = [
      parent && ` extends ${names([parent])}`,
      interfaces.length > 0 && ` implements ${names(interfaces)}`,
    ];
    const body = [this.constructorText(), ...lines, ...this.builtInMembers()].join("");
    const excuse = isIrregular ? DIFFERS : "";
    const head = `declare ${isAbstract ? "abstract " : ""}class ${name}${heritage.filter(Boolean).join("")}`;
    const merged = mixedIn.length > 0 ? `${excuse}interface ${name} extends ${names(mixedIn)} {}\n` : "";
    return `${docComment(doc, "")}${excuse}${head} {\n${body}}\n${merged}`;
  }

  /** Whether its bases could disagree, or require a method that it is not seen to have. */
  private isIrregular(): boolean {
    if (this.mixedIn.length + this.interfaces.length === 0) return false;
    const own = new Set(this.self.record.members.map(keyOf));
    return [...this.inherited].some(([key, found]) => {
      const isRequired = found[0].owner.record.kind === "interface";
      return found.length > 1 || (isRequired && !own.has(key));
    });
  }

  private isVisible(member: Member): boolean {
    const { name, signature, isStatic, isGuess } = member;
    const { dsl, kind } = this.self.record;
    if (!canBePlain(name) || name === constructorName(dsl) || (kind === "interface" && !signature)) return false;
    if (isGuess && this.inherited.has(keyOf(member))) return false;
    if (isStatic) return !(name in Function.prototype) && name !== "prototype";
    return signature ? /^(?!__)[\w\x80-\xff]+$/.test(name) : !(name in Object.prototype) && name !== "toJSON";
  }

  /** An override without annotations has those of what it overrides, as in LuaLS. */
  private effective(own: Inherited, above: Inherited[]): Inherited {
    const { signature } = own.member;
    if (signature === undefined || signature.isAnnotated) return own;
    const covers = (other: Signature | undefined): boolean =>
      other !== undefined && other.isAnnotated && other.parameters.length >= signature.parameters.length;
    return above.find(({ member }) => covers(member.signature)) ?? own;
  }

  private memberText(member: Member): string {
    const above = this.inherited.get(keyOf(member)) ?? [];
    const chosen = this.effective({ member, owner: this.self }, above);
    // The same name can mean another class in another namespace.
    const unresolved = ({ member, owner }: Inherited): string => {
      const text = memberForms(member).join();
      return text.includes("\0") ? `${owner.record.namespace} ${text}` : text;
    };
    const expected = above.length > 0 && unresolved(chosen);
    const differs =
      above.some((other, position) => unresolved(this.effective(other, above.slice(position + 1))) !== expected) ||
      (this.parent !== undefined && this.builtInNames().includes(keyOf(member)));
    const head = `${member.isStatic ? "static " : ""}${propertyName(textOf(member.name))}`;
    const lines = memberForms(chosen.member).map(
      (form) => `${differs ? `  ${DIFFERS}` : ""}  ${head}${this.resolve(form, chosen.owner)};\n`,
    );
    return docComment(member.doc, "  ") + lines.join("");
  }

  private constructorText(): string {
    const key = constructorName(this.self.record.dsl);
    const own = this.self.record.members.find((member) => keyOf(member) === key);
    const chain = [...(own ? [{ member: own, owner: this.self }] : []), ...(this.inherited.get(key) ?? [])];
    // A child's constructor is free to take other things, so it has annotations from above only under the same names.
    const namesOf = ({ member }: Inherited): string | undefined =>
      member.signature?.parameters.map(({ name }) => name).join();
    const found =
      chain.find((each) => each.member.signature?.isAnnotated && namesOf(each) === namesOf(chain[0])) ?? chain.at(0);
    if (found?.member.signature === undefined) return this.isOpen() ? "  constructor(...args: any[]);\n" : "";
    const lines = formsOf(found.member.signature).map(({ parameters, generics }) => {
      // A constructor cannot have type parameters.
      const usable = generics.length === 0 ? parameters : parameters.map((each) => ({ ...each, type: "any" }));
      return `  constructor(${this.resolve(parameterList(usable), found.owner)});\n`;
    });
    return docComment(chain[0].member.doc ?? found.member.doc, "  ") + lines.join("");
  }

  private resolve(type: TypeText, { module, record }: DeclaredClass): string {
    return this.scope.resolve(type, module, record.namespace);
  }

  /** Whether it has members that the sources do not show. */
  private isOpen(): boolean {
    const { isComplete, parents, mixins } = this.self.record;
    const named = [...parents, ...mixins].filter(([name]) => name !== "Object");
    return !isComplete || this.find(named, this.self).length < named.length;
  }

  private builtInNames(): string[] {
    return BUILT_IN_NAMES[this.self.record.dsl];
  }

  private builtInMembers(): string[] {
    const { dsl, kind, members } = this.self.record;
    const lines = this.isOpen() ? ["[member: string]: any;"] : [];
    if (this.parent === undefined && kind !== "interface" && kind !== "mixin") {
      const taken = new Set([
        ...members.filter((member) => this.isVisible(member)).map(keyOf),
        ...this.inherited.keys(),
      ]);
      taken.delete("Initialize");
      const names = this.builtInNames();
      lines.push(...BUILT_IN_MEMBERS[dsl].filter((_, position) => !taken.has(names[position])));
    }
    return lines.map((line) => `  ${line}\n`);
  }
}

function keyOf({ name, isStatic }: Member): string {
  return isStatic ? `static ${name}` : name;
}
