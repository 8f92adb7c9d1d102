// All that the rest of a program needs to know about one file.
import type * as Lua from "../ast";
import type { Recognition } from "../classes";
import { isLavaClass } from "../classes/lava";
import { accessorNames } from "../classes/lava/inlining";
import { takesSelf } from "../classes/lua-class/syntax";
import type { ClassKind, ClassModel, Dsl } from "../classes/model";
import type { TableClass } from "../classes/tables";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { spelledGlobal } from "../spelling";
import { containsCall } from "../walk";
import type { Flows } from "./instructions";
import { spelledLoadsOf, type Load } from "./loads";
import { testedNamesOf } from "./nil-tests";
import { requiresByOwnName } from "./own-name";
import { Recorder, type ClassHints, type Places } from "./recorder";
import { reflectiveUsesOf, type ReflectiveUse } from "./reflection";

export type { Load };

export interface ClassSummary {
  dsl: Dsl;
  kind: ClassKind;
  /** These two are undefined when they are computed. */
  name: string | undefined;
  fullName: string | undefined;
  /** `isLowered` says that it stands in the ES class. */
  methods: { name: string; isLowered: boolean }[];
}

export interface Summary {
  flows: Flows;
  loads: Load[];
  globalsRead: string[];
  globalsWritten: string[];
  /** The names that it tests for nil. */
  globalsTested: string[];
  classes: ClassSummary[];
  /** Where each exported class of plain tables comes from: a cell, or else the first result of a call. */
  exportedTables: { cell?: number; call?: number }[];
  /** It looks like a file for `lava.loadClass` to run, rather than a program with a function that declares classes. */
  isLavaClassFile: boolean;
  dsls: Dsl[];
  mayBeLava: boolean;
  reflectiveUses: ReflectiveUse[];
  requiresByOwnName: boolean;
  hasLoops: boolean;
}

const LOOPS = [
  "WhileStatement",
  "RepeatStatement",
  "ForNumericStatement",
  "ForGenericStatement",
  "GotoStatement",
] as const;

export function summarise(
  chunk: Lua.Chunk,
  scopes: Scopes,
  recognition: Recognition,
  tableClasses: TableClass[],
): [Summary, Places] {
  const recorder = new Recorder(scopes, hintsOf(recognition.classes));
  const flows = recorder.record(chunk);
  const { globalsRead, globalsWritten } = recorder;
  if (globalsRead.has("_G")) addFieldsOfGlobals(chunk, scopes, recorder);
  const loads = spelledLoadsOf(chunk, scopes, recognition, flows.strings);
  const summary = {
    flows,
    globalsRead: [...globalsRead],
    globalsWritten: [...globalsWritten],
    globalsTested: testedNamesOf(chunk, scopes),
    loads,
    classes: recognition.classes.map(summariseClass),
    exportedTables: tableClasses
      .filter(({ isExported }) => isExported)
      .map(({ value }) => ({ cell: recorder.cells.get(value), call: recorder.lists.get(value as Lua.CallExpression) })),
    isLavaClassFile: isLavaClassFile(chunk, scopes, recognition, loads),
    dsls: recognition.dsls,
    mayBeLava: recognition.mayBeLava ?? false,
    reflectiveUses: reflectiveUsesOf(chunk, scopes, flows.strings),
    requiresByOwnName: globalsRead.has("require") && requiresByOwnName(chunk, scopes),
    hasLoops: nodesOf(chunk, ...LOOPS).length > 0,
  };
  return [summary, { cells: recorder.cells, lists: recorder.lists }];
}

function addFieldsOfGlobals(chunk: Lua.Chunk, scopes: Scopes, { globalsRead, globalsWritten }: Recorder): void {
  const add = (names: Set<string>, node: Lua.Expression | null): void => {
    const name = node?.type === "MemberExpression" ? spelledGlobal(node, scopes) : undefined;
    if (name !== undefined) names.add(name);
  };
  for (const node of nodesOf(chunk, "MemberExpression", "AssignmentStatement", "FunctionDeclaration")) {
    if (node.type === "MemberExpression") add(globalsRead, node);
    else if (node.type === "FunctionDeclaration") add(globalsWritten, node.identifier);
    else for (const target of node.variables) add(globalsWritten, target);
  }
}

function hintsOf(classes: ClassModel[]): ClassHints {
  const hints: ClassHints = { methods: new Set(), extensions: new Map() };
  for (const model of classes) {
    if (model.dsl === "lava") for (const { node } of model.methods) hints.methods.add(node);
    const { name, extension } = model;
    // A call among the parents could declare another class first.
    if (name !== undefined && extension && !extension.arguments.some(containsCall))
      hints.extensions.set(extension, name);
  }
  return hints;
}

function summariseClass(model: ClassModel): ClassSummary {
  const { dsl, kind, name, namespace } = model;
  const inline = isLavaClass(model) ? new Set<Lua.Node>(model.inline) : undefined;
  const methods = model.methods.map((method) => ({
    name: method.name,
    isLowered: inline?.has(method.node) ?? (method.node !== method.function && takesSelf(method.name, method.function)),
  }));
  for (const accessor of model.accessors)
    methods.push(...accessorNames(accessor).map((each) => ({ name: each, isLowered: true })));
  const fullName =
    name === undefined || namespace === undefined ? undefined : namespace ? `${namespace}.${name}` : name;
  return { dsl, kind, name, fullName, methods };
}

function isLavaClassFile(chunk: Lua.Chunk, scopes: Scopes, { classes }: Recognition, loads: Load[]): boolean {
  const loadsClasses = loads.some((load) => load.function === "loadClass");
  const isInFunction = (offset: number): boolean =>
    [...scopes.functions.keys()].some((node) => node !== chunk && node.range[0] <= offset && offset < node.range[1]);
  return classes.some(
    ({ dsl, name, node }) => dsl === "lava" && (!isInFunction(node.range[0]) || (name !== undefined && !loadsClasses)),
  );
}
