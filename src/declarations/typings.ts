// The text of a module's `.d.ts`.
import type { ClassIndex } from "./class-index";
import { ClassTyping } from "./class-typings";
import { exportsOf, shortName } from "./export-names";
import { resolveReferences, type Member, type ModuleRecord, type TypeRecord } from "./record";
import { genericList, memberForms } from "./signatures";
import { bindingName, docComment, isIdentifierName, propertyName, textOf } from "./text";
import { TypeScope, classKey, typeExportsOf, typeKey } from "./type-scope";

export function emitDeclarations(module: ModuleRecord, index: ClassIndex): string {
  const scope = new TypeScope(module, index);
  const parts = [
    ...module.types.map((record) => typeText(record, scope)),
    ...module.classes.map((record) => new ClassTyping({ record, module }, scope).text()),
  ];
  const values: string[] = [];
  const types: string[] = [];
  const exports = exportsOf(module);
  const exportedAs = typeExportsOf(module);
  for (const record of module.classes) {
    const name = exportedAs.get(classKey(record))!;
    (exports.has(name) ? values : types).push(alias(scope.nameOfClass({ record, module }), name));
  }
  for (const record of module.types) {
    types.push(alias(scope.nameOfType({ record, module }), exportedAs.get(typeKey(record))!));
  }
  for (const [name, exported] of exports) {
    if (exported.kind === "class") continue;
    const local = scope.names.take(name);
    const isField = exported.kind === "field";
    parts.push(isField ? valueText(exported.member, local, scope) : namespaceText(exported.path, local, scope));
    values.push(alias(local, name));
  }
  const result = scope.names.take("result");
  parts.push(`${docComment(module.result?.doc, "")}declare const ${result}: ${resultType(scope)};\n`);
  const tail = [
    values.length > 0 ? `export { ${values.join(", ")} };\n` : "",
    types.length > 0 ? `export type { ${types.join(", ")} };\n` : "",
    `export default ${result};\n`,
  ];
  return [scope.imports.join(""), ...parts, tail.join("")].filter(Boolean).join("\n");
}

function alias(local: string, exported: string): string {
  return local === exported ? local : `${local} as ${exported}`;
}

function valueText(member: Member, local: string, scope: TypeScope): string {
  const keyword = member.signature ? "function" : "const";
  const lines = memberForms(member).map((form) => `declare ${keyword} ${local}${scope.resolve(form)};\n`);
  return docComment(member.doc, "") + lines.join("");
}

function objectType(members: Member[], scope: TypeScope, extraLines = ""): string {
  const lines = members.flatMap((member) => [
    docComment(member.doc, "  "),
    ...memberForms(member).map((form) => `  ${propertyName(textOf(member.name))}${scope.resolve(form)};\n`),
  ]);
  return `{\n${lines.join("")}${extraLines}}`;
}

function resultType(scope: TypeScope): string {
  const { result } = scope.module;
  if (result === undefined) return "undefined";
  if (result.type !== undefined) return scope.resolve(result.type);
  const members = result.members.filter(({ name }) => !name.startsWith("__"));
  const open = result.isOpen ? "  [key: string]: any;\n" : "";
  return objectType(members, scope, open + (result.isCallable ? "  (...args: any[]): any;\n" : ""));
}

function typeText(record: TypeRecord, scope: TypeScope): string {
  const { doc, generics, alias, parents, members, others } = record;
  // TypeScript makes every member match a string index.
  const isMixed = others?.key === "string" && members.length + parents.length > 0;
  const body = objectType(
    members,
    scope,
    others && `  [key: ${others.key}]: ${isMixed ? "any" : scope.resolve(others.type)};\n`,
  );
  const head = `${scope.nameOfType({ record, module: scope.module })}${genericList(generics, " = any")}`;
  if (alias === undefined && parents.length === 0) {
    return `${docComment(doc, "")}interface ${head} ${body}\n`;
  }
  const bases = parents.map((parent) => `(${scope.resolve(parent)}) & `.replace(/^\((\w+)\)/, "$1")).join("");
  const type = alias === undefined ? bases + body : scope.resolve(alias);
  return `${docComment(doc, "")}type ${head} = ${isCircular(record, scope) ? "any" : type};\n`;
}

/** Whether it stands for itself, other than inside an object, array or function. */
function isCircular(start: TypeRecord, { index, module }: TypeScope): boolean {
  const reached = new Set<string>();
  const follow = (record: TypeRecord | undefined): void => {
    for (const type of record ? [record.alias ?? "", ...record.parents] : []) {
      resolveReferences(outermostPart(type), (name) => (reached.add(name), name));
    }
  };
  follow(start);
  for (const name of reached) follow(index.findType(name, module)?.record);
  return reached.has(start.name);
}

function outermostPart(type: string): string {
  let depth = 0;
  const pieces = type.replace(/"(\\.|[^"\\])*"|\0[^\0]*\0\[\]/g, "").split(/([[\](){}])/);
  return pieces
    .filter((piece) => (depth += /^[[({]$/.test(piece) ? 1 : /^[\])}]$/.test(piece) ? -1 : 0) === 0)
    .join("");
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
    if (record.namespace === path) bind(shortName(record), () => scope.nameOfClass({ record, module }));
    if (!record.namespace.startsWith(`${path}.`)) continue;
    const [child] = record.namespace.slice(path.length + 1).split(".");
    declareBy(textOf(child), (inner) => namespaceText(`${path}.${child}`, inner, scope));
  }
  for (const member of module.namespaces.flatMap(({ name, members }) => (name === path ? members : []))) {
    declareBy(textOf(member.name), (inner) => valueText(member, inner, scope));
  }
  const list = [...bindings].map(([name, inner]) => alias(inner, name)).join(", ");
  return `${parts.join("")}declare namespace ${local} {\n  export { ${list} };\n}\n`;
}
