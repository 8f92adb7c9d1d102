import type { Analysis } from "../../compile";
import type { Chunk, Expression, ReturnStatement } from "../../frontend/ast";
import type { ClassModel } from "../../frontend/classes/model";
import { nodesOf } from "../../frontend/node-index";
import { Documentation } from "./comments";
import { classAnnotations, describeClass, fullNameOf } from "./describe-class";
import { TopLevel } from "./describe-result";
import { Inference, forEachStatement, parameterNames, takesSelf } from "./inference";
import type { ModuleRecord, ResultRecord, TypeRecord } from "./record";

/** Without `types`, the record serves for the exports but not for the declarations. */
export function describeModule(analysis: Analysis, { types }: { types: boolean }): ModuleRecord {
  const { source, chunk } = analysis;
  const inference = types ? new Inference(new Documentation(source, chunk.comments)) : undefined;
  const exported = analysis.classes.filter(({ name, namespace }) => name !== undefined && namespace !== undefined);
  const modelsByName = new Map<string, ClassModel>();
  for (const model of exported) {
    if (!modelsByName.get(fullNameOf(model))?.isUnconditional) modelsByName.set(fullNameOf(model), model);
  }
  const models = [...modelsByName.values()];
  const classes = models.map((model) => describeClass(model, inference));
  const declared = new Set(classes.map(({ fullName }) => fullName));
  const needs = classes
    .flatMap(({ parents, mixins, interfaces }) => [...parents, ...mixins, ...interfaces])
    .filter((candidates) => !candidates.some((name) => declared.has(name)))
    .flat();
  const topLevel = new TopLevel(analysis, inference);
  const result = describeResult(chunk, topLevel);
  const isPlainLua = result !== undefined || models.some(({ dsl }) => dsl === "lua-class");
  return {
    name: source.name,
    classes,
    namespaces: describeNamespaces(models, topLevel),
    needs: [...new Set(needs)],
    eagerNeeds: parentsInVariables(models).filter((name) => !declared.has(name)),
    result,
    types: inference ? describeTypes(models, topLevel, inference) : [],
    ...(isPlainLua && /self|this|function[^(]{1,200}:/.test(source.text)
      ? signaturesIn(analysis)
      : { methods: [], functions: [] }),
  };
}

function parentsInVariables(models: ClassModel[]): string[] {
  const parents = models.flatMap((model) => (model.dsl === "lua-class" && model.isUnconditional ? model.parents : []));
  return [...new Set(parents.flatMap(({ node, fullName }) => (node.type === "StringLiteral" ? [] : (fullName ?? []))))];
}

function describeResult(chunk: Chunk, topLevel: TopLevel): ResultRecord | undefined {
  const returns: ReturnStatement[] = [];
  forEachStatement(chunk.body, (statement) => {
    if (statement.type === "ReturnStatement" && statement.arguments.length > 0) returns.push(statement);
  });
  const last = returns.at(-1);
  return last && topLevel.result(last.arguments[0], last);
}

function describeNamespaces(models: ClassModel[], topLevel: TopLevel): ModuleRecord["namespaces"] {
  const blocks = new Map<Expression, string>();
  for (const { dsl, namespace, statement } of models) {
    if (dsl !== "lua-class" || !namespace || statement.type !== "CallStatement") continue;
    blocks.set(statement.expression.arguments[0], namespace);
  }
  return [...blocks].map(([block, name]) => ({ name, members: block ? topLevel.membersOf(block) : [] }));
}

/** A `---@class` above a DSL class describes that class, and is no type of its own. */
function describeTypes(models: ClassModel[], topLevel: TopLevel, inference: Inference): TypeRecord[] {
  const declared = inference.documentation.declaringTypes().flatMap(({ types }) => types);
  if (declared.length === 0) return [];
  const ofClasses = new Set(models.map((model) => classAnnotations(model, inference).types.at(-1)));
  const tables = topLevel.annotatedClasses();
  const types = declared
    .filter((type) => type.alias !== undefined || !ofClasses.has(type))
    .map((type) => {
      const inTable = (tables.get(type.name) ?? []).filter(({ name }) => !name.startsWith("__"));
      const members = new Map([...inTable, ...type.members].map((member) => [member.name, member]));
      return { ...type, members: [...members.values()] };
    });
  return [...new Map(types.map((type) => [type.name, type])).values()];
}

/** The runtime cannot see whether a function in a table takes `self`, so the module tells it. */
function signaturesIn({ chunk, source, classes }: Analysis): Pick<ModuleRecord, "methods" | "functions"> {
  const classMethods = new Set<Expression>(classes.flatMap(({ methods }) => methods.map((method) => method.function)));
  const methods = new Set<string>();
  const functions = new Set<string>();
  const note = (name: string, value: Expression | undefined): void => {
    if (value?.type !== "FunctionDeclaration" || classMethods.has(value) || name.startsWith("__")) return;
    const count = parameterNames(value).filter((parameter) => parameter !== "...").length;
    (takesSelf(value) ? methods : functions).add(`${name}/${count}`);
  };
  for (const node of nodesOf(chunk, "TableKeyString", "FunctionDeclaration", "AssignmentStatement")) {
    if (node.type === "TableKeyString") {
      note(node.key.name, node.value);
    } else if (node.type === "FunctionDeclaration" && node.identifier?.type === "MemberExpression") {
      note(node.identifier.identifier.name, node);
    } else if (node.type === "AssignmentStatement") {
      node.variables.forEach(
        (target, i) => target.type === "MemberExpression" && note(target.identifier.name, node.init[i]),
      );
    }
  }
  // Only an inherited function is taken for a method without being listed.
  const canBeInherited = source.text.includes("__index");
  return {
    methods: [...methods].filter((signature) => !functions.has(signature)),
    functions: canBeInherited ? [...functions].filter((signature) => !methods.has(signature)) : [],
  };
}
