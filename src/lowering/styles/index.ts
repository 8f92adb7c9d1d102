// Classes that are made of plain tables: by `setmetatable`, middleclass, classic, 30log or hump.class.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { takesSelf } from "../../frontend/classes/functions";
import { tuplesOf, type TableClass } from "../../frontend/classes/tables";
import { Paths } from "../../frontend/classes/tables/syntax";
import * as b from "../../javascript/builders";
import type { Context, FileContext, Lowered } from "../context";
import type { Extension } from "../extension";
import { lowerValue } from "../lua/expressions";
import * as types from "../types/types";
import { ClassWriter, bodyOf, type Body } from "./class-bodies";
import { Instances, peek } from "./instances";

export function tableClassExtension(file: FileContext): Extension | undefined {
  const { classes, library } = file.analysis.tableClasses;
  return classes.length > 0 || library ? new TableClassLowering(file, classes) : undefined;
}

class TableClassLowering implements Extension {
  private readonly instances: Instances;
  private readonly byValue: Map<Lua.Expression, TableClass>;
  private readonly bodies = new Map<Lua.Node, Body>();
  private readonly writers = new Map<Context, ClassWriter>();
  private readonly methodNames: Set<string>;

  constructor(file: FileContext, classes: TableClass[]) {
    const { facts, analysis, names } = file;
    this.instances = new Instances(file);
    this.byValue = new Map(classes.map((model) => [model.value, model]));
    const linked = this.instances.hasPlainOnes ? [] : classes.filter(({ madeBy }) => !madeBy);
    this.methodNames = new Set(linked.flatMap(({ methods }) => methods.map(({ name }) => name)));
    // A function that is wrapped as it is made cannot be written as a method.
    if (facts.describesFunctions || facts.exposesUpvalues || facts.tracksCalls || file.hasEnvironments) return;
    for (const model of classes) {
      const body = bodyOf(model);
      for (const { node } of body?.methods ?? []) this.bodies.set(node, body!);
      const variable = model.target.type === "Identifier" ? analysis.scopes.variableOf(model.target) : undefined;
      if (body && variable?.name === model.name) names.rename(variable, "$table");
    }
  }

  statement(context: Context, node: Lua.Statement): JS.Statement[] | undefined {
    const body = this.bodies.get(node);
    // A `__newindex` that yields needs an assignment of its own, and a second copy has no use for the class.
    if (!body || context.operationsYield || context.isRepeat) return this.instances.statement(context, node);
    if (!this.writers.has(context)) this.writers.set(context, new ClassWriter(context));
    return this.writers.get(context)!.method(body, node as Lua.FunctionDeclaration);
  }

  expression(context: Context, node: Lua.Expression): (Lowered & { isSingle?: boolean }) | undefined {
    const model = this.byValue.get(node);
    if (!model) return this.instances.expression(context, node);
    this.byValue.delete(node);
    const value = lowerValue(context, node);
    this.byValue.set(node, model);
    const js = context.helper("tableClass", [b.string(model.name), value, ...hintsOf(context, model)]);
    return { js, type: node.type === "TableConstructorExpression" ? types.TABLE : types.ANY, isSingle: true };
  }

  expectsOnPrototype(method: string): boolean {
    return this.methodNames.has(method);
  }
}

/** As `Hints` in runtime/styles/declaration.ts. */
function hintsOf(context: Context, model: TableClass): JS.Expression[] {
  const { isExported, madeBy, helper, parent, methods, maker = helper?.maker } = model;
  const tuples = tuplesOf(methods, context.scopes);
  const isNamed = new Paths(context.scopes).keyOf(parent) !== undefined;
  const functions = methods.filter((each) => each.name !== maker?.name && !takesSelf(each.function));
  const named = functions.flatMap(({ name }) => (name.startsWith("__") ? [] : b.string(name)));
  const hints = {
    file: isExported && b.string(context.file.analysis.source.name),
    fromLibrary: madeBy && helper?.isOwnIndex !== false && b.boolean(true),
    parent: isExported && helper && isNamed && parent!.range[1] <= model.value.range[1] && peek(context, parent!),
    maker: maker && maker.name !== "__call" && b.string((maker.takesClass ? ":" : ".") + maker.name),
    functions: isExported && named.length > 0 && b.array(named),
    tuples: tuples.length > 0 && b.array(tuples.map(b.string)),
  };
  const properties = Object.entries(hints).flatMap(([name, value]) => (value ? b.property(name, value) : []));
  return properties.length > 0 ? [b.object(properties)] : [];
}
