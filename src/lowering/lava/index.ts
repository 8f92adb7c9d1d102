// A lava class becomes an ES class, and a call that declares it to Lua.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import { isLavaClass, type LavaClassModel } from "../../frontend/classes/lava";
import { accessorOf, methodOf, wordCalledBy } from "../../frontend/classes/lava/body";
import { ANY } from "../types/types";
import { nodesOf } from "../../frontend/node-index";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, FileContext } from "../context";
import type { Extension } from "../extension";
import { environmentOf, isReceiver } from "../lua/access";
import { lowerMethod } from "../lua/functions";
import { siteOf } from "../lua/operand-names";
import { lowerAccessor } from "./accessors";
import { extrasOf } from "./extras";
import { canLowerLine, lowerLine } from "./line";
import type { FunctionScope } from "../../frontend/scopes";
import { CallFact } from "../../program";
import { isConstant, membersProperty, classDeclaration } from "../classes/es-class";
import { lowerCall } from "../lua/calls";
import { lowerList, lowerValue } from "../lua/expressions";
import { at, markNode, type Mark } from "../../javascript/marks";

/** A class between its declaration and its last method. */
interface OpenClass {
  name: string;
  base: JS.Identifier;
  scope: FunctionScope;
  /** The comments that describe it. */
  above: Mark[];
  body: JS.ClassBody["body"];
  /** Set if the declaration waits for the class. These statements then wait for the declaration. */
  postponed: JS.Statement[] | undefined;
}

export function lavaExtension({ analysis, facts }: FileContext): Extension | undefined {
  const { keywords, classes, chunk } = analysis;
  const models = classes.filter(isLavaClass).filter(canLower);
  if (!keywords || models.length === 0) return undefined;
  const owners = new Map(models.flatMap((model) => [model.statement, ...model.inline].map((node) => [node, model])));
  const superCallees = facts.trustsClasses ? superCalleesOf(chunk, models, keywords) : new Map();
  const open = new Map<LavaClassModel, OpenClass>();
  return {
    statement(context, node) {
      const model = owners.get(node);
      if (!model) return postpone(context, node, [...open.values()]);
      const statements: JS.Statement[] = [];
      if (node === model.statement) open.set(model, startClass(context, model, statements, keywords));
      else open.get(model)!.body.push(...lowerMember(context, node, keywords));
      if (node !== (model.inline.at(-1) ?? model.statement)) return statements;
      const finished = open.get(model)!;
      open.delete(model);
      return [...statements, ...endClass(context, model, finished, keywords)];
    },
    call(context, node, site, needsAll) {
      const [self, ...args] = node.arguments;
      if (superCallees.get(node.base) !== context.scope.node || !self || !isReceiver(context, self)) return undefined;
      const { name } = (node.base as Lua.MemberExpression).identifier;
      const usual = context.knowledge.methodForm(name);
      if (!usual || !context.knowledge.call(node, CallFact.IsDeclared)) return undefined;
      const form = needsAll ? "$all" : usual;
      return {
        js: at(b.call(b.member({ type: "Super" }, name + form), lowerList(context, args)), site),
        isSingle: form === "$",
      };
    },
    expression(context, node) {
      // JavaScript's `super` does not reach into a nested function.
      if (node.type !== "MemberExpression" || superCallees.get(node) !== context.scope.node) return undefined;
      return { js: b.member({ type: "Super" }, `$${node.identifier.name}`), type: ANY };
    },
  };
}

/** A `goto` could come between the declaration and the class. */
function canLower(model: LavaClassModel): boolean {
  return canLowerLine(model.declaration) && !model.body.some(({ type }) => type === "LabelStatement");
}

/** Whether nothing could tell that the line is run only after the last method. */
function canWait(context: Context, model: LavaClassModel, keywords: Keywords): boolean {
  const { node, clauses, members } = model.declaration;
  const operands = [node.arguments[0], ...clauses.flatMap(({ argument }) => argument ?? [])];
  const between = model.body.slice(0, model.body.indexOf(model.inline.at(-1)!) + 1);
  const isHarmless = (statement: Lua.Statement): boolean => {
    if (statement.type === "FunctionDeclaration" && statement.isLocal) return true;
    if (statement.type === "LocalStatement") return statement.init.every((value) => isConstant(context, value));
    if (statement.type !== "CallStatement" || wordCalledBy(statement, keywords) !== "shared_block")
      return model.inline.includes(statement);
    return statement.expression.arguments.every((value) => isConstant(context, value));
  };
  return (
    operands.every(({ type }) => type === "StringLiteral") &&
    members.type === "TableConstructorExpression" &&
    isConstant(context, members) &&
    between.every(isHarmless)
  );
}

/** A `shared_block` among the methods needs the class to be declared. */
function postpone(context: Context, node: Lua.Statement, classes: OpenClass[]): JS.Statement[] | undefined {
  const waiting = classes.find((open) => open.postponed && open.scope === context.scope);
  if (!waiting || node.type !== "CallStatement") return undefined;
  const above = context.isRepeat ? [] : context.file.comments.takeAbove(node.range[0]);
  const marks = [
    ...above,
    ...(context.file.marksStatements ? [{ type: "statement", offset: node.range[0] } as const] : []),
  ];
  waiting.postponed!.push(
    ...marks.map((mark) => markNode(mark)),
    b.statement(lowerCall(context, node.expression, "first").js),
  );
  return [];
}

