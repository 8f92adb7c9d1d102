// All that the rest of a program needs to know about one file.
import type * as Lua from "../ast";
import type { Recognition } from "../classes";
import { accessorNames, type ClassKind, type ClassModel, type Dsl } from "../classes/model";
import { STYLES } from "../classes/styles";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { spelledGlobal } from "../spelling";
import { containsCall } from "../walk";
import type { Flows } from "./instructions";
import { spelledLoadsOf, type Load } from "./loads";
import { nilTestsOf, passedPathsOf, type NilTests } from "./nil-tests";
import { requiresByOwnName, returnsValue, usesArgumentsOnlyToRequire } from "./own-name";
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
  /** Its first use of a global that leads to every other, or to the compiler. */
  wayToCode: { name: string; offset: number } | undefined;
  /** Nil would raise an error wherever it reads any other global. */
  globalsPassed: string[];
  nilTests: NilTests;
  classes: ClassSummary[];
  /** Where each exported class of plain tables comes from: a cell, or else the first result of a call. */
  exportedTables: { cell?: number; call?: number }[];
  /** It looks like a class's file for this DSL to load, rather than a program with a function that declares classes. */
  classFileOf: Dsl | undefined;
  dsls: Dsl[];
  rival: Dsl | undefined;
  reflectiveUses: ReflectiveUse[];
  requiresByOwnName: boolean;
  /** It also looks like a module rather than a script: it returns a value, and has no other use for arguments. */
  isRelativeModule: boolean;
  hasLoops: boolean;
}

const LOOPS = [
  "WhileStatement",
  "RepeatStatement",
  "ForNumericStatement",
  "ForGenericStatement",
  "GotoStatement",
] as const;

/** The globals through which alone a program can get hold of `load`, or of a file, under a name that it computes. */
const WAYS_TO_CODE = ["_G", "_ENV", "load", "loadstring"];

/** `_G.name` is only a global by another spelling, so it comes last. */
function firstWayToCode(chunk: Lua.Chunk, scopes: Scopes): Summary["wayToCode"] {
  const owners = new Set<Lua.Node>(nodesOf(chunk, "MemberExpression").map(({ base }) => base));
  const uses = nodesOf(chunk, "Identifier").filter(
    (node) => WAYS_TO_CODE.includes(node.name) && (node.name === "_ENV" || !scopes.variableOf(node)),
  );
  const use = uses.find((node) => !owners.has(node)) ?? uses.at(0);
  return { name: use?.name ?? "_G", offset: use?.range[0] ?? 0 };
}

export function summarise(chunk: Lua.Chunk, scopes: Scopes, recognition: Recognition): [Summary, Places] {
  const recorder = new Recorder(scopes, hintsOf(recognition.classes));
  const flows = recorder.record(chunk);
  const { globalsRead, globalsWritten } = recorder;
  if (globalsRead.has("_G")) addFieldsOfGlobals(chunk, scopes, recorder);
  const loads = spelledLoadsOf(chunk, scopes, recognition, flows.strings);
  const isRelative = globalsRead.has("require") && requiresByOwnName(chunk, scopes);
  const summary = {
    flows,
    globalsRead: [...globalsRead],
    globalsWritten: [...globalsWritten],
    wayToCode: WAYS_TO_CODE.some((name) => globalsRead.has(name)) ? firstWayToCode(chunk, scopes) : undefined,
    globalsPassed: passedPathsOf(chunk, scopes),
    nilTests: nilTestsOf(chunk, scopes, recorder),
    loads,
    classes: recognition.classes.map(summariseClass),
    exportedTables: recognition.tableClasses.classes
      .filter(({ isExported }) => isExported)
      .map(({ value }) => ({ cell: recorder.cells.get(value), call: recorder.lists.get(value as Lua.CallExpression) })),
    classFileOf: classFileOf(chunk, scopes, recognition, loads),
    dsls: recognition.dsls,
    rival: recognition.rival,
    reflectiveUses: reflectiveUsesOf(chunk, scopes, flows.strings),
    requiresByOwnName: isRelative,
    isRelativeModule:
      isRelative && !globalsRead.has("arg") && returnsValue(chunk) && usesArgumentsOnlyToRequire(chunk, scopes),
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
    if (STYLES[model.dsl].classFiles) for (const { node } of model.methods) hints.methods.add(node);
    const { name, extension } = model;
    // A call among the parents could declare another class first.
    if (name !== undefined && extension && !extension.arguments.some(containsCall))
      hints.extensions.set(extension, name);
  }
  return hints;
}

function summariseClass(model: ClassModel): ClassSummary {
  const { dsl, kind, name, namespace } = model;
  const methods = model.methods.map((method) => ({ name: method.name, isLowered: STYLES[dsl].lowers(method, model) }));
  for (const accessor of model.accessors)
    methods.push(...accessorNames(accessor).map((each) => ({ name: each, isLowered: true })));
  const fullName =
    name === undefined || namespace === undefined ? undefined : namespace ? `${namespace}.${name}` : name;
  return { dsl, kind, name, fullName, methods };
}

function classFileOf(chunk: Lua.Chunk, scopes: Scopes, { classes }: Recognition, loads: Load[]): Dsl | undefined {
  const loadsClasses = (dsl: Dsl): boolean => loads.some((load) => load.function === STYLES[dsl].loadFunction);
  const isInFunction = (offset: number): boolean =>
    [...scopes.functions.keys()].some((node) => node !== chunk && node.range[0] <= offset && offset < node.range[1]);
  return classes.find(
    ({ dsl, name, node }) =>
      STYLES[dsl].classFiles && (!isInFunction(node.range[0]) || (name !== undefined && !loadsClasses(dsl))),
  )?.dsl;
}
