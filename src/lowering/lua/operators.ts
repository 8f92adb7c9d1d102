import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { wholeConstant } from "../types/inference";
import * as types from "../types/types";
import { containsCall, isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import type { Site } from "../../javascript/marks";
import type { Helper } from "../names";
import { negated } from "./conditions";
import { lowerExpression, lowerValue } from "./expressions";
import { isConstantFraction, onDoubles, typedArithmetic } from "./typed-arithmetic";
import { siteOf, siteWithoutConstants } from "./operand-names";
import { boxed, isReadLate, isTrivial, needsBox, reusable } from "./values";
import { lowerNativeMath } from "../speed/native-math";
import { lowerWide } from "../speed/wide-integers";
import { wordFor } from "../temporaries";
import { lowerConcatenation } from "./concatenation";

const HELPERS: Record<Exclude<Lua.BinaryExpression["operator"], "~=">, Helper> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "//": "idiv",
  "%": "mod",
  "^": "pow",
  "&": "band",
  "|": "bor",
  "~": "bxor",
  "<<": "shl",
  ">>": "shr",
  "==": "eq",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
  "..": "concat",
};

/** For an unboxed float on the left, and on the right. */
const FLOAT_HELPERS: Partial<Record<string, [Helper, Helper]>> = {
  "+": ["floatAdd", "addFloat"],
  "-": ["floatSub", "subFloat"],
  "*": ["floatMul", "mulFloat"],
  "/": ["floatDiv", "divFloat"],
  "<": ["floatLt", "ltFloat"],
  "<=": ["floatLe", "leFloat"],
  ">": ["floatGt", "gtFloat"],
  ">=": ["floatGe", "geFloat"],
};

/** White space, closing brackets and comments. */
const BEFORE_OPERATOR = /(?:[\s)]|--\[(=*)\[[^]*?\]\1\]|--.*)*/y;

export function lowerUnary(context: Context, node: Lua.UnaryExpression): Lowered {
  const { operator } = node;
  if (operator === "not") return { js: negated(context, node.argument), type: types.BOOLEAN };
  const operand = lowerExpression(context, node.argument);
  const type = types.unaryType(operator, operand.type);
  if (operator === "#" && type.kind === "integer") {
    return { js: b.member(operand.js, "length"), type: context.file.hasIntegers ? type : types.FLOAT };
  }
  if (type.kind === "float") return { js: b.unary("-", operand.js), type };
  if (type.kind === "integer") {
    if (type.min === type.max && isTrivial(operand.js)) return { js: b.number(type.min), type };
    return { js: b.binary(b.number(operator === "-" ? 0 : -1), "-", operand.js), type };
  }
  const helper = operator === "#" ? "length" : operator === "-" ? "neg" : "bnot";
  return {
    js: context.operation(helper, [boxed(context, operand)], siteOf(context, node.range[0], node.argument)),
    type,
  };
}

/** Lua places an arithmetic error at its operator, and a comparison's at its end. */
export function binarySite(context: Context, node: Lua.BinaryExpression): Site {
  if (/^(?:[<>]=?|[=~]=)$/.test(node.operator)) return { offset: node.range[1] - 1, kind: "o", operands: [] };
  BEFORE_OPERATOR.lastIndex = node.left.range[1];
  BEFORE_OPERATOR.test(context.file.analysis.source.text);
  const describeSite = context.file.analysis.version === "5.4" ? siteOf : siteWithoutConstants;
  return describeSite(context, BEFORE_OPERATOR.lastIndex, node.left, node.right);
}

export function lowerBinary(context: Context, node: Lua.BinaryExpression): Lowered {
  if (node.operator === "..") return lowerConcatenation(context, node);
  return lowerWide(context, node, () => lowerOperator(context, node)) ?? lowerOperator(context, node);
}

function lowerOperator(context: Context, node: Lua.BinaryExpression): Lowered {
  const masked = maskedProduct(context, node) ?? typeTest(context, node);
  if (masked) return masked;
  const left = lowerNativeMath(context, node.left) ?? lowerExpression(context, node.left);
  const right = lowerNativeMath(context, node.right) ?? lowerExpression(context, node.right);
  if (!isReadLate(context, node.left) || !containsCall(node.right)) return combine(context, node, left, right);
  const early = context.temporaries.take(wordFor(right.js));
  const { js, type } = combine(context, node, left, { js: early, type: right.type });
  return { js: b.sequence([b.assign(early, right.js), js]), type };
}

