// Arithmetic on all 64 bits. V8 computes a whole bigint expression in machine words if it sees the result cut to 64 bits,
// where a helper for each operator would allocate a bigint for each.
//
//   (hash ~ byte) * K   →   ($hash = wide(hash), $byte = wide(byte), narrow(asIntN(64, ($hash ^ $byte) * Kn)))
//
// Where an operand may be no integer it is `tryNarrow(…) ?? mul(bxor(…), K)`.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { walk } from "../../frontend/walk";
import { FOREIGN, INTEGER, SMALL } from "../../standard/kinds";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { lowerExpression } from "../lua/expressions";
import { boxed, keep } from "../lua/values";
import * as types from "../types/types";
import { peek } from "./peeks";

const OPERATORS: Record<string, JS.BinaryOperator | undefined> = {
  ...{ "+": "+", "-": "-", "*": "*" },
  ...{ "&": "&", "|": "|", "~": "^", "<<": "<<", ">>": ">>" },
};
const MOST_OPERATIONS = 32;
const WORD = 2n ** 32n;

/** Only the forms that masks are written in. */
export function constantOf(node: Lua.Expression, depth = 0): bigint | undefined {
  if (node.type === "NumericLiteral") return node.isFloat ? undefined : BigInt(node.value);
  if (node.type !== "BinaryExpression" || depth > 1 || !["<<", "-"].includes(node.operator)) return undefined;
  const [left, right] = [constantOf(node.left, depth + 1), constantOf(node.right, depth + 1)];
  if (left === undefined || right === undefined) return undefined;
  if (node.operator === "-") return BigInt.asIntN(64, left - right);
  return right >= 0 && right < 64 ? BigInt.asIntN(64, left << right) : undefined;
}

function isShift({ operator }: Lua.BinaryExpression): boolean {
  return operator === "<<" || operator === ">>";
}

/** Whether a function seems to need more than 32 bits. Smaller words are faster in plain numbers. */
function looksWide(body: Lua.Statement[]): boolean {
  let [hasBitwise, hasWide] = [false, false];
  const visit = (node: Lua.Node): boolean => {
    if (node.type !== "BinaryExpression" || !OPERATORS[node.operator]) return node.type !== "FunctionDeclaration";
    if (constantOf(node) !== undefined) return false;
    hasBitwise ||= types.isBitwise(node.operator);
    const constant = constantOf(node.right) ?? constantOf(node.left) ?? 0n;
    hasWide ||= isShift(node) ? (constantOf(node.right) ?? 0n) >= 32 : constant > WORD || constant < -WORD;
    return true;
  };
  for (const statement of body) walk(statement, visit);
  return hasBitwise && hasWide;
}

export function needsWideIntegers(context: Context): boolean {
  return (context.looksWide ??=
    context.file.hasIntegers && context.scope.hasBitwise && looksWide(context.scope.node.body));
}

/** The operators and operands of an expression that can be computed at once. */
class Plan {
  operations = 0;
  /** It has an operator or a constant that only makes sense on integers. */
  isForIntegers = false;
  readonly peeked = new Map<Lua.Expression, Lowered>();
  /** Operands that may have an effect. Lua evaluates them before any of the operators. */
  readonly early: Lua.Expression[] = [];
  private isUntouched = true;

  constructor(private readonly context: Context) {}

  /** False if `node` cannot take part. */
  add(node: Lua.Expression, depth: number): boolean {
    const { context } = this;
    if (depth > MOST_OPERATIONS || context.file.evaluated.has(node)) return false;
    const constant = constantOf(node);
    this.isForIntegers ||= constant !== undefined && (constant > WORD || constant < -WORD);
    if (constant !== undefined) return true;
    const value = peek(context, node);
    if (value) {
      this.peeked.set(node, value);
      // An effect could change anything but a local that no other function assigns.
      this.isUntouched &&= node.type === "Identifier" && !context.scopes.variableOf(node)!.isAssignedByClosure;
      this.isUntouched &&= !context.file.facts.exposesUpvalues;
      return mayBeInteger(value.type);
    }
    const operands = operandsOf(node);
    if (!operands) return this.isUntouched && this.early.push(node) > 0;
    if (!operands.every((operand) => this.add(operand, depth + 1))) return false;
    this.isForIntegers ||= types.isBitwise((node as Lua.BinaryExpression).operator);
    this.isUntouched = false;
    return ++this.operations <= MOST_OPERATIONS;
  }
}

