// Which loops can run on halves: those that only compute integers, and store to tables after their last reading.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Variable } from "../../frontend/scopes";
import { lastName } from "../../frontend/spelling";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { standardValue } from "../lua/access";
import { isBitwise } from "../types/types";
import { peek } from "./peeks";
import { constantOf, mayBeInteger } from "./wide-integers";

const DEEPEST_EXPRESSION = 32;
const FEWEST_OPERATIONS = 3;
const MOST_OPERATIONS = 2000;

export type Step = Lua.LocalStatement | Lua.AssignmentStatement;

interface ByteReading {
  callee: JS.Expression;
  text: JS.Expression;
  position: Lua.Expression;
}

/** For `% 256`, the 255 that does the same with `&`. */
export function maskOf({ operator, right }: Lua.BinaryExpression): bigint | undefined {
  const divisor = operator === "%" ? (constantOf(right) ?? 0n) : 0n;
  return divisor > 0 && (divisor & (divisor - 1n)) === 0n ? divisor - 1n : undefined;
}

export class WordPlan {
  /** Declared before the loop, and assigned in it. Nothing else can see them until it ends. */
  readonly carried = new Set<Variable>();
  private readonly changing = new Set<Variable | undefined>();
  private operations = 0;
  private hasBitwise = false;
  private hasStored = false;

  private constructor(
    private readonly context: Context,
    readonly steps: Step[],
  ) {}

  static of(context: Context, body: Lua.Statement[]): WordPlan | undefined {
    const isStep = (node: Lua.Statement): node is Step =>
      (node.type === "LocalStatement" || node.type === "AssignmentStatement") &&
      node.variables.length === node.init.length;
    if (!body.every(isStep)) return undefined;
    const plan = new WordPlan(context, body);
    if (!body.every((step) => plan.addTargets(step)) || !body.every((step) => plan.fits(step))) return undefined;
    const { hasBitwise, operations } = plan;
    return hasBitwise && operations >= FEWEST_OPERATIONS && operations <= MOST_OPERATIONS ? plan : undefined;
  }

  /** Whether `node` reads none of the variables that are kept in halves. */
  isApart(node: Lua.Expression): boolean {
    let isApart = true;
    walk(node, (part) => {
      if (part.type === "Identifier" && this.changing.has(this.context.scopes.variableOf(part))) isApart = false;
      return isApart;
    });
    return isApart;
  }

  /** A key of a store that needs no halves, and runs no metamethod. */
  isPlainKey(node: Lua.Expression): boolean {
    return node.type !== "IndexExpression" && node.type !== "MemberExpression" && this.isAtHand(node);
  }

  /** A call that looks like `text:byte(i)` or `byte(text, i)`. The runtime checks that it is. */
  byteReading({ base, arguments: args }: Lua.CallExpression): ByteReading | undefined {
    const { context } = this;
    const isMethod = base.type === "MemberExpression" && base.indexer === ":";
    const [subject, position, ...others] = isMethod ? [base.base, ...args] : args;
    if (!lastName(base)?.endsWith("byte") || !position || others.length > 0 || !this.isAtHand(subject))
      return undefined;
    const text = peek(context, subject)!.js;
    if (isMethod) {
      const callee = b.optionalMembers(context.helper("methodsOf", [text]), `$${base.identifier.name}`);
      return { callee, text, position };
    }
    if (this.isAtHand(base)) return { callee: peek(context, base)!.js, text, position };
    const isNamed = base.type === "MemberExpression" && base.base.type === "Identifier";
    const standard = isNamed ? context.knowledge.standardName(base) : undefined;
    return standard === undefined ? undefined : { callee: standardValue(context, standard), text, position };
  }

  private addTargets({ type, variables }: Step): boolean {
    const { scopes, file, scope } = this.context;
    const assigned = new Set<Variable>();
    return variables.every((target) => {
      if (target.type !== "Identifier") return variables.length === 1;
      const variable = scopes.variableOf(target);
      if (!variable || variable.owner !== scope || variable.isCaptured || variable.name === "_ENV") return false;
      if (assigned.has(variable) || target.attribute === "close") return false;
      if (type === "AssignmentStatement" && !this.changing.has(variable)) this.carried.add(variable);
      assigned.add(variable);
      this.changing.add(variable);
      return mayBeInteger(file.inference.typeOf(variable));
    });
  }

  private fits({ variables: [target], init }: Step): boolean {
    if (!init.every((value) => this.isWord(value, 0))) return false;
    if (target.type === "Identifier") return true;
    const hasKey = target.type === "MemberExpression" || this.isPlainKey(target.index) || this.isWord(target.index, 0);
    this.hasStored = true;
    return hasKey && target.base.type === "Identifier" && this.isAtHand(target.base);
  }

  private isAtHand(node: Lua.Expression): boolean {
    return this.isApart(node) && peek(this.context, node) !== undefined;
  }

  /** A turn that has stored cannot start again, so nothing may be checked after that. */
  private isWord(node: Lua.Expression, depth: number): boolean {
    if (depth > DEEPEST_EXPRESSION || this.context.file.evaluated.has(node)) return false;
    if (constantOf(node) !== undefined) return true;
    const value = this.isApart(node) ? peek(this.context, node) : undefined;
    if (value) return value.type.kind === "integer" || (mayBeInteger(value.type) && !this.hasStored);
    switch (node.type) {
      case "Identifier":
        return !this.isApart(node);
      case "IndexExpression":
        return !this.hasStored && this.isAtHand(node.base) && this.isWord(node.index, depth + 1);
      case "CallExpression": {
        const reading = this.hasStored ? undefined : this.byteReading(node);
        this.operations++;
        return reading !== undefined && this.isWord(reading.position, depth + 1);
      }
      case "UnaryExpression":
        this.operations++;
        return (node.operator === "~" || node.operator === "-") && this.isWord(node.argument, depth + 1);
      case "BinaryExpression":
        this.operations++;
        this.hasBitwise ||= isBitwise(node.operator);
        return this.isOperation(node) && this.isWord(node.left, depth + 1) && this.isWord(node.right, depth + 1);
      default:
        return false;
    }
  }

  private isOperation(node: Lua.BinaryExpression): boolean {
    if (node.operator !== "<<" && node.operator !== ">>") return /^[-+*&|~]$/.test(node.operator) || !!maskOf(node);
    const count = constantOf(node.right);
    return count === undefined ? !this.hasStored : count >= 0 && count < 64;
  }
}
