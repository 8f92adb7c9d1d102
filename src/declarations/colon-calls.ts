// Finds the methods that only their calls show: Lua calls them with a colon, though they name no `self`.
import type { Analysis } from "../frontend/analysis";
import type { Chunk, Expression, FunctionDeclaration, Node } from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";
import { groupBy, pathOf, requiredName, routeTo } from "../program/hierarchy";
import { returnsOf, takesSelf } from "../frontend/classes/functions";
import type { CallRecord, ModuleRecord, PossibleMethod } from "./record";

/** As "name/number of parameters". */
export interface ColonCalls {
  /** Methods of the table that holds them. */
  own: Set<string>;
  /** Methods of the tables that inherit them. */
  inherited: Set<string>;
}

export function callsIn(analysis: Analysis): CallRecord {
  const { chunk, scopes } = analysis;
  const receivers = new Map<string, Expression[]>();
  const withDot = new Set<string>();
  const onGlobals = new Set<string>();
  const onModules: CallRecord["onModules"] = [];
  for (const { base: callee } of nodesOf(chunk, "CallExpression")) {
    if (callee.type !== "MemberExpression") continue;
    const { base, identifier } = callee;
    const { name } = identifier;
    if (callee.indexer === ".") {
      withDot.add(name);
      continue;
    }
    if (!receivers.get(name)?.push(base)) receivers.set(name, [base]);
    const { root, fields, isGlobal } = routeTo(base, scopes);
    const module = fields === "" ? requiredName(root, scopes) : undefined;
    if (isGlobal) onGlobals.add(`${pathOf(base, scopes)}:${name}`);
    else if (module !== undefined) onModules.push({ module, name });
  }
  return {
    possibleMethods: possibleMethodsIn(analysis, receivers),
    withColon: [...receivers.keys()],
    withDot: [...withDot],
    onGlobals: [...onGlobals],
    onModules,
  };
}

function possibleMethodsIn(
  { chunk, scopes, classes, tableClasses }: Analysis,
  receivers: Map<string, Expression[]>,
): PossibleMethod[] {
  const ofClasses = new Set<Node>(classes.flatMap(({ methods }) => methods.map((method) => method.function)));
  for (const { maker } of tableClasses.classes) if (maker && !maker.takesClass) ofClasses.add(maker.function);
  const found: { name: string; value: FunctionDeclaration; table: Expression }[] = [];
  const targets = new Map<Expression | undefined, Expression>();
  const note = (name: string, table: Expression, given: Expression | undefined): void => {
    const value = given?.type === "Identifier" ? scopes.knownFunction(given)?.node : given;
    if (value?.type !== "FunctionDeclaration" || value.parameters[0]?.type !== "Identifier") return;
    if (!takesSelf(value) && !ofClasses.has(value) && !name.startsWith("__")) found.push({ name, value, table });
  };
  const noteTarget = (target: Expression | null, value: Expression | undefined): void => {
    if (target && value?.type === "TableConstructorExpression") targets.set(value, target);
    if (target?.type === "MemberExpression") note(target.identifier.name, target.base, value);
  };
  for (const node of nodesOf(chunk, "TableConstructorExpression", "FunctionDeclaration", "AssignmentStatement")) {
    if (node.type === "FunctionDeclaration") noteTarget(node.identifier, node);
    else if (node.type === "AssignmentStatement") node.variables.forEach((each, i) => noteTarget(each, node.init[i]));
    else for (const field of node.fields) if (field.type === "TableKeyString") note(field.key.name, node, field.value);
  }
  if (found.length === 0) return [];

  const variableOf = (node: Expression): object | undefined =>
    node.type === "Identifier" ? scopes.variableOf(node) : undefined;
  const isSameTable = (first: Expression, second: Expression): boolean => {
    const [a, b] = [routeTo(first, scopes), routeTo(second, scopes)];
    return a.fields === b.fields && (variableOf(a.root) ?? a.root) === (variableOf(b.root) ?? b.root);
  };
  const indexed = new Set(nodesOf(chunk, "MemberExpression", "IndexExpression").map(({ base }) => variableOf(base)));
  const returned = (owner: FunctionDeclaration | Chunk): Expression[] =>
    returnsOf(owner).flatMap((values) => values.slice(0, 1));
  const results = returned(chunk);
  const made = new Set<Expression>();
  for (const owner of scopes.functions.keys()) {
    for (const value of owner === chunk ? [] : returned(owner)) {
      const { root, fields } = routeTo(value, scopes);
      if (fields === "" && root.range[0] > owner.range[0]) made.add(root);
    }
  }
  return found.map(({ name, value, table: written }) => {
    const table = targets.get(written) ?? written;
    const { parameters } = scopes.functions.get(value)!;
    return {
      name,
      parameterCount: parameters.length,
      indexesFirst: indexed.has(parameters[0]),
      isCalledOnTable: receivers.get(name)?.some((receiver) => isSameTable(receiver, table)) ?? false,
      global: pathOf(table, scopes),
      isOfResult: results.some((result) => isSameTable(result, table)),
      isMadeByFunction: made.has(routeTo(table, scopes).root),
    };
  });
}

export function colonCallsOf(
  modules: ModuleRecord[],
  required: (name: string) => ModuleRecord | undefined,
): ColonCalls {
  const [withColon, withDot, onGlobals] = (["withColon", "withDot", "onGlobals"] as const).map((list) => {
    const names = new Set<string>();
    for (const { calls } of modules) for (const name of calls[list]) names.add(name);
    return names;
  });
  const onModules = groupBy(
    modules.flatMap(({ calls }) => calls.onModules),
    ({ name }) => name,
  );
  const candidates = modules.flatMap((module) =>
    module.calls.possibleMethods.filter(({ name }) => withColon.has(name)).map((method) => ({ method, module })),
  );
  const isCalledOnTable = ({ method, module }: (typeof candidates)[number]): boolean =>
    method.isCalledOnTable ||
    (method.global !== undefined && onGlobals.has(`${method.global}:${method.name}`)) ||
    (method.isOfResult && (onModules.get(method.name) ?? []).some((call) => required(call.module) === module)) ||
    (method.isMadeByFunction && method.indexesFirst && !withDot.has(method.name));
  const mayInherit = modules.some(({ signatures }) => signatures.mayInherit);
  const calls: ColonCalls = { own: new Set(), inherited: new Set() };
  for (const [signature, group] of groupBy(candidates, ({ method }) => `${method.name}/${method.parameterCount}`)) {
    // The runtime cannot tell these apart, and a plain function must keep its arguments.
    if (group.every(isCalledOnTable)) calls.own.add(signature);
    const isMethod = group.some(({ method }) => method.indexesFirst || !withDot.has(method.name));
    if (mayInherit && isMethod) calls.inherited.add(signature);
  }
  return calls;
}
