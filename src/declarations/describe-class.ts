import type { Expression, Node } from "../frontend/ast";
import type { AccessorModel, ClassModel, ClassReference, MethodModel } from "../frontend/classes/model";
import { fieldsOfValue, type Annotations } from "./annotations";
import type { Documentation } from "./comments";
import { forEachStatement, knownIn, parameterNames, takesSelf, type Inference, type Known } from "./inference";
import type { ClassRecord, Member, TypeText } from "./record";

export function fullNameOf({ namespace, name }: ClassModel): string {
  return namespace ? `${namespace}.${name}` : name!;
}

export function constructorName(dsl: ClassRecord["dsl"]): string {
  return dsl === "lava" ? "Initialize" : "constructor";
}

/** `assigned` are the fields that the file gives the class itself. Without `inference`, it has only what the runtime needs. */
export function describeClass(
  model: ClassModel,
  assigned: Member[],
  documentation: Documentation,
  inference: Inference | undefined,
): ClassRecord {
  const namespace = model.namespace!;
  const candidates = ({ fullName }: ClassReference): string[] => {
    if (fullName === undefined) return [];
    return model.dsl === "lua-class" && namespace ? [fullName, `${namespace}.${fullName}`] : [fullName];
  };
  const record: ClassRecord = {
    dsl: model.dsl,
    kind: model.kind,
    fullName: fullNameOf(model),
    namespace,
    parents: model.parents.map(candidates),
    mixins: model.mixins.map(candidates),
    interfaces: model.interfaces.map(candidates),
    members: [],
    functions: namesOf([
      ...model.methods.filter((method) => canBeStatic(model, method)),
      ...assigned.filter((member) => member.takesSelf === false),
    ]),
    tuples: namesOf(model.methods.filter((method) => hasSeveralResults(method, documentation))),
    isComplete: model.isComplete,
    isUnconditional: model.isUnconditional,
  };
  if (inference === undefined) return record;
  const annotations = classAnnotations(model, inference);
  const fields = describeFields(model, annotations, inference);
  const known: Known = (name) => (name === "self" ? "this" : fieldType(fields.get(name.slice("self.".length))));
  const members = new Map<string, Member>(fields);
  const statics = new Map<string, Member>();
  for (const accessor of model.accessors) {
    for (const method of accessorMethods(accessor, known, inference)) members.set(method.name, method);
  }
  for (const method of model.methods) {
    const { name, node, function: value } = method;
    const { doc } = inference.documentation.of(node);
    members.set(name, { name, doc, signature: inference.signature(value, node, true, known) });
    if (!canBeStatic(model, method)) continue;
    statics.set(name, { name, doc, isStatic: true, signature: inference.signature(value, node, false) });
  }
  const doc = [annotations.doc ?? "", model.isFinal ? "@sealed" : ""].join("\n").trim() || undefined;
  const shared = model.dsl === "lua-class" ? model.members.map(({ name }) => fields.get(name)!) : [];
  for (const field of shared) statics.set(field.name, { ...field, isStatic: true });
  for (const member of assigned) {
    // In lua-class the class's fields are its instances' too, and the body may have declared this one already.
    const isShared = model.dsl === "lua-class";
    if (isShared && members.has(member.name) && !members.get(member.name)!.isGuess) continue;
    statics.set(member.name, { ...member, isStatic: true });
    if (isShared && member.takesSelf !== false && !members.has(member.name)) members.set(member.name, member);
  }
  return { ...record, doc, members: [...members.values(), ...statics.values()] };
}

function namesOf(named: { name: string }[]): string[] {
  return [...new Set(named.map(({ name }) => name))].filter((name) => /^(?!__)[\w\x80-\xff]+$/.test(name));
}

/** Only where an array from an override could not be meant as one table. */
function hasSeveralResults(method: MethodModel, documentation: Documentation): boolean {
  const { results } = documentation.of(method.node);
  if (results.length > 0) return results.length > 1;
  const widths: number[] = [];
  forEachStatement(method.function.body, (statement) => {
    if (statement.type === "ReturnStatement" && statement.arguments.length > 0) widths.push(statement.arguments.length);
  });
  return widths.length > 0 && widths.every((width) => width > 1);
}

/** In lua-class, a function that does not take `self` is called on the class, with a dot. */
function canBeStatic({ dsl }: ClassModel, method: MethodModel): boolean {
  return dsl === "lua-class" && method.name !== "constructor" && !takesSelf(method.function);
}

export function classAnnotations(model: ClassModel, { documentation }: Inference): Annotations {
  const own = documentation.of(model.node);
  const isFirstInStatement = model.dsl === "lava" || !model.namespace;
  return own.doc || own.types.length + own.fields.length > 0 || !isFirstInStatement
    ? own
    : documentation.of(model.statement);
}

function fieldType(field: Member | undefined): TypeText | undefined {
  return field?.isOptional ? `${field.type} | undefined` : field?.type;
}

/** An annotation wins over a member's initial value, which wins over what the methods assign. */
function describeFields(model: ClassModel, annotations: Annotations, inference: Inference): Map<string, Member> {
  const fields = new Map<string, Member>();
  for (const { name, value, node } of model.members) fields.set(name, inference.member(name, value, node));
  for (const field of fieldsOfValue(annotations)) {
    fields.set(field.name, { ...field, doc: field.doc ?? fields.get(field.name)?.doc });
  }
  const isConstructor = ({ name }: MethodModel): boolean => name === constructorName(model.dsl);
  const constructorsFirst = [...model.methods.filter(isConstructor), ...model.methods.filter((m) => !isConstructor(m))];
  for (const method of constructorsFirst) {
    const [self] = parameterNames(method.function);
    const known = knownIn(method.function, self, inference.documentation.of(method.node), (name) =>
      name === "self" ? undefined : fieldType(fields.get(name.slice("self.".length))),
    );
    forEachFieldAssignment(method, self, (name, value, node, position) => {
      const { doc, type } = inference.documentation.ofVariable(node, position);
      if (fields.has(name) && type === undefined) return;
      const isCertain = isConstructor(method) && value !== undefined;
      fields.set(name, {
        name,
        doc: type && doc,
        type: type ?? (isCertain ? inference.typeOf(value, known) : "any"),
        isGuess: type === undefined,
      });
    });
  }
  for (const { member } of model.accessors) {
    if (!fields.has(member)) fields.set(member, { name: member, type: "any", isGuess: true });
  }
  return fields;
}

function forEachFieldAssignment(
  method: MethodModel,
  self: string | undefined,
  visit: (name: string, value: Expression | undefined, node: Node, position: number) => void,
): void {
  forEachStatement(method.function.body, (statement) => {
    if (statement.type !== "AssignmentStatement") return;
    statement.variables.forEach((target, position) => {
      if (target.type !== "MemberExpression" || target.base.type !== "Identifier" || target.base.name !== self) return;
      visit(target.identifier.name, statement.init[position], statement, position);
    });
  });
}

function accessorMethods(
  { name, member, gets, sets, node }: AccessorModel,
  known: Known,
  inference: Inference,
): Member[] {
  const { doc } = inference.documentation.of(node);
  const type = known(`self.${member}`) ?? "any";
  const signature = { generics: [], isAnnotated: type !== "any" };
  const value = { name: "value", type, isOptional: false, isRest: false };
  return [
    ...(gets ? [{ name: `Get${name}`, doc, signature: { ...signature, parameters: [], result: type } }] : []),
    ...(sets ? [{ name: `Set${name}`, doc, signature: { ...signature, parameters: [value], result: "void" } }] : []),
  ];
}
