import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { wholeConstant } from "../types/inference";
import * as types from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, Loop, Lowered } from "../context";
import { inWords } from "../speed/word-loops";
import { lowerBlock, lowerStatements } from "./blocks";
import { lowerCondition } from "./conditions";
import { lowerExpression, lowerValue } from "./expressions";
import { declareVariable } from "./locals";
import { siteOf } from "./operand-names";
import { boxed } from "./values";

export function inLoop(context: Context, lower: () => JS.Statement): JS.Statement {
  const outer = context.loop;
  const loop: Loop = (context.loop = { innerLoops: 0 });
  const statement = lower();
  context.loop = outer;
  return loop.label ? b.labelled(loop.label, statement) : statement;
}

export function lowerBreak({ loop, names }: Context): JS.Statement {
  return b.breaks(loop!.innerLoops > 0 ? (loop!.label ??= names.fresh("loop")) : undefined);
}

export function lowerWhile(context: Context, node: Lua.WhileStatement): JS.Statement[] {
  return [
    inLoop(context, () => b.loop(lowerCondition(context, node.condition), lowerBlock(context, node.body, node.range))),
  ];
}

/** The condition sees the body's locals, so it goes inside. */
export function lowerRepeat(context: Context, node: Lua.RepeatStatement): JS.Statement[] {
  const leave = (): JS.Statement[] => [b.when(lowerCondition(context, node.condition), lowerBreak(context))];
  return [inLoop(context, () => b.loop(b.boolean(true), lowerBlock(context, node.body, node.range, leave)))];
}

export function lowerNumericFor(context: Context, node: Lua.ForNumericStatement): JS.Statement[] {
  const { names, file } = context;
  const variable = context.scopes.variableOf(node.variable)!;
  const counterType = file.inference.counterType(node);
  const start = lowerExpression(context, node.start);
  const limit = lowerExpression(context, node.end);
  const step = node.step ? constantStep(node.step) : 1;
  const site = siteOf(context, node.range[0]);
  return names.scoped(() => {
    const body = (value?: Lowered): JS.Statement[] =>
      names.scoped(() => [
        ...(value ? [declareVariable(context, variable, value)] : []),
        ...lowerStatements(context, node.body, node.range),
      ]);
    if (step === undefined) {
      const bounds = [boxed(context, start), boxed(context, limit), lowerValue(context, node.step!)];
      const range = b.id(names.local("steps"));
      const init = b.declare("const", [range, context.helper("range", bounds, site)]);
      return [
        inLoop(context, () =>
          b.forLoop(
            init,
            b.call(b.member(range, "step")),
            null,
            body({ js: b.member(range, "value"), type: counterType }),
          ),
        ),
      ];
    }
    const isPlain = file.hasIntegers
      ? counterType.kind === "integer"
      : start.js.type === "Literal" && Number.isInteger(start.js.value);
    const keepsVariable = !variable.isReassigned;
    const counter = b.id(keepsVariable ? names.declare(variable) : names.local("counter"));
    const isSteady = node.end.type === "Identifier" && context.scopes.variableOf(node.end)?.isReassigned === false;
    const isFixed =
      (limit.js.type === "Literal" || (isSteady && isPlain && limit.type.kind === "integer")) &&
      types.isPlainNumber(limit.type);
    const last = isFixed ? limit.js : b.id(names.local("last"));
    const bindings: [JS.Pattern, JS.Expression][] = [[counter, isPlain ? start.js : boxed(context, start)]];
    if (!isFixed) {
      const checked = isPlain
        ? context.helper("forLimit", [limit.js], site)
        : context.helper("forBound", [boxed(context, limit), counter, b.number(step)], site);
      bindings.push([last as JS.Identifier, isPlain && types.isPlainNumber(limit.type) ? limit.js : checked]);
    }
    if (!isPlain) {
      // The start is converted only after the limit has been evaluated.
      const first = b.id(names.local("first"));
      bindings[0][0] = first;
      if (!isFixed) (bindings[1][1] as JS.CallExpression).arguments[1] = first;
      bindings.push([counter, context.helper("forStart", [first, b.number(step)], site)]);
    }
    const update =
      isPlain || !file.hasIntegers
        ? advance(counter, step)
        : b.assign(counter, context.helper("forNext", [counter, b.number(step)]));
    let test = b.binary(counter, step > 0 ? "<=" : ">=", last);
    // Counting down, an integer loop never reaches a limit that is NaN.
    if (isPlain && file.hasIntegers && step < 0 && limit.type.kind !== "integer")
      test = b.not(b.binary(counter, "<", last));
    // Lua 5.4 runs the body once when the start is NaN.
    if (!isPlain && file.analysis.version === "5.4") test = b.logical(test, "||", b.binary(counter, "!==", counter));
    const ordinary = (): JS.Statement[] => body(keepsVariable ? undefined : { js: counter, type: counterType });
    const turn = isPlain && keepsVariable ? () => inWords(context, node, [test, update], ordinary) : ordinary;
    return [inLoop(context, () => b.forLoop(b.declare("let", ...bindings), test, update, turn()))];
  });

  function constantStep(expression: Lua.Expression): number | undefined {
    if (file.hasIntegers) return wholeConstant(expression) || undefined;
    const isNegated = expression.type === "UnaryExpression" && expression.operator === "-";
    const literal = isNegated ? expression.argument : expression;
    const isWhole = literal.type === "NumericLiteral" && Number.isSafeInteger(literal.value) && literal.value !== 0;
    return isWhole ? Number(literal.value) * (isNegated ? -1 : 1) : undefined;
  }
}

function advance(counter: JS.Identifier, step: number): JS.Expression {
  if (Math.abs(step) === 1)
    return { type: "UpdateExpression", operator: step > 0 ? "++" : "--", argument: counter, prefix: false };
  return b.assign(counter, b.number(Math.abs(step)), step > 0 ? "+=" : "-=");
}
