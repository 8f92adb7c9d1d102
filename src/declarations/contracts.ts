// What the `.d.ts` files say, as data that the border can check values against.
import type { Contract, Contracts, Members, Shape } from "../../runtime/border/shapes";
import { isDsl } from "../frontend/classes/styles";
import { groupBy } from "../program/hierarchy";
import { ClassTyping } from "./class-typings";
import { shortName } from "./export-names";
import type { GeneratedCode } from "./exports";
import { formsOf } from "./printer";
import type { DeclaredClass, DeclaredModule, DeclaredProgram, DeclaredType } from "./program";
import type { Generic, Member, Signature } from "./record";
import { textOf } from "./text";
import { ANY, typeOfMember, type Type } from "./type";
import { TypeScope } from "./type-scope";
import { declaredMember, isCircular } from "./typings";

const KEYWORDS: Record<string, Shape> = {
  undefined: "nil",
  null: "nil",
  boolean: "boolean",
  string: "string",
  number: "number",
  bigint: "bigint",
  object: "object",
  this: "object",
};

/** A class of plain tables has no global name, so its file is part of its key. */
function keyOf({ dsl, fullName, module }: DeclaredClass): string {
  return isDsl(dsl) ? fullName : `${module.record.name}:${fullName}`;
}

/** For the program module. */
export function emitContracts(program: DeclaredProgram): GeneratedCode {
  const { contracts } = new ContractWriter(program);
  const lists = Object.entries(contracts).map(
    ([key, items]: [string, unknown[]]) =>
      `  ${key}: [\n${items.map((item) => `    ${JSON.stringify(item)},\n`).join("")}  ],\n`,
  );
  const classifiers = program.classes.some(({ dsl }) => !isDsl(dsl)) ? ["classifyTables"] : [];
  return {
    imports: ["enforceTypes", ...classifiers],
    code: `enforceTypes(${[`{\n${lists.join("")}}`, ...classifiers].join(", ")});\n`,
  };
}

class ContractWriter {
  readonly contracts: Contracts = { classes: [], modules: [], aliases: [] };
  private readonly scopes = new Map<DeclaredModule, TypeScope>();
  private readonly aliases = new Map<DeclaredType, number>();

  constructor(private readonly program: DeclaredProgram) {
    const { classes, modules } = this.contracts;
    for (const [declared, another] of groupBy(program.classes, keyOf).values()) {
      // Of several declarations with one name, the build cannot tell which runs.
      if (another) continue;
      const { instance, statics, construction } = new ClassTyping(declared, this.scopeOf(declared.module)).accepted();
      classes.push([
        keyOf(declared),
        {
          name: shortName(declared),
          instance: this.members(instance),
          statics: this.members(statics),
          construction: construction && this.calls(construction),
          bases: this.scopeOf(declared.module).resolver.lineage(declared).slice(1).map(keyOf),
        },
      ]);
    }
    for (const module of program.modules) {
      const members = this.resultOf(module);
      if (members.length > 0) modules.push([module.record.name, members]);
    }
  }

  private scopeOf(module: DeclaredModule): TypeScope {
    if (!this.scopes.has(module)) this.scopes.set(module, new TypeScope(module, this.program));
    return this.scopes.get(module)!;
  }

  private resultOf(module: DeclaredModule): Members {
    const { result } = module.record;
    if (result === undefined || result.type?.kind === "declared") return [];
    const scope = this.scopeOf(module);
    if (result.type?.kind === "function")
      return this.members([scope.resolver.member({ name: "", signature: result.type.signature }, module)]);
    const members = result.members.filter(({ name }) => !name.startsWith("__"));
    return this.members(members.map((member) => declaredMember(member, scope)));
  }

  private members(members: Member[], generics: Generic[] = []): Members {
    return members.map((member) => {
      const type = typeOfMember(member);
      return [
        textOf(member.name),
        type.kind === "function" ? this.calls(formsOf(type.signature)) : this.shape(type, generics),
      ];
    });
  }

  private calls(forms: Signature[]): Contract {
    return {
      forms: forms.map(({ generics, parameters, result }) => ({
        parameters: parameters.map(({ name, type, isOptional, isRest }) => {
          const shape = this.shape(type, generics);
          if (isRest) return ["...", shape];
          return [name, isOptional && shape !== "any" ? { oneOf: [shape, "nil"] } : shape];
        }),
        result: this.shape(result, generics),
      })),
    };
  }

  private shape(type: Type, generics: Generic[]): Shape {
    const inner = (part: Type): Shape => this.shape(part, generics);
    switch (type.kind) {
      case "keyword":
        return KEYWORDS[type.name] ?? "any";
      case "literal":
        return { is: type.value };
      case "parameter": {
        const others = generics.filter(({ name }) => name !== type.name);
        return this.shape(generics.find(({ name }) => name === type.name)?.constraint ?? ANY, others);
      }
      case "array":
        return { items: inner(type.item) };
      case "dictionary":
        return { values: inner(type.item), keys: type.key };
      case "tuple":
      case "results":
        return { tuple: type.items.map(inner) };
      case "union":
        return { oneOf: type.items.map(inner) };
      case "object":
        return { fields: this.members(type.members, generics) };
      case "function":
      case "class":
        return "function";
      case "instance":
        return { instanceOf: keyOf(type.declared) };
      case "annotated":
        return { alias: this.alias(type.declared) };
      default:
        return "any";
    }
  }

  /** Its place in the list, which it takes before its parts can lead back to it. */
  private alias(declared: DeclaredType): number {
    const { aliases } = this.contracts;
    if (this.aliases.has(declared)) return this.aliases.get(declared)!;
    const place = aliases.push([declared.name, "any"]) - 1;
    this.aliases.set(declared, place);
    const { alias, parents, members, others, generics, module } = declared;
    const scope = this.scopeOf(module);
    if (isCircular(declared, scope)) return place;
    const shapeOf = (type: Type): Shape => this.shape(scope.resolver.resolve(type, module), generics);
    const resolved = members.map((member) => scope.resolver.member(member, module));
    const isOnlyIndexed = others !== undefined && members.length + parents.length === 0;
    const own = isOnlyIndexed
      ? { values: shapeOf(others.type), keys: others.key }
      : { fields: this.members(resolved, generics) };
    aliases[place][1] = alias ? shapeOf(alias) : { allOf: [...parents.map(shapeOf), own] };
    return place;
  }
}
