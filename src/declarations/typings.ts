// The text of a module's `.d.ts`.
import { STYLES } from "../frontend/classes/styles";
import { ClassTyping } from "./class-typings";
import { exportsOf, shortName, type Export } from "./export-names";
import type { DeclaredType } from "./program";
import type { Member } from "./record";
import { bindingName, docComment, isIdentifierName, propertyName, textOf } from "./text";
import { ANY, optionsOf, type Type } from "./type";
import type { TypeScope } from "./type-scope";

export function emitDeclarations(scope: TypeScope): string {
  const { module } = scope;
  const parts = [
    ...module.types.map((declared) => typeText(declared, scope)),
    ...module.classes.map((declared) => new ClassTyping(declared, scope).text()),
  ];
  const values: string[] = [];
  const types: string[] = [];
  const exports = exportsOf(module.record);
  /** The names that are exported already. */
  const locals = new Map<string, string>();
  for (const declared of [...module.classes, ...module.types]) {
    const name = scope.exportedName(declared);
    locals.set(name, scope.nameOf(declared));
    (exports.has(name) ? values : types).push(alias(scope.nameOf(declared), name));
  }
  for (const [name, exported] of exports) {
    const shared = locals.get(name);
    if (exported.kind === "class" && (shared || (exported.record.isOnlyLocal && !exported.field))) continue;
    if (exported.kind === "table class" && shared) continue;
    if (exported.kind === "field" && (needsInstance(exported.member, scope) || isKeptApart(scope))) continue;
    const local = shared ?? scope.names.take(name);
    parts.push(exportText(exported, local, !shared, scope));
    if (!shared) values.push(alias(local, name));
  }
  const result = scope.names.take("result");
  parts.push(`${docComment(module.record.result?.doc, "")}declare const ${result}: ${resultType(scope)};\n`);
  const tail = [
    values.length > 0 ? `export { ${values.join(", ")} };\n` : "",
    types.length > 0 ? `export type { ${types.join(", ")} };\n` : "",
    `export default ${result};\n`,
  ];
  return [scope.imports.join(""), ...parts, tail.join("")].filter(Boolean).join("\n");
}

function isKeptApart({ module: { record, classes } }: TypeScope): boolean {
  const type = record.result?.type;
  const owner = type?.kind === "declared" ? classes.find(({ name }) => name === type.name) : undefined;
  return owner !== undefined && STYLES[owner.dsl].keepsFieldsApart === true;
}

/** A method of the class that the file returns, which cannot be called on that class. */
function needsInstance({ name, takesSelf }: Member, { module: { record } }: TypeScope): boolean {
  const type = record.result?.type;
  const owner = type?.kind === "declared" ? record.tableClasses.find((each) => each.name === type.name) : undefined;
  const named = owner?.members.filter((member) => member.name === name) ?? [];
  return takesSelf === true && named.length > 0 && !named.some(({ isStatic }) => isStatic);
}

function exportText(exported: Export, local: string, mayBeType: boolean, scope: TypeScope): string {
  if (exported.kind === "namespace") return namespaceText(exported.path, local, scope);
  if (exported.kind === "field") return valueText(exported.member, local, scope, mayBeType);
  // A keyword or function of the project's own declares it, so nothing is known of it.
  return `declare const ${local}: any;\ntype ${local} = any;\n`;
}

function alias(local: string, exported: string): string {
  return local === exported ? local : `${local} as ${exported}`;
}

function valueText(written: Member, local: string, scope: TypeScope, mayBeType = true): string {
  const member = declaredMember(written, scope);
  const keyword = member.signature ? "function" : "const";
  const lines = scope.printer.forms(member).map((form) => `declare ${keyword} ${local}${form};\n`);
  if (member.type?.kind === "class" && mayBeType)
    lines.push(`type ${local} = ${scope.nameOf(member.type.declared)};\n`);
  return docComment(member.doc, "") + lines.join("");
}

