import type { Analysis } from "../frontend/analysis";
import type { Expression } from "../frontend/ast";
import type { ClassModel, Dsl } from "../frontend/classes/model";
import type { TableClass } from "../frontend/classes/tables";
import { nodesOf } from "../frontend/node-index";
import { STYLES } from "../frontend/classes/styles";
import { TableOutliner, definesKeyword, fullNameOf, pathsTried, requiredName } from "../program/hierarchy";
import { callsIn } from "./colon-calls";
import { Documentation } from "./comments";
import { classAnnotations, describeClass } from "./describe-class";
import { describeTableClass } from "./describe-table-class";
import { Values } from "./describe-values";
import { Inference } from "./inference";
import { lateFieldsIn } from "./late-fields";
import type { ModuleRecord, TypeRecord } from "./record";
import { signaturesIn } from "./self-signatures";
import { TopLevel } from "./top-level";

/** Without `types`, the record serves for the exports but not for the declarations. */
export function describeModule(analysis: Analysis, { types }: { types: boolean }): ModuleRecord {
  const { source, chunk } = analysis;
  const documentation = new Documentation(source, chunk.comments);
  const topLevel = new TopLevel(analysis);
  const inference = types ? new Inference(analysis, topLevel, documentation) : undefined;
  const values = new Values(analysis, topLevel, inference);
  const exported = analysis.classes.filter(({ name, namespace }) => name !== undefined && namespace !== undefined);
  const modelsByName = new Map<string, ClassModel>();
  for (const model of exported) {
    if (!modelsByName.get(fullNameOf(model))?.isUnconditional) modelsByName.set(fullNameOf(model), model);
  }
  const models = [...modelsByName.values()];
  const classes = models.map((model) => {
    const assigned = values.membersOfGlobal(STYLES[model.dsl].ownName ?? fullNameOf(model));
    return describeClass(model, assigned, analysis, documentation, inference);
  });
  const outliner = new TableOutliner(analysis);
  const tableModels = analysis.tableClasses.classes.filter(({ isExported }) => isExported);
  const declared = new Set(classes.map(({ fullName }) => fullName));
  const needs = classes
    .flatMap((record) =>
      [...record.parents, ...record.mixins, ...record.interfaces].map(({ name }) =>
        name === undefined ? [] : pathsTried(name, record),
      ),
    )
    .filter((candidates) => !candidates.some((name) => declared.has(name)))
    .flat();
  return {
    name: source.name,
    classes,
    tableClasses: tableModels.map((model) => describeTableClass(model, analysis, outliner, values, inference)),
    tables: outliner.outline,
    namespaces: describeNamespaces(models, values),
    needs: [...new Set(needs)],
    eagerNeeds: parentsInVariables(models).filter((name) => !declared.has(name)),
    result: values.result(),
    types: inference ? describeTypes(models, tableModels, values, inference) : [],
    globals: values.globals(),
    definesKeyword: definesKeyword(analysis),
    classModules: classModulesIn(analysis),
    lateFields: lateFieldsIn(analysis),
    signatures: signaturesIn(analysis),
    calls: callsIn(analysis),
  };
}

function classModulesIn({ chunk, scopes, keywords }: Analysis): string[] {
  const yields = (dsl: Dsl): boolean => !STYLES[dsl].classFiles;
  if (!keywords || ![...keywords.loaded].some(yields)) return [];
  return nodesOf(chunk, "CallExpression").flatMap((call) => {
    const origin = keywords.originOf(call);
    return (origin?.kind === "module" && yields(origin.dsl) && requiredName(call, scopes)) || [];
  });
}

function parentsInVariables(models: ClassModel[]): string[] {
  const parents = models.flatMap((model) =>
    STYLES[model.dsl].hasBlocks && model.isUnconditional ? model.parents : [],
  );
  return [...new Set(parents.flatMap(({ node, fullName }) => (node.type === "StringLiteral" ? [] : (fullName ?? []))))];
}

function describeNamespaces(models: ClassModel[], values: Values): ModuleRecord["namespaces"] {
  const blocks = new Map<Expression, string>();
  for (const { dsl, namespace, statement } of models) {
    if (!STYLES[dsl].hasBlocks || !namespace || statement.type !== "CallStatement") continue;
    blocks.set(statement.expression.arguments[0], namespace);
  }
  return [...blocks].map(([block, name]) => ({ name, members: block ? values.membersOf(block) : [] }));
}

/** A `---@class` above a class describes that class, and is no type of its own. */
function describeTypes(
  models: ClassModel[],
  tableModels: TableClass[],
  values: Values,
  inference: Inference,
): TypeRecord[] {
  const declared = inference.documentation.declaringTypes().flatMap(({ types }) => types);
  if (declared.length === 0) return [];
  const ofClasses = new Set(models.map((model) => classAnnotations(model, inference).types.at(-1)));
  const tables = values.annotatedClasses();
  const tableNames = new Map(
    tableModels.map(({ statement, name }) => [inference.documentation.of(statement).types.at(-1), name]),
  );
  const types = declared
    .filter((type) => type.alias !== undefined || !(ofClasses.has(type) || tableNames.get(type) === type.name))
    .map((type): TypeRecord => {
      if (tableNames.has(type) && !type.alias && !type.enumOf)
        return { ...type, alias: { kind: "named", name: tableNames.get(type)! } };
      if (type.enumOf) return { ...type, alias: values.enumType(type) };
      const inTable = (tables.get(type.name) ?? []).filter(({ name }) => !name.startsWith("__"));
      const members = new Map([...inTable, ...type.members].map((member) => [member.name, member]));
      return { ...type, members: [...members.values()] };
    });
  return [...new Map(types.map((type) => [type.name, type])).values()];
}
