import type { Analysis } from "../frontend/analysis";
import type { AssignmentStatement, Expression, Node } from "../frontend/ast";
import type { AccessorModel, ClassModel, MethodModel } from "../frontend/classes/model";
import type { Scopes, Variable } from "../frontend/scopes";
import { STYLES } from "../frontend/classes/styles";
import { fullNameOf, outlineOf } from "../program/hierarchy";
import { fieldsOfValue, type Annotations } from "./annotations";
import type { Documentation } from "./comments";
import { forEachStatement, returnsOf, takesSelf } from "../frontend/classes/functions";
import type { Frame, Inference, Receiver } from "./inference";
import type { ClassRecord, Member } from "./record";
import { ANY, UNDEFINED, VOID, isSame, isTerm, typeOfMember, type Type } from "./type";

/** `assigned` are the fields that the file gives the class itself. Without `inference`, it has only what the runtime needs. */
export function describeClass(
  model: ClassModel,
  assigned: Member[],
  { scopes, keywords, summary }: Analysis,
  documentation: Documentation,
  inference: Inference | undefined,
): ClassRecord {
  const sharesFields = !STYLES[model.dsl].hasOwnMembers;
  const isUsedAsValue = model.statement.type !== "CallStatement" && !model.isUnconditional;
  const record: ClassRecord = Object.assign(
    outlineOf(model, keywords, ({ fullName }) => ({ name: fullName })),
    {
      fullName: fullNameOf(model),
      namespace: model.namespace!,
      isOnlyLocal: isUsedAsValue && !summary.globalsWritten.includes(model.name!),
      members: [],
      functions: namesOf([
        ...model.methods.filter((method) => canBeStatic(model, method)),
        ...assigned.filter((member) => member.takesSelf === false),
      ]),
      tuples: namesOf(model.methods.filter((method) => hasSeveralResults(method, documentation))),
    },
  );
  if (inference === undefined) return record;
  const annotations = classAnnotations(model, inference);
  const fields = describeFields(model, annotations, inference, scopes);
  const members = new Map<string, Member>(fields);
  const statics = new Map<string, Member>();
  for (const accessor of model.accessors) {
    for (const method of accessorMethods(accessor, fields, inference)) members.set(method.name, method);
  }
  for (const method of model.methods) {
    const { name, node, function: value } = method;
    const { doc } = inference.documentation.of(node);
    members.set(name, { name, doc, signature: inference.signature(value, node, "instance") });
    if (!canBeStatic(model, method)) continue;
    statics.set(name, { name, doc, isStatic: true, signature: inference.signature(value, node, "none") });
  }
  const doc = [annotations.doc ?? "", model.isFinal ? "@sealed" : ""].join("\n").trim() || undefined;
  const shared = sharesFields ? model.members.map(({ name }) => fields.get(name)!) : [];
  for (const field of shared) statics.set(field.name, { ...field, isStatic: true });
  for (const member of assigned) {
    // The body may have declared this one already.
    if (sharesFields && members.has(member.name) && !members.get(member.name)!.isGuess) continue;
    statics.set(member.name, { ...member, isStatic: true });
    if (sharesFields && member.takesSelf !== false && !members.has(member.name)) members.set(member.name, member);
  }
  return Object.assign(record, { doc, members: [...members.values(), ...statics.values()] });
}

function namesOf(named: { name: string }[]): string[] {
  return [...new Set(named.map(({ name }) => name))].filter((name) => /^(?!__)[\w\x80-\xff]+$/.test(name));
}

/** Only where an array from an override could not be meant as one table. */
function hasSeveralResults(method: MethodModel, documentation: Documentation): boolean {
  const { results } = documentation.of(method.node);
  if (results.length > 0) return results.length > 1;
  const returns = returnsOf(method.function).filter((values) => values.length > 0);
  return returns.length > 0 && returns.every((values) => values.length > 1);
}

function canBeStatic({ dsl }: ClassModel, method: MethodModel): boolean {
  const { hasOwnMembers, constructorName } = STYLES[dsl];
  return !hasOwnMembers && method.name !== constructorName && !takesSelf(method.function);
}

export function classAnnotations(model: ClassModel, { documentation }: Inference): Annotations {
  const own = documentation.of(model.node);
  const isFirstInStatement = !STYLES[model.dsl].hasBlocks || !model.namespace;
  return own.doc || own.types.length + own.fields.length > 0 || !isFirstInStatement
    ? own
    : documentation.of(model.statement);
}

export function firstValueOf(value: Expression | undefined): Member["firstValue"] {
  return value?.type === "BooleanLiteral" && !value.value ? "false" : "other";
}

