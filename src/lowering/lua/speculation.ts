// Dense arithmetic on values of unknown type. V8 inlines only so many helpers into one function, so the site first
// computes the whole expression on plain numbers. A fraction can only be a float, and is then the right answer. So is
// a sum of small integers.
//
//   a.x * k   →   typeof ($1 = a?.$x) === "number" && … && isFraction($2 = $1 * k) ? $2 : mul(a?.$x ?? …, k)
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as types from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { peek } from "../speed/peeks";
import { reusable } from "./values";

const OPERATORS: ReadonlySet<string> = new Set(["+", "-", "*", "/"]);
const FEWEST_OPERATIONS = 2;
const MOST_OPERATIONS = 24;

class Attempt {
  readonly guards: JS.Expression[] = [];
  readonly unknowns = new Map<string, JS.Expression>();
  /** Every operand is known to be a number. */
  isNumeric = true;
  /** On integers it could give -0. */
  hasProduct = false;
  operations = 0;

  constructor(private readonly context: Context) {}

  /** Undefined if evaluating `node` could have an effect. Its type is "float" only if it cannot be an integer. */
  compute(node: Lua.Expression, isRoot = false): Lowered | undefined {
    if (node.type === "UnaryExpression" && node.operator === "-" && this.operations++ < MOST_OPERATIONS) {
      const operand = this.compute(node.argument);
      this.hasProduct = true;
      return operand && { js: b.unary("-", operand.js), type: types.unaryType("-", operand.type) };
    }
    if (node.type !== "BinaryExpression") return this.operand(node);
    if (!OPERATORS.has(node.operator) || this.operations++ >= MOST_OPERATIONS) return undefined;
    const left = this.compute(node.left);
    const right = left && this.compute(node.right);
    if (!left || !right) return undefined;
    const js = b.binary(left.js, node.operator as JS.BinaryOperator, right.js);
    const type = this.context.file.hasIntegers ? types.binaryType(node.operator, left.type, right.type) : types.FLOAT;
    this.hasProduct ||= node.operator === "*";
    return { js: isRoot || types.isPlainNumber(type) ? js : this.context.helper("exact", [js]), type };
  }

  private operand(node: Lua.Expression): Lowered | undefined {
    const value = peek(this.context, node);
    if (!value || types.isPlainNumber(value.type)) return value;
    if (value.type.kind !== "any" && value.type.kind !== "number") return undefined;
    const { first, again } = reusable(this.context, value.js);
    const { name } = again as JS.Identifier;
    if (!this.unknowns.has(name)) this.guards.push(b.isOfType(first, "number"));
    this.unknowns.set(name, again);
    this.isNumeric &&= value.type.kind === "number";
    return { js: again, type: types.NUMBER };
  }
}

/** Wraps `lowerExactly` in a guess, when `node` is worth one. */
export function speculate(context: Context, node: Lua.BinaryExpression, lowerExactly: () => Lowered): Lowered {
  if (!context.isDense || context.isGuessed || !OPERATORS.has(node.operator)) return lowerExactly();
  const attempt = new Attempt(context);
  const guess = context.temporaries.tentatively(() => {
    const tried = attempt.compute(node, true);
    const isCertain = attempt.guards.length === 0 || (attempt.isNumeric && tried?.type.kind === "float");
    return attempt.operations < FEWEST_OPERATIONS || isCertain ? undefined : tried;
  });
  if (!guess) return lowerExactly();
  context.isGuessed = true;
  const exactly = lowerExactly();
  context.isGuessed = false;
  const choose = (tests: JS.Expression[], result: JS.Expression): Lowered => ({
    js: b.conditional(b.allOf([...attempt.guards, ...tests]), result, exactly.js),
    type: exactly.type,
  });
  if (!context.file.hasIntegers) return choose([], guess.js);
  const result = context.temporaries.take("guess");
  const computed = b.assign(result, guess.js);
  if (guess.type.kind === "float") return choose([context.helper("isFraction", [computed])], result);
  const areSmall = b.allOf(
    [...attempt.unknowns.values()].map((value) => b.binary(b.binary(value, "|", b.number(0)), "===", value)),
  );
  const isInteger = context.helper(attempt.hasProduct ? "isSafeProduct" : "isSafe", [result]);
  return choose(
    [b.logical(context.helper("isFraction", [computed]), "||", b.logical(areSmall, "&&", isInteger))],
    result,
  );
}
