// A lava class becomes `declareLava(…)`, an ES class with its methods, and `defineLava(…)`.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import { isLavaClass, type LavaClassModel } from "../../frontend/classes/lava";
import { accessorOf, methodOf } from "../../frontend/classes/lava/body";
import { ANY } from "../../frontend/facts/types";
import { walk } from "../../frontend/walk";
import * as b from "../builders";
import type { Context, FileContext } from "../context";
import type { Extension } from "../extension";
import { environmentOf } from "../lua/access";
import { lowerMethod } from "../lua/functions";
import { siteOf } from "../lua/operand-names";
import { lowerAccessor } from "./accessors";
import { extrasOf, spellingOf } from "./extras";
import { canLowerLine, lowerLine } from "./line";

/** A class between its declaration and its last method. */
interface OpenClass {
  name: string;
  base: JS.Identifier;
  methods: JS.MethodDefinition[];
}

export function lavaExtension({ analysis, facts }: FileContext): Extension | undefined {
  const { keywords, classes, chunk } = analysis;
  const models = classes.filter(isLavaClass).filter(canLower);
  if (!keywords || models.length === 0) return undefined;
  const owners = new Map(models.flatMap((model) => [model.statement, ...model.inline].map((node) => [node, model])));
  const superCallees = facts.exposesMethods ? new Map() : superCalleesOf(chunk, models, keywords);
  const open = new Map<LavaClassModel, OpenClass>();
  return {
    statement(context, node) {
      const model = owners.get(node);
      if (!model) return undefined;
      const statements: JS.Statement[] = [];
      if (node === model.statement) open.set(model, startClass(context, model, statements));
      else open.get(model)!.methods.push(...lowerMember(context, node, keywords));
      if (node !== (model.inline.at(-1) ?? model.statement)) return statements;
      return [...statements, ...endClass(context, model, open.get(model)!, keywords)];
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

function startClass(context: Context, model: LavaClassModel, statements: JS.Statement[]): OpenClass {
  const { names } = context;
  const line = lowerLine(context, model.declaration);
  const name = names.local(model.name ?? "Class");
  const [parent] = model.parents;
  const base = parent
    ? b.id(names.local(parent.fullName?.split(".").at(-1) ?? "Parent"))
    : context.runtime("LuaObject");
  statements.push(parent ? b.declare("const", [base, line]) : b.statement(line));
  return { name, base, methods: [] };
}

function lowerMember(context: Context, node: Lua.Statement, keywords: Keywords): JS.MethodDefinition[] {
  const method = methodOf(node, keywords);
  if (!method) return lowerAccessor(context, accessorOf(node, keywords)!);
  return lowerMethod(context, method.function, {
    name: spellingOf(method.name),
    reads: "own",
    commentsAt: node.range[0],
  });
}

function endClass(context: Context, model: LavaClassModel, open: OpenClass, keywords: Keywords): JS.Statement[] {
  const id = b.id(open.name);
  const environment = environmentOf(context, { type: "Identifier", name: "this", range: model.node.range });
  const args = [environment, id, ...extrasOf(model, context.scopes, keywords)];
  return [
    context.file.marks.line({ type: "blank" }),
    {
      type: "ClassDeclaration",
      id,
      superClass: open.base,
      body: { type: "ClassBody", body: open.methods },
    } as JS.Statement,
    b.statement(context.helper("defineLava", args, siteOf(context, model.node.range[0]))),
  ];
}

/** Each `super.Name` that a method of a class with a parent calls, and that method. */
function superCalleesOf(chunk: Lua.Chunk, models: LavaClassModel[], keywords: Keywords): Map<Lua.Node, Lua.Node> {
  const callees = new Map<Lua.Node, Lua.Node>();
  if (changesSuper(chunk, keywords)) return callees;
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
  let changes = false;
  walk(chunk, (node) => {
    if (node.type === "AssignmentStatement")
      changes ||= node.variables.some((target) => isFieldOfSuper(target, keywords));
    else if (node.type === "FunctionDeclaration") changes ||= isFieldOfSuper(node.identifier, keywords);
    else if (node.type === "Identifier") changes ||= keywords.globalName(node) === "super";
    return !changes && !isFieldOfSuper(node, keywords);
  });
  return changes;
}