export function initialMember(name: string, value: Expression, node: Node, inference: Inference): Member {
  const member = inference.member(name, value, node);
  return inference.documentation.ofVariable(node, 0).type ? member : { ...member, firstValue: firstValueOf(value) };
}

/** An annotation wins over a member's initial value, which wins over what the methods assign. */
function describeFields(
  model: ClassModel,
  annotations: Annotations,
  inference: Inference,
  scopes: Scopes,
): Map<string, Member> {
  const fields = new Map<string, Member>();
  for (const { name, value, node } of model.members) fields.set(name, initialMember(name, value, node, inference));
  for (const field of fieldsOfValue(annotations)) {
    fields.set(field.name, { ...field, doc: field.doc ?? fields.get(field.name)?.doc });
  }
  const isConstructor = ({ name }: MethodModel): boolean => name === STYLES[model.dsl].constructorName;
  const constructorsFirst = [...model.methods.filter(isConstructor), ...model.methods.filter((m) => !isConstructor(m))];
  for (const method of constructorsFirst) {
    const [self] = scopes.functions.get(method.function)!.parameters;
    noteAssignedFields(
      fields,
      method,
      { self, receiver: "instance", isFirst: isConstructor(method) },
      inference,
      scopes,
    );
  }
  for (const { member } of model.accessors) {
    if (!fields.has(member)) fields.set(member, { name: member, type: ANY, isGuess: true });
  }
  return fields;
}

/** Adds what a function assigns to the instance in `self`. `isFirst` says that it gives the fields their first values. */
export function noteAssignedFields(
  fields: Map<string, Member>,
  method: MethodModel,
  { self, receiver, isFirst }: { self: Variable | undefined; receiver: Receiver; isFirst: boolean },
  inference: Inference,
  scopes: Scopes,
): void {
  let frame: Frame | undefined;
  forEachFieldAssignment(method, self, scopes, (name, statement, position) => {
    const assignedType = (): Type => {
      const value = statement.init[position];
      frame ??= inference.frameOf(method.function, method.node, receiver);
      return value ? inference.typeOf(value, frame) : ANY;
    };
    const { doc, type } = inference.documentation.ofVariable(statement, position);
    const field = fields.get(name);
    if (type !== undefined) fields.set(name, { name, doc, type });
    else if (!field)
      fields.set(name, {
        name,
        type: isFirst ? assignedType() : ANY,
        isGuess: true,
        firstValue: firstValueOf(statement.init[position]),
      });
    else if (field.type && (isTerm(field.type) || field.firstValue)) {
      const later = statement.init[position]?.type === "NilLiteral" ? UNDEFINED : assignedType();
      field.type = withAssigned(field.type, later, field.firstValue === "false");
    }
  });
}

/** A value of unknown type is taken to fit a number, a string or `true`, but not `false`. */
function withAssigned(type: Type, later: Type, startsFalse: boolean): Type {
  if (type.kind === "assigned") return { ...type, items: [...type.items, later] };
  if (isTerm(type) || (startsFalse && type !== ANY && isTerm(later))) return { kind: "assigned", items: [type, later] };
  if (type.kind !== "keyword" || isSame(type, later)) return type;
  return !startsFalse && (later === ANY || isTerm(later)) ? type : ANY;
}

function forEachFieldAssignment(
  method: MethodModel,
  self: Variable | undefined,
  scopes: Scopes,
  visit: (name: string, statement: AssignmentStatement, position: number) => void,
): void {
  forEachStatement(self ? method.function.body : [], (statement) => {
    if (statement.type !== "AssignmentStatement") return;
    statement.variables.forEach((target, position) => {
      if (target.type !== "MemberExpression" || target.base.type !== "Identifier") return;
      if (scopes.variableOf(target.base) === self) visit(target.identifier.name, statement, position);
    });
  });
}

function accessorMethods(
  { name, member, gets, sets, node }: AccessorModel,
  fields: Map<string, Member>,
  inference: Inference,
): Member[] {
  const { doc } = inference.documentation.of(node);
  const type = typeOfMember(fields.get(member)!);
  const signature = { generics: [], isAnnotated: type !== ANY };
  const value = { name: "value", type: isTerm(type) ? ANY : type, isOptional: false, isRest: false };
  return [
    ...(gets ? [{ name: `Get${name}`, doc, signature: { ...signature, parameters: [], result: type } }] : []),
    ...(sets ? [{ name: `Set${name}`, doc, signature: { ...signature, parameters: [value], result: VOID } }] : []),
  ];
}
