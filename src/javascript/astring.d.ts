// astring exports these, but its typings leave them out.
import "astring";

declare module "astring" {
  export const EXPRESSIONS_PRECEDENCE: Record<string, number>;
  export const NEEDS_PARENTHESES: number;
}