export function mayBeInteger(type: types.Type): boolean {
  if (type.kind === "any") return ((type.kinds ?? FOREIGN) & (SMALL | INTEGER | FOREIGN)) !== 0;
  return type.kind === "integer" || (type.kind === "number" && type.subtype !== "float");
}

function operandsOf(node: Lua.Expression): Lua.Expression[] | undefined {
  if (node.type === "UnaryExpression") return node.operator === "~" ? [node.argument] : undefined;
  if (node.type !== "BinaryExpression" || !OPERATORS[node.operator]) return undefined;
  const count = isShift(node) ? (constantOf(node.right) ?? -1n) : 0n;
  return count >= 0 && count < 64 ? [node.left, node.right] : undefined;
}

/** Undefined unless `node` is worth computing in this way. */
export function lowerWide(
  context: Context,
  node: Lua.BinaryExpression,
  lowerExactly: () => Lowered,
): Lowered | undefined {
  if (!operandsOf(node) || context.isGuessed || context.runsOnce) return undefined;
  if (!needsWideIntegers(context)) return undefined;
  const plan = new Plan(context);
  if (!plan.add(node, 0) || plan.operations < 2 || !plan.isForIntegers) return undefined;

  const { evaluated } = context.file;
  const operands = new Map(plan.peeked);
  const steps: JS.Expression[] = [];
  for (const operand of plan.early) {
    const value = lowerExpression(context, operand);
    const type = value.type.kind === "float" ? types.NUMBER : value.type;
    const kept = { js: keep(context, boxed(context, value), steps), type };
    operands.set(operand, kept);
    evaluated.set(operand, kept);
  }
  const widenings: JS.Expression[] = [];
  const cut = context.helper("asIntN", [b.number(64), compute(context, node, operands, widenings)]);
  const isCertain = [...operands.values()].every(({ type }) => types.isInteger(type));
  context.isGuessed = true;
  const exactly = lowerExactly();
  context.isGuessed = false;
  for (const operand of plan.early) evaluated.delete(operand);

  if (exactly.type.kind === "float") return { ...exactly, js: b.sequence([...steps, exactly.js]) };
  const js = isCertain
    ? context.helper("narrow", [cut])
    : b.logical(context.helper("tryNarrow", [cut]), "??", exactly.js);
  return { js: b.sequence([...steps, ...widenings, js]), type: exactly.type };
}

/** Adds a step for each operand. With a call in the middle of the expression, V8 would allocate what comes before it. */
function compute(
  context: Context,
  root: Lua.Expression,
  operands: Map<Lua.Expression, Lowered>,
  steps: JS.Expression[],
): JS.Expression {
  const widened = new Map<unknown, JS.Identifier>();
  const widen = (node: Lua.Expression, { js }: Lowered): JS.Expression => {
    const key = node.type === "Identifier" ? node.name : node;
    if (!widened.has(key)) {
      widened.set(key, context.temporaries.take(node.type === "Identifier" ? node.name : "word"));
      steps.push(b.assign(widened.get(key)!, context.helper("wide", [js])));
    }
    return widened.get(key)!;
  };
  const visit = (node: Lua.Expression): JS.Expression => {
    const constant = constantOf(node);
    if (constant !== undefined) return literal(constant);
    if (operands.has(node)) return widen(node, operands.get(node)!);
    const [left, right = literal(-1n)] = operandsOf(node)!.map(visit);
    const { operator } = node as Lua.BinaryExpression;
    if (operator !== ">>") return b.binary(left, OPERATORS[operator]!, right);
    // V8 keeps this shift in a word only if it is cut on the spot.
    const shifted = b.binary(context.helper("asUintN", [b.number(64), left]), ">>", right);
    return node === root ? shifted : context.helper("asIntN", [b.number(64), shifted]);
  };
  return visit(root);
}

/** Without a sign, which would be an operation. */
function literal(value: bigint): JS.Expression {
  const bits = BigInt.asUintN(64, value);
  return bits < 256 ? b.number(bits) : b.spelled(0, `0x${bits.toString(16)}n`);
}
