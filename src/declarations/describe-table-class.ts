// The record of a class that is made of plain tables.
import type { Analysis } from "../frontend/analysis";
import type * as Lua from "../frontend/ast";
import type { MethodModel } from "../frontend/classes/model";
import type { TableClass } from "../frontend/classes/tables";
import { isSetMetatable } from "../frontend/classes/tables/syntax";
import { walk } from "../frontend/walk";
import type { Scopes, Variable } from "../frontend/scopes";
import { TABLE_STYLES } from "../frontend/classes/styles";
import type { TableOutliner } from "../program/hierarchy";
import { fieldsOfValue } from "./annotations";
import { firstValueOf, initialMember, noteAssignedFields } from "./describe-class";
import type { Values } from "./describe-values";
import { returnsOf, takesSelf } from "../frontend/classes/functions";
import type { Inference } from "./inference";
import type { ClassRecord, Member } from "./record";
import { ANY, SELF, UNTYPED } from "./type";

/** Which library made a class shows only in the whole program, so each one's name for a constructor counts here. */
const INITIALISERS = new Set(TABLE_STYLES.map(({ constructorName }) => constructorName));

/** Without `inference`, it has only what the exports need. */
export function describeTableClass(
  model: TableClass,
  { scopes }: Analysis,
  outliner: TableOutliner,
  values: Values,
  inference: Inference | undefined,
): ClassRecord {
  const { name, maker, helper, methods, statement } = model;
  const record: ClassRecord = {
    ...{ dsl: "setmetatable", kind: "class", name, fullName: name, namespace: "" },
    ...{ parents: [], mixins: [], interfaces: [], members: [], functions: [], tuples: [] },
    isComplete: !helper?.isOpen && !model.hasOtherArguments && !methods.some((method) => method.name === "__index"),
    isUnconditional: true,
    usesGlobalKeyword: false,
    isOnlyLocal: false,
    made: outliner.indexOf(model.value),
  };
  if (inference === undefined) return record;
  const annotations = inference.documentation.of(statement);
  const members = new Map<string, Member>();
  const statics = new Map<string, Member>();
  const add = (member: Member, isOfInstances: boolean): void => {
    if (member.name.startsWith("__")) return;
    statics.set(member.name, { ...member, isStatic: true });
    if (isOfInstances) members.set(member.name, member);
  };

  for (const mixin of model.mixins) {
    const seen = values.classOf(mixin) ? [] : values.membersOf(mixin);
    for (const member of seen) add(member, true);
    if (seen.length === 0) record.mixins.push({ name: undefined, term: outliner.termOf(mixin) });
  }
  for (const each of model.members) add(initialMember(each.name, each.value, each.node, inference), true);
  for (const field of fieldsOfValue(annotations)) members.set(field.name, field);
  if (maker) noteMadeFields(members, maker, inference, scopes);
  const isInitialiser = ({ name }: MethodModel): boolean => INITIALISERS.has(name) || name === helper?.initialiser;
  const ofInstances = methods.filter(
    (each) => each.node !== maker?.node && isOfInstances(each, isInitialiser(each), scopes),
  );
  const noteFields = (method: MethodModel): void => {
    const self = scopes.functions.get(method.function)!.parameters[0];
    noteAssignedFields(
      members,
      method,
      { self, receiver: "instance", isFirst: isInitialiser(method) },
      inference,
      scopes,
    );
  };
  ofInstances.filter(isInitialiser).forEach(noteFields);
  const ownFields = [...members.keys()].filter((name) => !statics.has(name));
  const bound = boundToInstances(
    ofInstances,
    ownFields.filter((name) => !model.statics.some((each) => each.name === name)),
    scopes,
  );
  ofInstances.filter((method) => !isInitialiser(method)).forEach(noteFields);
  for (const method of methods) {
    const { name, node, function: value } = method;
    const member = inference.member(name, value, node);
    // JavaScript may call the others on the class, as Lua may.
    if (!bound.has(name) || isInitialiser(method)) add(member, false);
    if (ofInstances.includes(method))
      members.set(name, { name, doc: member.doc, signature: inference.signature(value, node, "instance") });
  }
  for (const each of model.statics) add(inference.member(each.name, each.value, each.node), false);
  if (maker) {
    const { doc } = inference.documentation.of(maker.node);
    const signature = inference.signature(maker.function, maker.node, maker.takesClass ? "table" : "none");
    members.set("constructor", { name: "constructor", doc, signature });
    const made = inference.documentation.of(maker.node).results.length > 0 ? signature : { ...signature, result: SELF };
    add({ name: maker.name, doc, signature: made, takesSelf: maker.takesClass }, false);
  } else if (helper) {
    const initialiser = members.get(helper.initialiser ?? "");
    // Without one of its own, a class takes what its parent takes.
    const signature = initialiser?.signature ?? (model.parent && helper.initialiser ? undefined : UNTYPED);
    if (signature) members.set("constructor", { name: "constructor", doc: initialiser?.doc, signature });
    const made = { ...(signature ?? UNTYPED), result: SELF };
    if (helper.maker) add({ name: helper.maker.name, signature: made, takesSelf: helper.maker.takesClass }, false);
  }
  for (const { name, isFunction } of helper?.members ?? []) {
    const member = isFunction ? { name, signature: UNTYPED } : { name, type: ANY };
    if (!statics.has(name) && !members.has(name)) add({ ...member, isGuess: true }, true);
  }

  if (model.parent) record.parents.push({ name: undefined, term: outliner.termOf(model.parent) });
  const annotated = annotations.types.at(-1);
  const [named] = annotated?.parents ?? [];
  if (!model.parent && named?.kind === "named") record.parents.push({ name: named.name });
  return Object.assign(record, {
    doc: annotations.doc ?? annotated?.doc,
    members: [...members.values(), ...statics.values()],
    isAnnotated: annotated !== undefined,
    isCallable: model.isCallable || (helper?.isCallable ?? model.madeBy !== undefined),
  });
}

