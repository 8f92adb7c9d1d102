import type { Expression } from "../../frontend/ast";
import type { Bindings } from "../../frontend/classes/keywords";
import { pathOf } from "../../frontend/spelling";

/** The name in `require "name"`. */
export function requiredName(call: Expression, scopes: Bindings): string | undefined {
  const name = call.type === "CallExpression" ? call.arguments[0] : undefined;
  const isLoad = name?.type === "StringLiteral" && "base" in call && pathOf(call.base, scopes) === "require";
  return isLoad ? name.value : undefined;
}