/** `type(x) == "string"`, for the types that JavaScript tells apart as Lua does. */
function typeTest(context: Context, { operator, left, right }: Lua.BinaryExpression): Lowered | undefined {
  if ((operator !== "==" && operator !== "~=") || left.type !== "CallExpression" || right.type !== "StringLiteral")
    return undefined;
  const [subject] = left.arguments;
  const isPlain = left.base.type === "Identifier" && left.arguments.length === 1 && !isMultiple(subject);
  if (!isPlain || !/^(string|function|boolean)$/.test(right.value) || context.file.evaluated.has(left))
    return undefined;
  if (context.knowledge.standardCallee(left) !== "type") return undefined;
  const test = b.isOfType(lowerValue(context, subject), right.value);
  return { js: operator === "==" ? test : b.not(test), type: types.BOOLEAN };
}

/** The bits that `& mask` or `% 2^n` keeps, if they are among the low 32. */
function maskOf({ operator, right }: Lua.BinaryExpression): number | undefined {
  const constant = operator === "&" || operator === "%" ? wholeConstant(right) : undefined;
  if (constant === undefined) return undefined;
  const mask = operator === "&" ? constant : constant - 1;
  return mask >>> 0 === mask && (operator === "&" || (mask & constant) === 0) ? mask : undefined;
}

/** `(hash * prime) & mask` and `(seed * a + c) % 2^n` need only the low bits, so they need not overflow into a bigint. */
function maskedProduct(context: Context, node: Lua.BinaryExpression): Lowered | undefined {
  const { evaluated, hasIntegers } = context.file;
  const mask = hasIntegers ? maskOf(node) : undefined;
  if (mask === undefined || node.left.type !== "BinaryExpression") return undefined;
  const sum = node.left.operator === "+" ? node.left : undefined;
  const product = sum?.left ?? node.left;
  if (product.type !== "BinaryExpression" || product.operator !== "*") return undefined;
  const [multiplier, addend] = [wholeConstant(product.right), sum ? wholeConstant(sum.right) : 0];
  if (!multiplier || addend === undefined || evaluated.has(product) || evaluated.has(node.left)) return undefined;

  const factor = lowerExpression(context, product.left);
  const exactly = (js: JS.Expression): Lowered =>
    [product, ...(sum ? [sum] : []), node].reduce<Lowered>(
      (left, step) => combine(context, step, left, lowerExpression(context, step.right)),
      { js, type: factor.type },
    );
  const productType = types.binaryType("*", factor.type, types.integerWithin(multiplier, multiplier));
  if (types.isPlainNumber(productType)) return exactly(factor.js);
  const { first, again } = reusable(context, factor.js);
  const { js, type } = exactly(again);
  const quickly = context.helper("lowBits", [first, ...[multiplier, addend, mask].map(b.number)]);
  return { js: factor.type.kind === "integer" ? quickly : b.logical(quickly, "??", js), type };
}

function combine(context: Context, node: Lua.BinaryExpression, left: Lowered, right: Lowered): Lowered {
  const { operator } = node;
  const type = types.binaryType(operator, left.type, right.type);
  const direct =
    type.kind === "boolean"
      ? typedComparison(operator, left, right)
      : typedArithmetic(context, operator, left, right, type);
  if (direct) return { js: direct, type, isFraction: type.kind === "float" && isConstantFraction(direct) };
  return (
    onDoubles(context, node, left, right, () => binarySite(context, node)) ?? byHelper(context, node, left, right, type)
  );
}

function byHelper(
  context: Context,
  node: Lua.BinaryExpression,
  left: Lowered,
  right: Lowered,
  type: types.Type,
): Lowered {
  const { operator } = node;
  const site = binarySite(context, node);
  const side = [left, right].findIndex((operand) => needsBox(context, operand));
  const withFloat = context.operationsYield ? undefined : FLOAT_HELPERS[operator]?.[side];
  if (withFloat) return { js: context.helper(withFloat, [left.js, right.js], site), type };
  // No metamethod takes part in comparing a number for equality.
  const operands = /^[=~]=$/.test(operator) ? [left.js, right.js] : [boxed(context, left), boxed(context, right)];
  const js = context.operation(HELPERS[operator === "~=" ? "==" : operator], operands, site);
  return { js: operator === "~=" ? b.not(js) : js, type };
}

function typedComparison(operator: string, left: Lowered, right: Lowered): JS.Expression | undefined {
  const both = (test: (type: types.Type) => boolean): boolean => test(left.type) && test(right.type);
  if (operator !== "==" && operator !== "~=") {
    // A boxed float has a `valueOf`, and JavaScript compares a bigint with a number exactly.
    const isOrdered = both(types.isNumeric) || both((type) => type.kind === "string");
    return isOrdered ? b.binary(left.js, operator as JS.BinaryOperator, right.js) : undefined;
  }
  const isStrict =
    [left, right].some(({ type }) => types.isComparedByIdentity(type)) ||
    both(types.isPlainNumber) ||
    both(types.isInteger);
  return isStrict ? b.binary(left.js, operator === "==" ? "===" : "!==", right.js) : undefined;
}