/** The methods that fail with the class as `self`: they use a field that only an instance has, or another such method. */
function boundToInstances(methods: MethodModel[], fields: string[], scopes: Scopes): Set<string> {
  const uses = methods.map(({ name, function: value }) => {
    const [self] = scopes.functions.get(value)!.parameters;
    const used = new Set<string>();
    walk(value, (node) => {
      if (node.type === "MemberExpression" && node.base.type === "Identifier" && scopes.variableOf(node.base) === self)
        used.add(node.identifier.name);
    });
    return { name, used };
  });
  const bound = new Set(fields);
  for (const each of bound) for (const { name, used } of uses) if (used.has(each)) bound.add(name);
  return bound;
}

/** A library passes the instance to a constructor, whatever that calls it. */
function isOfInstances({ function: value }: MethodModel, isInitialiser: boolean, scopes: Scopes): boolean {
  return takesSelf(value) || (isInitialiser && scopes.functions.get(value)!.parameters.length > 0);
}

/** The fields of the table that a constructor returns: those that it starts with, and those that it is assigned. */
function noteMadeFields(
  fields: Map<string, Member>,
  maker: NonNullable<TableClass["maker"]>,
  inference: Inference,
  scopes: Scopes,
): void {
  const unwrap = (value: Lua.Expression | undefined): Lua.Expression | undefined =>
    isSetMetatable(value, scopes) ? value.arguments[0] : value;
  const returned = unwrap(returnsOf(maker.function).at(-1)?.[0]);
  const self: Variable | undefined = returned?.type === "Identifier" ? scopes.variableOf(returned) : undefined;
  const table = self ? unwrap(self.init) : returned;
  const frame = inference.frameOf(maker.function, maker.node, "none");
  for (const field of table?.type === "TableConstructorExpression" ? table.fields : []) {
    if (field.type !== "TableKeyString" || fields.has(field.key.name)) continue;
    const { name } = field.key;
    const { doc, type } = inference.documentation.of(field);
    fields.set(name, {
      name,
      doc,
      type: type ?? inference.typeOf(field.value, frame),
      isGuess: !type,
      firstValue: type ? undefined : firstValueOf(field.value),
    });
  }
  noteAssignedFields(fields, maker, { self, receiver: "none", isFirst: true }, inference, scopes);
}
