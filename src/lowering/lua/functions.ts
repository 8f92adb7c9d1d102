import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { definedAt } from "../../frontend/function-head";
import type { FunctionScope } from "../../frontend/scopes";
import * as b from "../../javascript/builders";
import { Context, type Receiver } from "../context";
import { lowerStatements } from "./blocks";
import { formsOf } from "./forms";
import { describing } from "./prototypes";
import { exposingUpvalues } from "./upvalues";
import { alwaysReturns } from "../../frontend/walk";
import { methodDefinition } from "../classes/es-class";
import { markNode } from "../../javascript/marks";

export function lowerFunction(outer: Context, node: FunctionScope["node"]): JS.Expression {
  const scope = outer.scopes.functions.get(node)!;
  const forms = formsOf(outer, scope);
  for (const form of Object.values(forms)) form.upvalues = scope.upvalues;
  const direct = forms.direct && lowerBody(forms.direct);
  const twin = forms.twin && lowerBody(forms.twin);
  const made = !twin ? direct! : direct ? outer.helper("withTwin", [direct, twin]) : outer.helper("fromTwin", [twin]);
  return describing(outer, scope, tracking(outer, node, exposingUpvalues(outer, scope, made)));
}

/** A function with an environment is tracked too, since `setfenv` takes a level. */
function tracking(outer: Context, node: FunctionScope["node"], js: JS.Expression): JS.Expression {
  if (!outer.file.hasEnvironments) return outer.file.facts.tracksCalls ? outer.helper("tracked", [js]) : js;
  const inherited =
    node.type === "Chunk" ? b.id(outer.names.of(outer.scopes.environment)) : b.member(b.id("$environment"), "table");
  return outer.helper("withEnvironment", [inherited, b.arrow([b.id("$environment")], js)]);
}

/**
 * A function as a class's method, named as `runtime/classes/methods.ts` reads it, followed by its twin if it needs one. Its first parameter becomes
 * `this`. The comments above `commentsAt` come first.
 */
export function lowerMethod(
  outer: Context,
  node: Lua.FunctionDeclaration,
  { name, reads, commentsAt = node.range[0] }: { name: string; reads: Receiver["reads"]; commentsAt?: number },
): JS.MethodDefinition[] {
  const { file } = outer;
  const scope = outer.scopes.functions.get(node)!;
  const comments = outer.isRepeat ? [] : file.comments.takeAbove(commentsAt);
  const mayYield = file.knowledge.mayYield(node);
  const define = (isTwin: boolean): JS.MethodDefinition => {
    const context = new Context(file, scope, isTwin, outer.copies + Number(mayYield), outer.isRepeat || isTwin);
    context.isMethod = true;
    // It has no cells of its own, and shares those of the function around it.
    context.upvalues = outer.upvalues;
    const value = lowerBody(context, reads);
    const usual = file.knowledge.methodForm(name) ?? "$";
    const form = isTwin ? "$twin" : context.bounces ? "$tail" : context.returnsValue ? usual : "$all";
    return methodDefinition(name + form, value);
  };
  const methods = [define(false), ...(mayYield ? [define(true)] : [])];
  return [...[{ type: "blank" } as const, ...comments].map((mark) => markNode<JS.MethodDefinition>(mark)), ...methods];
}

export function lowerBody(context: Context, reads?: Receiver["reads"]): JS.FunctionExpression {
  const { scope, names, file } = context;
  const { node } = scope;
  return names.scoped(() => {
    const parameters: JS.Pattern[] = scope.parameters.map((variable, i) => {
      const isRepeated = scope.parameters.findIndex(({ name }) => name === variable.name) < i;
      return b.id(names.declare(variable, !isRepeated));
    });
    const self = reads ? (parameters.shift() as JS.Identifier | undefined) : undefined;
    if (self && reads && !scope.parameters[0].isReassigned) {
      context.receiver = { variable: scope.parameters[0], reads, isUsedAsValue: false };
      file.receivers.set(scope.parameters[0], context.receiver);
    }
    context.returnsValue = context.knowledge.returnsValue(node);
    const prologue = argumentTable(context);
    if (scope.usesVarargs || prologue.length > 0) parameters.push(b.rest("varargs"));
    context.checkedOwners.open(scope.parameters, undefined);
    const body = lowerStatements(context, node.body, node.range);
    if (!context.returnsValue && !alwaysReturns(node.body)) body.push(b.returns(context.runtime("none")));
    if (self && (context.receiver?.isUsedAsValue ?? true)) {
      prologue.unshift(b.declare(context.receiver ? "const" : "let", [self, context.helper("selfOf", [b.self()])]));
    }
    if (reads && !self && scope.usesVarargs) {
      prologue.unshift(
        b.statement(b.call(b.member(b.id("varargs"), "unshift"), [context.helper("selfOf", [b.self()])])),
      );
    }
    prologue.push(...context.checkedOwners.close());
    const statements = [...context.temporaries.declaration(), ...prologue, ...body];
    if (node.type === "Chunk") return b.func(parameters, [...chunkDeclaration(context), ...statements], context.isTwin);
    const start = markNode({ type: "functionStart", offset: definedAt(node, file.analysis.source) });
    const end = markNode({ type: "functionEnd", offset: node.range[1] - 1 });
    return b.func(parameters, [start, ...statements, end], context.isTwin);
  });
}

function chunkDeclaration({ file }: Context): JS.Statement[] {
  const variables = file.chunkVariables.splice(0).map((name): [JS.Pattern] => [name]);
  return variables.length === 0 ? [] : [b.declare("let", ...variables)];
}

/** Lua 5.1 gives a function that does not use `...` its varargs as the table `arg`. */
function argumentTable(context: Context): JS.Statement[] {
  const { argumentTable: variable, usesVarargs } = context.scope;
  if (!variable?.isUsed) return [];
  const varargs = b.id("varargs");
  const table = b.object([b.property("_array", varargs), b.property("$n", b.member(varargs, "length"))]);
  return [b.declare("let", [b.id(context.names.declare(variable)), usesVarargs ? undefined : table])];
}