/** A function that Lua calls with a colon can be called without its first argument too. */
export function declaredMember(written: Member, { resolver, module, program }: TypeScope): Member {
  const member = resolver.member(written, module);
  const { name, signature, takesSelf } = member;
  if (!signature?.isAnnotated || takesSelf) return member;
  const key = `${name}/${signature.parameters.filter(({ isRest }) => !isRest).length}`;
  if (!program.colonCalls.own.has(key) && !program.colonCalls.inherited.has(key)) return member;
  const bound = { ...signature, parameters: signature.parameters.slice(1) };
  return { ...member, signature: { ...signature, overloads: [bound, ...(signature.overloads ?? [])] } };
}

function textOfType(type: Type, { printer, resolver, module }: TypeScope): string {
  return printer.type(resolver.resolve(type, module));
}

function objectType(members: Member[], scope: TypeScope, extraLines = ""): string {
  const lines = members.flatMap((member) => [
    docComment(member.doc, "  "),
    ...scope.printer
      .forms(declaredMember(member, scope))
      .map((form) => `  ${propertyName(textOf(member.name))}${form};\n`),
  ]);
  return `{\n${lines.join("")}${extraLines}}`;
}

function resultType(scope: TypeScope): string {
  const { result } = scope.module.record;
  if (result === undefined) return "undefined";
  if (result.type !== undefined) return textOfType(result.type, scope);
  const members = result.members.filter(({ name }) => !name.startsWith("__"));
  const open = result.isOpen ? "  [key: string]: any;\n" : "";
  return objectType(members, scope, open + (result.isCallable ? "  (...args: any[]): any;\n" : ""));
}

function typeText(declared: DeclaredType, scope: TypeScope): string {
  const { doc, generics, alias, parents, members, others } = declared;
  const { printer, resolver, module } = scope;
  // TypeScript makes every member match a string index.
  const isMixed = others?.key === "string" && members.length + parents.length > 0;
  const index = others && `  [key: ${others.key}]: ${textOfType(isMixed ? ANY : others.type, scope)};\n`;
  const body = objectType(members, scope, index);
  const head = `${scope.nameOf(declared)}${printer.generics(generics, " = any")}`;
  if (alias === undefined && parents.length === 0) return `${docComment(doc, "")}interface ${head} ${body}\n`;
  const bases = parents.map((parent) => `${printer.operand(resolver.resolve(parent, module))} & `).join("");
  const type = alias === undefined ? bases + body : textOfType(alias, scope);
  return `${docComment(doc, "")}type ${head} = ${isCircular(declared, scope) ? "any" : type};\n`;
}

/** Whether it stands for itself, other than inside an object, array or function. */
export function isCircular(start: DeclaredType, { program }: TypeScope): boolean {
  const reached = new Set<DeclaredType>();
  const follow = ({ alias = ANY, parents, module }: DeclaredType): void => {
    for (const type of [alias, ...parents].flatMap(optionsOf)) {
      const found = type.kind === "named" && program.findType(type.name, module);
      if (found) reached.add(found);
    }
  };
  follow(start);
  for (const declared of reached) follow(declared);
  return reached.has(start);
}

/** Declares `path` and the namespaces under it, with what this file puts there. */
function namespaceText(path: string, local: string, scope: TypeScope): string {
  const { module } = scope;
  const bindings = new Map<string, string>();
  const parts: string[] = [];
  const bind = (name: string, declare: () => string): void => {
    if (isIdentifierName(name) && name !== "default" && !bindings.has(name)) bindings.set(name, declare());
  };
  const declareBy = (name: string, text: (inner: string) => string): void =>
    bind(name, () => {
      const inner = scope.names.take(`${local}_${bindingName(name)}`);
      parts.push(text(inner));
      return inner;
    });
  for (const record of module.classes) {
    if (record.namespace === path) bind(shortName(record), () => scope.nameOf(record));
    if (!record.namespace.startsWith(`${path}.`)) continue;
    const [child] = record.namespace.slice(path.length + 1).split(".");
    declareBy(textOf(child), (inner) => namespaceText(`${path}.${child}`, inner, scope));
  }
  for (const member of module.record.namespaces.flatMap(({ name, members }) => (name === path ? members : []))) {
    declareBy(textOf(member.name), (inner) => valueText(member, inner, scope));
  }
  const list = [...bindings].map(([name, inner]) => alias(inner, name)).join(", ");
  return `${parts.join("")}declare namespace ${local} {\n  export { ${list} };\n}\n`;
}
