// The text of a resolved type. Only what this file writes, or quotes, reaches the output.
import type { Generic, Member, Parameter, Signature } from "./record";
import { NamePool, bindingName, propertyName, quote, textOf } from "./text";
import { ANY, NULL, UNDEFINED, unionOf, withoutNil, type Type } from "./type";

export type Declared = Extract<Type, { declared: unknown }>["declared"];

export function formsOf(signature: Signature): Signature[] {
  return [signature, ...(signature.overloads ?? [])];
}

export class Printer {
  private readonly untypedLists = new Map<string, string>();

  constructor(private readonly nameOf: (declared: Declared) => string | undefined) {}

  type(type: Type): string {
    switch (type.kind) {
      case "keyword":
        return type.name;
      case "literal":
        return typeof type.value === "string" ? quote(type.value) : String(type.value);
      case "parameter":
        return bindingName(type.name);
      case "array":
        return `${this.operand(type.item)}[]`;
      case "dictionary":
        return `{ [key: ${type.key}]: ${this.type(type.item)} }`;
      case "tuple":
      case "results":
        return `[${type.items.map((item) => this.type(item)).join(", ")}]`;
      case "union":
        return type.items.map((item) => this.type(item)).join(" | ");
      case "object": {
        const members = type.members.flatMap((member) =>
          this.forms(member).map((form) => propertyName(textOf(member.name)) + form),
        );
        return `{ ${[...members, ...(type.isOpen ? ["[key: string]: any"] : [])].join("; ")} }`;
      }
      case "function":
        return formsOf(type.signature)
          .map((form) => `(${this.head(form)} => ${this.type(form.result)})`)
          .join(" & ");
      case "instance":
      case "annotated":
        return this.nameOf(type.declared)!;
      case "class":
      case "module": {
        const name = this.nameOf(type.declared);
        return name === undefined ? "any" : `typeof ${name}`;
      }
      default:
        throw new Error(`a type of the kind "${type.kind}" was not resolved`);
    }
  }

  /** For use before `[]` or beside `&`. */
  operand(type: Type): string {
    const isLoose =
      ["union", "class", "module"].includes(type.kind) || (type.kind === "function" && type.signature.overloads);
    return isLoose ? `(${this.type(type)})` : this.type(type);
  }

  /** What follows a member's name in its declaration, once for each overload. */
  forms({ signature, type = ANY, isOptional }: Member): string[] {
    if (signature === undefined) return [`${isOptional ? "?" : ""}: ${this.type(type)}`];
    return formsOf(signature).map((form) => `${this.head(form)}: ${this.type(form.result)}`);
  }

  /** Lua allows what TypeScript does not: repeated names, and an optional parameter before a required one. */
  parameters(parameters: readonly Parameter[]): string {
    if (parameters.length === 0) return "";
    // Most functions have no annotations, and many have the same parameters.
    if (!parameters.every(({ type, isOptional }) => type === ANY && isOptional)) return this.parameterList(parameters);
    let key = "";
    for (const { name } of parameters) key += `${name},`;
    let text = this.untypedLists.get(key);
    if (text === undefined) this.untypedLists.set(key, (text = this.parameterList(parameters)));
    return text;
  }

  private parameterList(parameters: readonly Parameter[]): string {
    const names = new NamePool();
    const rest = parameters.findIndex(({ isRest }) => isRest);
    const kept = rest < 0 ? parameters : parameters.slice(0, rest + 1);
    const lastRequired = kept.findLastIndex(({ isRest, isOptional }) => !isRest && !isOptional);
    const texts = kept.map(({ name, type, isRest, isOptional }, position) => {
      if (isRest) return `...${names.take("args")}: ${this.operand(type)}[]`;
      const isLast = position > lastRequired;
      const nils = isLast ? [NULL] : [NULL, UNDEFINED];
      const accepted = isOptional && type !== ANY ? unionOf([withoutNil(type), ...nils]) : type;
      return `${names.take(name)}${isLast ? "?" : ""}: ${this.type(accepted)}`;
    });
    return texts.join(", ");
  }

  generics(generics: readonly Generic[], suffix = ""): string {
    if (generics.length === 0) return "";
    const texts = generics.map(({ name, constraint = ANY }) => {
      return `${bindingName(name)}${constraint === ANY ? "" : ` extends ${this.type(constraint)}`}${suffix}`;
    });
    return `<${texts.join(", ")}>`;
  }

  private head({ generics, parameters }: Signature): string {
    return `${this.generics(generics)}(${this.parameters(parameters)})`;
  }
}
