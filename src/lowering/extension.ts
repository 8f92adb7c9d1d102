// How a class style's lowering takes over parts of a file from plain Lua's.
import type * as JS from "estree";
import type * as Lua from "../frontend/ast";
import type { Context, Lowered } from "./context";
import type { Site } from "../javascript/marks";

/**
 * Each hook answers undefined to leave a node alone. A node inside a function that has a twin is lowered twice, the
 * second time with `context.isTwin` set, so a hook keeps no state from one call to the next.
 */
export interface Extension {
  /** An empty list drops the statement, and leaves its comments for whoever takes them. */
  statement?(context: Context, node: Lua.Statement): JS.Statement[] | undefined;
  /** Also asked about a callee. For a call, `js` gives all its results unless `isSingle` is set. */
  expression?(context: Context, node: Lua.Expression): (Lowered & { isSingle?: boolean }) | undefined;
  /** Asked about a call that neither yields nor recurs. Without `needsAll`, its first result will do. */
  call?(
    context: Context,
    node: Lua.CallExpression,
    site: Site,
    needsAll: boolean,
  ): { js: JS.Expression; isSingle: boolean } | undefined;
  /** Whether a method of this name is likely to be found along its owner's prototypes. Only speed depends on this. */
  expectsOnPrototype?(method: string): boolean;
  /** Whether `expression` will answer for this field, which would otherwise be read as part of `a.b.c` unasked. */
  claims?(node: Lua.MemberExpression): boolean;
}