function startClass(
  context: Context,
  model: LavaClassModel,
  statements: JS.Statement[],
  keywords: Keywords,
): OpenClass {
  const { names, scope } = context;
  const { declaration } = model;
  const above = context.isRepeat ? [] : context.file.comments.takeAbove(model.statement.range[0]);
  const site = siteOf(context, declaration.node.range[0]);
  const waits = canWait(context, model, keywords);
  const [parent] = model.parents;
  const line = waits
    ? parent && context.helper("lavaParent", [b.string(parent.fullName!)], site)
    : context.helper(
        "declareLava",
        [
          lowerValue(context, declaration.node.base),
          lowerLine(context, declaration),
          lowerValue(context, declaration.members),
        ],
        site,
      );
  const name = names.local(model.name ?? "Class");
  const base = parent
    ? b.id(names.local(parent.fullName?.split(".").at(-1) ?? "Parent"))
    : context.runtime("LuaObject");
  if (line) statements.push(parent ? b.declare("const", [base, line]) : b.statement(line));
  const body = waits ? membersProperty(context, declaration.members as Lua.TableConstructorExpression) : [];
  return { name, base, body, scope, above, postponed: waits ? [] : undefined };
}

function lowerMember(context: Context, node: Lua.Statement, keywords: Keywords): JS.MethodDefinition[] {
  const method = methodOf(node, keywords);
  if (!method) return lowerAccessor(context, accessorOf(node, keywords)!);
  return lowerMethod(context, method.function, {
    name: method.name,
    reads: "own",
    commentsAt: node.range[0],
  });
}

function endClass(context: Context, model: LavaClassModel, open: OpenClass, keywords: Keywords): JS.Statement[] {
  const id = b.id(open.name);
  const environment = environmentOf(context, { type: "Identifier", name: "this", range: model.node.range });
  const extras = extrasOf(context, model, keywords);
  const { kind, node } = model.declaration;
  const line = open.postponed && lowerLine(context, model.declaration);
  const isUsual = node.base.type === "Identifier" && node.base.name === kind && !context.scopes.variableOf(node.base);
  if (line && !isUsual) extras.push(b.property("keyword", lowerValue(context, node.base)));
  const rest = extras.length > 0 ? [b.object(extras)] : [];
  const site = siteOf(context, model.node.range[0]);
  const completion = line
    ? context.helper("lavaClass", [environment, id, line, ...rest], site)
    : context.helper("defineLava", [environment, id, ...rest], site);
  return [
    ...[{ type: "blank" } as const, ...open.above].map((mark) => markNode(mark)),
    classDeclaration(open.name, open.base, open.body),
    b.statement(completion),
    ...(open.postponed ?? []),
  ];
}

/** Each `super.Name` that a method of a class with a parent calls, and that method. */
function superCalleesOf(chunk: Lua.Chunk, models: LavaClassModel[], keywords: Keywords): Map<Lua.Node, Lua.Node> {
  const callees = new Map<Lua.Node, Lua.Node>();
  const callsSuper = nodesOf(chunk, "CallExpression").some(({ base }) => isFieldOfSuper(base, keywords));
  if (!callsSuper || changesSuper(chunk, keywords)) return callees;
  for (const statement of models.flatMap((model) => (model.parents.length > 0 ? model.inline : []))) {
    const method = methodOf(statement, keywords)?.function;
    if (!method) continue;
    walk(method, (node) => {
      if (node.type === "CallExpression" && isFieldOfSuper(node.base, keywords)) callees.set(node.base, method);
    });
  }
  return callees;
}

function isFieldOfSuper(node: Lua.Node | null, keywords: Keywords): boolean {
  return node?.type === "MemberExpression" && node.indexer === "." && keywords.globalName(node.base) === "super";
}

/** Whether the file does more with `super` than read its fields. */
function changesSuper(chunk: Lua.Chunk, keywords: Keywords): boolean {
  const isSuper = (node: Lua.Node): boolean => node.type === "Identifier" && keywords.globalName(node) === "super";
  const isPartOfSuper = (node: Lua.Node | null): boolean => node !== null && "base" in node && isSuper(node.base);
  const looks = new Set<Lua.Node>();
  let changes = false;
  walk(chunk, (node) => {
    if (node.type === "AssignmentStatement") changes ||= node.variables.some(isPartOfSuper);
    else if (node.type === "FunctionDeclaration") changes ||= isPartOfSuper(node.identifier);
    else if (node.type === "Identifier") changes ||= isSuper(node) && !looks.has(node);
    else if (node.type === "IndexExpression" || (node.type === "MemberExpression" && node.indexer === "."))
      looks.add(node.base);
    else if (node.type === "BinaryExpression" && /^[=~]=$/.test(node.operator)) looks.add(node.left).add(node.right);
    return !changes;
  });
  return changes;
}
