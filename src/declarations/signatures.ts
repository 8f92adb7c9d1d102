import type { Member, Parameter, Signature, TypeText } from "./record";
import { NamePool, bindingName } from "./text";

/** Lua allows what TypeScript does not: repeated names, and an optional parameter before a required one. */
export function parameterList(parameters: readonly Parameter[]): TypeText {
  const names = new NamePool();
  const rest = parameters.findIndex(({ isRest }) => isRest);
  const kept = rest < 0 ? parameters : parameters.slice(0, rest + 1);
  const lastRequired = kept.findLastIndex((parameter) => !parameter.isRest && !canBeLeftOut(parameter));
  const texts = kept.map((parameter, position) => {
    const { name, type, isRest } = parameter;
    if (isRest) return `...${names.take("args")}: ${/[|&]/.test(type) ? `(${type})` : type}[]`;
    const isNullable = canBeLeftOut(parameter) && type !== "any";
    const accepted = isNullable ? `${type.replace(/ \| undefined$/, "")} | null` : type;
    if (position > lastRequired) return `${names.take(name)}?: ${accepted}`;
    return `${names.take(name)}: ${accepted}${isNullable ? " | undefined" : ""}`;
  });
  return texts.join(", ");
}

function canBeLeftOut({ isOptional, type }: Parameter): boolean {
  return isOptional || type.endsWith(" | undefined");
}

export function genericList(generics: readonly string[], suffix = ""): string {
  return generics.length === 0
    ? ""
    : `<${[...new Set(generics.map((name) => bindingName(name) + suffix))].join(", ")}>`;
}

export function formsOf(signature: Signature): Signature[] {
  return [signature, ...(signature.overloads ?? [])];
}

/** What follows a member's name in its declaration, once for each overload. */
export function memberForms({ signature, type, isOptional }: Member): TypeText[] {
  if (signature === undefined) return [`${isOptional ? "?" : ""}: ${type}`];
  return formsOf(signature).map((form) => `${headOf(form)}: ${form.result}`);
}

export function functionType(signature: Signature): TypeText {
  return formsOf(signature)
    .map((form) => `(${headOf(form)} => ${form.result})`)
    .join(" & ");
}

function headOf({ generics, parameters }: Signature): TypeText {
  return `${genericList(generics)}(${parameterList(parameters)})`;
}
