// `setmetatable({ … }, Class)` builds its table on the prototype that it will have, since setting one later is slow.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { definitionsIn, fieldIn, isSetMetatable, Paths, targetOf } from "../../frontend/classes/tables/syntax";
import { blocksOf, nodesOf } from "../../frontend/node-index";
import * as b from "../../javascript/builders";
import type { Context, FileContext, Lowered } from "../context";
import { environmentOf, lowerName, lowerVariable } from "../lua/access";
import { lowerValue } from "../lua/expressions";
import { declareVariable } from "../lua/locals";
import * as types from "../types/types";

const MOST_FIELDS = 64;

/** Where a table is built. Nothing can see it before `call` gives it its metatable. */
interface Site {
  call: Lua.CallExpression;
  table: Lua.TableConstructorExpression;
  /** The metatable, or with `isHeir` the `C` of `{ __index = C }`. */
  guess: Lua.Expression;
  isHeir: boolean;
}

export class Instances {
  /** By the table constructor, by the `local` statement that holds it, and by the callee. */
  private readonly sites = new Map<Lua.Node, Site>();
  /** Whether some function gives a metatable to a table that was built without its prototype. */
  readonly hasPlainOnes: boolean;

  constructor({ analysis: { chunk, scopes, tableClasses } }: FileContext) {
    const paths = new Paths(scopes);
    const classes = tableClasses.classes.map(({ target }) => `${paths.keyOf(target)}.`);
    const mayBeClass = (metatable: Lua.Expression): boolean => {
      const target = targetOf(metatable, scopes);
      const owner = target?.type === "Identifier" ? scopes.variableOf(target)?.owner : undefined;
      const isGiven = owner?.parameters[0] !== undefined && owner.parameters[0] === scopes.variableOf(target as never);
      const key = `${paths.keyOf(target)}.`;
      return isGiven || tableClasses.library !== undefined || classes.some((path) => key.startsWith(path));
    };
    const topLevel = new Set(scopes.functions.get(chunk)!.calls);
    const calls = nodesOf(chunk, "CallExpression").filter(
      (call) => isSetMetatable(call, scopes) && !topLevel.has(call) && mayBeClass(call.arguments[1]),
    );
    const holders = calls.length > 0 ? localsBefore(chunk) : undefined;
    for (const call of calls) {
      const [owner, metatable] = call.arguments;
      const holder = holders!.get(call);
      const variable = owner.type === "Identifier" ? scopes.variableOf(owner) : undefined;
      const isHeld = variable !== undefined && holder && scopes.variableOf(holder.variables[0]) === variable;
      const table = isHeld ? holder.init[0] : owner;
      const isHeir = metatable.type === "TableConstructorExpression" && metatable.fields.length === 1;
      const guess = isHeir ? fieldIn(metatable, "__index") : metatable;
      const key = paths.keyOf(guess);
      if (!isRecord(table) || key === undefined || `${key}.`.startsWith(`${paths.keyOf(owner)}.`)) continue;
      const site = { call, table, guess: guess!, isHeir };
      this.sites.set(isHeld ? holder : table, site).set(call.base, site);
    }
    this.hasPlainOnes = calls.some(({ base }) => !this.sites.has(base));
  }

  /** `local self = { … }`, just before its `setmetatable`. */
  statement(context: Context, node: Lua.Statement): JS.Statement[] | undefined {
    const site = this.sites.get(node);
    if (!site) return undefined;
    const variable = context.scopes.variableOf((node as Lua.LocalStatement).variables[0])!;
    const declaration = declareVariable(context, variable, { js: blank(context, site), type: types.TABLE });
    return [declaration, ...fill(context, lowerVariable(context, variable).js, site).map(b.statement)];
  }

  expression(context: Context, node: Lua.Expression): Lowered | undefined {
    const site = this.sites.get(node);
    if (!site) return undefined;
    if (node.type === "Identifier") {
      const isStandard = context.knowledge.standardCallee(site.call) === "setmetatable";
      const js = isStandard ? context.runtime("adopt") : context.helper("adopting", [lowerName(context, node).js]);
      return { js, type: types.FUNCTION };
    }
    if (site.table.fields.length === 0) return { js: blank(context, site), type: types.TABLE };
    const instance = context.temporaries.take("instance");
    const steps = context.temporaries.reserving(() => fill(context, instance, site));
    return { js: b.sequence([b.assign(instance, blank(context, site)), ...steps, instance]), type: types.TABLE };
  }
}

function isRecord(node: Lua.Expression): node is Lua.TableConstructorExpression {
  return (
    node.type === "TableConstructorExpression" &&
    node.fields.length <= MOST_FIELDS &&
    node.fields.every((field) => field.type === "TableKeyString")
  );
}

/** By a call that is all that its statement evaluates, the `local` statement of one variable just before that. */
function localsBefore(chunk: Lua.Chunk): Map<Lua.Node | undefined, Lua.LocalStatement> {
  const locals = new Map<Lua.Node | undefined, Lua.LocalStatement>();
  for (const { body } of blocksOf(chunk)) {
    body.forEach((statement, i) => {
      const before = body[i - 1];
      if (before?.type !== "LocalStatement" || definitionsIn(before).length !== 1 || before.variables[0].attribute)
        return;
      if (statement.type === "CallStatement") locals.set(statement.expression, before);
      else if (statement.type === "ReturnStatement") locals.set(statement.arguments[0], before);
      else if (statement.type === "LocalStatement") locals.set(statement.init[0], before);
    });
  }
  return locals;
}

/** What a name or a path of fields is likely to give. Reading it this way has no effect and cannot fail. */
export function peek(context: Context, node: Lua.Expression, ...properties: string[]): JS.Expression {
  for (; node.type === "MemberExpression"; node = node.base) properties.unshift(`$${node.identifier.name}`);
  const name = node as Lua.Identifier;
  const isGlobal = !context.scopes.variableOf(name);
  const root = isGlobal ? environmentOf(context, name) : lowerValue(context, name);
  if (isGlobal) properties.unshift(`$${name.name}`);
  return properties.length > 0 ? b.optionalMembers(root, ...properties) : root;
}

function blank(context: Context, { guess, isHeir }: Site): JS.Expression {
  const known = peek(context, guess, isHeir ? "_Heir" : "_Instance");
  const callee = b.logical(known, "??", context.helper(isHeir ? "heirFor" : "instanceFor", [peek(context, guess)]));
  return { type: "NewExpression", callee, arguments: [] };
}

function fill(context: Context, instance: JS.Expression, { table, isHeir }: Site): JS.Expression[] {
  const steps = table.fields.map((field) => {
    const { key, value } = field as Lua.TableField & { type: "TableKeyString" };
    const js = context.temporaries.within(() => lowerValue(context, value));
    return b.assign(b.member(instance, `$${key.name}`), js);
  });
  // Making room here is faster than in `adopt`, which sees every shape.
  return isHeir ? [...steps, b.assign(b.member(instance, "_meta"), b.nil())] : steps;
}
