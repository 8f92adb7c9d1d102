// What Lua's own compiler works out about an expression, which decides the names in its error messages.
import type * as Lua from "./ast";
import type { Scopes } from "./scopes";

interface Folded {
  /** Undefined if it is not a constant. Nil counts as false. */
  constant?: boolean | string | { value: number; isFloat: boolean };
  /** Whether an `and` or `or` in it can leave early with a true value, or with a false one. */
  leavesTrue?: boolean;
  leavesFalse?: boolean;
}

/** Constants that are made of other constants could otherwise take exponential time. */
const MOST_STEPS = 200;

/** In doubles: the value of a large integer matters only as "not zero". */
const ARITHMETIC: Partial<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "^": (a, b) => a ** b,
  "/": (a, b) => (b === 0 ? NaN : a / b),
  "//": (a, b) => (b === 0 ? NaN : Math.floor(a / b)),
  "%": (a, b) => a - Math.floor(a / b) * b,
};

const BITWISE: Partial<Record<string, (a: bigint, b: bigint) => bigint>> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "~": (a, b) => a ^ b,
  "<<": shiftLeft,
  ">>": (a, b) => shiftLeft(a, -b),
};

function shiftLeft(a: bigint, bits: bigint): bigint {
  return bits >= 64n ? 0n : BigInt.asIntN(64, BigInt.asUintN(64, a) << bits);
}

function calculate(operator: string, left: Folded["constant"], right: Folded["constant"]): Folded {
  if (typeof left !== "object" || typeof right !== "object") return {};
  const bitwise = BITWISE[operator];
  if (bitwise && Number.isInteger(left.value) && Number.isInteger(right.value)) {
    return { constant: { value: Number(bitwise(BigInt(left.value), BigInt(right.value))), isFloat: false } };
  }
  const value = ARITHMETIC[operator]?.(left.value, right.value) ?? NaN;
  const isFloat = left.isFloat || right.isFloat || operator === "/" || operator === "^";
  return Number.isNaN(value) || (isFloat && value === 0) ? {} : { constant: { value, isFloat } };
}

function settled({ constant, leavesTrue, leavesFalse }: Folded): Folded["constant"] {
  return leavesTrue || leavesFalse ? undefined : constant;
}

function fold(node: Lua.Expression | undefined, scopes: Scopes, budget: { steps: number }): Folded {
  if (budget.steps-- <= 0) return {};
  const constantIn = (part: Lua.Expression | undefined): Folded["constant"] => settled(fold(part, scopes, budget));
  switch (node?.type) {
    case "NilLiteral":
      return { constant: false };
    case "BooleanLiteral":
    case "StringLiteral":
      return { constant: node.value };
    case "NumericLiteral":
      return { constant: { value: Number(node.value), isFloat: node.isFloat } };
    case "Identifier": {
      const variable = scopes.variableOf(node);
      return variable?.isConstant ? { constant: constantIn(variable.init) } : {};
    }
    case "UnaryExpression": {
      const operand = fold(node.argument, scopes, budget);
      if (node.operator !== "not") {
        const unit = { value: node.operator === "-" ? 0 : -1, isFloat: false };
        return calculate(node.operator, unit, settled(operand));
      }
      const constant = operand.constant === undefined ? undefined : operand.constant === false;
      return { constant, leavesTrue: operand.leavesFalse, leavesFalse: operand.leavesTrue };
    }
    case "BinaryExpression":
      return calculate(node.operator, constantIn(node.left), constantIn(node.right));
    case "LogicalExpression": {
      const left = fold(node.left, scopes, budget);
      const right = fold(node.right, scopes, budget);
      const isAnd = node.operator === "and";
      const passesOn = left.constant !== undefined && (left.constant !== false) === isAnd;
      const exit = isAnd ? "leavesFalse" : "leavesTrue";
      return passesOn && !left[exit] ? right : { ...right, [exit]: true };
    }
    default:
      return {};
  }
}

/** The value that Lua puts in the expression's place. */
export function foldedConstant(node: Lua.Expression, scopes: Scopes): Folded["constant"] {
  return settled(fold(node, scopes, { steps: MOST_STEPS }));
}

/** Whether Lua can tell that the value is always that of the last operand. */
export function alwaysGivesRight(node: Lua.LogicalExpression, scopes: Scopes): boolean {
  const { leavesTrue, leavesFalse } = fold(node, scopes, { steps: MOST_STEPS });
  return !leavesTrue && !leavesFalse;
}
