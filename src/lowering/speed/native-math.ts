// As an operand, `math.sqrt(x)` is `Math.sqrt(x)` where `x` is surely a number. Neither it nor the result needs a box.
import type * as Lua from "../../frontend/ast";
import { isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import { NUMBER, isOnly } from "../../standard/kinds";
import type { Context, Lowered } from "../context";
import { lowerExpression } from "../lua/expressions";
import { asDouble } from "../lua/values";
import { FLOAT, isNumeric } from "../types/types";

/** The runtime's versions of these only check their argument. */
const NATIVE = /^math\.(sqrt|sin|cos|tan|asin|acos|atan|exp|log)$/;

export function lowerNativeMath(context: Context, node: Lua.Expression): Lowered | undefined {
  if (node.type !== "CallExpression") return undefined;
  const { base, arguments: args } = node;
  const { knowledge, scopes, file } = context;
  if (args.length !== 1 || isMultiple(args[0]) || file.evaluated.has(node)) return undefined;
  const name = NATIVE.exec(knowledge.standardCallee(node) ?? "")?.[1];
  if (name === undefined || !isOnly(knowledge.kindsOf(args[0]), NUMBER)) return undefined;
  // Finding the function must have no effect, since it is left out.
  const isMember = base.type === "MemberExpression" && base.indexer === "." && base.base.type === "Identifier";
  if (!(isMember ? knowledge.standardName(base) : base.type === "Identifier" && scopes.variableOf(base)))
    return undefined;
  const argument = lowerExpression(context, args[0]);
  const double = isNumeric(argument.type) ? asDouble(context, argument) : context.helper("toDouble", [argument.js]);
  return { js: b.call(b.member(b.id("Math"), name), [double]), type: FLOAT };
}
