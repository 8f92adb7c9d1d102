// Gathers what a file's top level does with each table that could be a class.
import type * as Lua from "../../ast";
import type { Scopes } from "../../scopes";
import { lastName, spelledGlobal } from "../../spelling";
import type { TableClass } from "./model";
import { definitionIn, fieldIn, isSetMetatable, targetOf, topLevelOf, type Paths } from "./syntax";

export interface Candidate extends TableClass {
  /** Its own metatable, as written. */
  metatable?: Lua.Expression;
  isRedefined: boolean;
}

const MIXING = new Set(["include", "implement", "with"]);

/** By their keys in `paths`. */
export function candidatesIn(chunk: Lua.Chunk, scopes: Scopes, paths: Paths): Map<string | undefined, Candidate> {
  const candidates = new Map<string | undefined, Candidate>();
  const at = (node: Lua.Expression): Candidate | undefined => candidates.get(paths.keyOf(node));
  const noteMetatable = (node: Lua.Expression | undefined): void => {
    const owner = isSetMetatable(node, scopes) ? at(node.arguments[0]) : undefined;
    if (owner) setMetatable(owner, (node as Lua.CallExpression).arguments[1], scopes, paths);
  };
  for (const [statement, block] of topLevelOf(chunk.body)) {
    if (statement.type === "ReturnStatement") noteMetatable(statement.arguments[0]);
    if (statement.type === "CallStatement") {
      const { base, arguments: args } = statement.expression;
      noteMetatable(statement.expression);
      if (base.type === "MemberExpression" && MIXING.has(base.identifier.name)) at(base.base)?.mixins.push(...args);
    }
    const [target, value] = definitionIn(statement) ?? [];
    const key = paths.keyOf(target);
    if (!target || !value || key === undefined) continue;
    if (target.type === "MemberExpression") {
      const { base, identifier } = target;
      const owner = at(base);
      if (owner) addMember(owner, identifier.name, value, statement, block);
      else if (base.type === "MemberExpression" && base.identifier.name === "static")
        at(base.base)?.statics.push({ name: identifier.name, value, node: statement });
    }
    const known = candidates.get(key);
    if (known) known.isRedefined = true;
    else if (mayBeTable(value, scopes)) candidates.set(key, newCandidate(statement, target, value, scopes, paths));
  }
  return candidates;
}

function mayBeTable(value: Lua.Expression, scopes: Scopes): boolean {
  if (value.type === "LogicalExpression") return value.right.type === "TableConstructorExpression";
  if (value.type === "CallExpression") return spelledGlobal(value.base, scopes) !== "require";
  return value.type === "TableConstructorExpression";
}

function newCandidate(
  statement: Lua.Statement,
  target: Lua.Expression,
  value: Lua.Expression,
  scopes: Scopes,
  paths: Paths,
): Candidate {
  const lists = { mixins: [], methods: [], members: [], statics: [] };
  const name = lastName(target)!;
  const candidate: Candidate = { name, statement, target, value, ...lists, isExported: false, isRedefined: false };
  if (isSetMetatable(value, scopes)) {
    addFields(candidate, value.arguments[0]);
    setMetatable(candidate, value.arguments[1], scopes, paths);
  } else {
    addFields(candidate, value);
  }
  return candidate;
}

function setMetatable(candidate: Candidate, metatable: Lua.Expression, scopes: Scopes, paths: Paths): void {
  const parent = targetOf(metatable, scopes);
  candidate.metatable = metatable.type === "Identifier" ? (scopes.variableOf(metatable)?.init ?? metatable) : metatable;
  const isOnlyForCalls = parent === metatable && fieldIn(candidate.metatable, "__call") !== undefined;
  if (!isOnlyForCalls && paths.keyOf(parent) !== paths.keyOf(candidate.target)) candidate.parent = parent;
}

export function addFields(candidate: TableClass, table: Lua.Expression | undefined): void {
  if (table?.type !== "TableConstructorExpression") return;
  for (const field of table.fields) {
    if (field.type === "TableKeyString") addMember(candidate, field.key.name, field.value, field);
  }
}

function addMember(
  owner: TableClass,
  name: string,
  value: Lua.Expression,
  node: Lua.Node,
  block?: Lua.Statement[],
): void {
  if (value.type === "FunctionDeclaration") owner.methods.push({ name, function: value, node, block });
  else owner.members.push({ name, value, node });
}
