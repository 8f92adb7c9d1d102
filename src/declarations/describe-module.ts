import type { Analysis } from "../compile";
import type { Chunk, Expression, ReturnStatement } from "../frontend/ast";
import type { ClassModel } from "../frontend/classes/model";
import { Documentation } from "./comments";
import { classAnnotations, describeClass, fullNameOf } from "./describe-class";
import { TopLevel } from "./describe-result";
import { Inference, forEachStatement } from "./inference";
import type { ModuleRecord, ResultRecord, TypeRecord } from "./record";
import { signaturesIn } from "./self-signatures";

/** Without `types`, the record serves for the exports but not for the declarations. */
export function describeModule(analysis: Analysis, { types }: { types: boolean }): ModuleRecord {
  const { source, chunk } = analysis;
  const documentation = new Documentation(source, chunk.comments);
  const inference = types ? new Inference(documentation) : undefined;
  const topLevel = new TopLevel(analysis, inference);
  const exported = analysis.classes.filter(({ name, namespace }) => name !== undefined && namespace !== undefined);
  const modelsByName = new Map<string, ClassModel>();
  for (const model of exported) {
    if (!modelsByName.get(fullNameOf(model))?.isUnconditional) modelsByName.set(fullNameOf(model), model);
  }
  const models = [...modelsByName.values()];
  const classes = models.map((model) => {
    const assigned = topLevel.membersOfGlobal(model.dsl === "lava" ? "this" : fullNameOf(model));
    return describeClass(model, assigned, documentation, inference);
  });
  const declared = new Set(classes.map(({ fullName }) => fullName));
  const needs = classes
    .flatMap(({ parents, mixins, interfaces }) => [...parents, ...mixins, ...interfaces])
    .filter((candidates) => !candidates.some((name) => declared.has(name)))
    .flat();
  const result = describeResult(chunk, topLevel);
  return {
    name: source.name,
    classes,
    namespaces: describeNamespaces(models, topLevel),
    needs: [...new Set(needs)],
    eagerNeeds: parentsInVariables(models).filter((name) => !declared.has(name)),
    result,
    types: inference ? describeTypes(models, topLevel, inference) : [],
    signatures: signaturesIn(analysis),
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
