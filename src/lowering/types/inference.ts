// One type for each local, good for everything that is ever assigned to it.
import type * as Lua from "../../frontend/ast";
import type { Scopes, Variable } from "../../frontend/scopes";
import type { Knowledge } from "../../program";
import * as types from "./types";
import type { Type } from "./types";

/** A counter that moves by this little would need days of nothing else to move by `COUNTER_REACH`. */
const LARGEST_COUNTER_STEP = 4;
const COUNTER_REACH = 2 ** 51;
/** Bounds that keep growing are given up. */
const MOST_WIDENINGS = 4;
const DEEPEST_EXPRESSION = 100;

/** The value of `3` or `-3`. In the versions without integers, any whole number counts. */
export function wholeConstant(expression: Lua.Expression): number | undefined {
  const isNegated = expression.type === "UnaryExpression" && expression.operator === "-";
  const literal = isNegated ? expression.argument : expression;
  if (literal.type !== "NumericLiteral" || literal.isFloat || typeof literal.value !== "number") return undefined;
  return isNegated ? 0 - literal.value : literal.value;
}

export class Inference {
  private readonly known = new Map<Variable, Type>();
  private readonly widenings = new Map<Variable, number>();
  private readonly readers = new Map<Variable, Set<Variable>>();
  private readonly own: Set<Variable> | undefined;

  /** `outer` knows every variable that is not among `variables` or `numbers`. */
  constructor(
    private readonly scopes: Scopes,
    private readonly hasIntegers: boolean,
    private readonly knowledge: Knowledge,
    variables = scopes.variables,
    numbers: Variable[] = [],
    private readonly outer?: Inference,
  ) {
    const pending = new Set(variables);
    this.own = outer && new Set([...variables, ...numbers]);
    for (const variable of numbers) this.known.set(variable, types.NUMBER);
    for (const variable of pending) {
      pending.delete(variable);
      if (this.update(variable)) for (const reader of this.readers.get(variable) ?? []) pending.add(reader);
    }
  }

  /** What `variables` would be if `numbers` were known to be numbers. */
  assumingNumbers(numbers: Variable[], variables: Variable[]): Inference {
    return new Inference(this.scopes, this.hasIntegers, this.knowledge, variables, numbers, this);
  }

  typeOf(variable: Variable): Type {
    return this.known.get(variable) ?? this.outer?.typeOf(variable) ?? types.ANY;
  }

  /** `type`, or what the model knows if that is more. */
  refine(type: Type, subject: Lua.Expression | Variable): Type {
    if (!types.isVague(type)) return type;
    const proved = types.typeOfKinds(this.knowledge.kindsOf(subject), this.hasIntegers);
    return proved.kind === "any" && type.kind !== "any" ? type : proved;
  }

  /** The type of a numeric loop's own counter. An integer or a float can be counted by a plain JavaScript loop. */
  counterType(loop: Lua.ForNumericStatement, reader?: Variable): Type {
    const start = this.expression(loop.start, reader, 0) ?? types.ANY;
    if (!this.hasIntegers) return types.FLOAT;
    const step = loop.step ? wholeConstant(loop.step) : 1;
    const general = types.isInteger(start) && step ? types.integerWithin(-Infinity, Infinity) : types.NUMBER;
    if (start.kind !== "integer" || !step) return general;
    const limit = this.expression(loop.end, reader, 0);
    const isCounter = Math.abs(step) <= LARGEST_COUNTER_STEP;
    if (limit?.kind !== "integer" && !isCounter) return general;
    const far = limit?.kind === "integer" ? limit : { min: start.min - COUNTER_REACH, max: start.max + COUNTER_REACH };
    if (!Number.isSafeInteger(far.max + step) || !Number.isSafeInteger(far.min + step)) return general;
    return step > 0
      ? types.integerWithin(start.min, Math.max(start.max, far.max))
      : types.integerWithin(Math.min(start.min, far.min), start.max);
  }

  private update(variable: Variable): boolean {
    const before = this.known.get(variable);
    let type = this.assigned(variable);
    if (before) type = types.join(before, type);
    type = this.refine(type, variable);
    if (before?.kind === type.kind) {
      if (type.kind === "number" && type !== before) return !!this.known.set(variable, type);
      if (type.kind !== "integer" || types.isWithin(type, (before as typeof type).min, (before as typeof type).max))
        return false;
      const widenings = (this.widenings.get(variable) ?? 0) + 1;
      this.widenings.set(variable, widenings);
      if (widenings > MOST_WIDENINGS) type = types.integerWithin(-Infinity, Infinity);
    }
    this.known.set(variable, type);
    return true;
  }

  private assigned(variable: Variable): Type {
    const { loop, init } = variable;
    let type = (loop ? this.counterType(loop, variable) : init && this.expression(init, variable, 0)) ?? types.ANY;
    let [down, up] = [0, 0];
    for (const value of variable.assignments) {
      if (type.kind === "any") break;
      const step = value && this.counterStep(variable, value);
      if (step === undefined)
        type = types.join(type, (value ? this.expression(value, variable, 0) : types.ANY) ?? type);
      else if (step < 0) down = COUNTER_REACH;
      else up = COUNTER_REACH;
    }
    if (down + up === 0) return type;
    return type.kind === "integer"
      ? types.integerWithin(type.min - down, type.max + up)
      : types.isNumeric(type)
        ? type
        : types.ANY;
  }

  /** The 1 of `count = count + 1`. */
  private counterStep(variable: Variable, value: Lua.Expression): number | undefined {
    if (value.type !== "BinaryExpression" || (value.operator !== "+" && value.operator !== "-")) return undefined;
    if (value.left.type !== "Identifier" || this.scopes.variableOf(value.left) !== variable) return undefined;
    const step = wholeConstant(value.right);
    if (step === undefined || Math.abs(step) > LARGEST_COUNTER_STEP) return undefined;
    return value.operator === "+" ? step : -step;
  }

  /** Undefined while it depends on a variable that has no type yet; `reader` is looked at again when that changes. */
  private expression(node: Lua.Expression, reader: Variable | undefined, depth: number): Type | undefined {
    const type = depth > DEEPEST_EXPRESSION ? types.ANY : this.ownType(node, reader, depth);
    return type && this.refine(type, node);
  }

  private ownType(node: Lua.Expression, reader: Variable | undefined, depth: number): Type | undefined {
    switch (node.type) {
      case "NumericLiteral":
        return types.literalType(node);
      case "NilLiteral":
        return types.NIL;
      case "StringLiteral":
        return types.STRING;
      case "BooleanLiteral":
        return types.BOOLEAN;
      case "TableConstructorExpression":
        return types.TABLE;
      case "FunctionDeclaration":
        return types.FUNCTION;
      case "Identifier": {
        const variable = this.scopes.variableOf(node);
        if (!variable) return types.ANY;
        if (this.own?.has(variable) === false) return this.typeOf(variable);
        if (reader) this.readers.set(variable, (this.readers.get(variable) ?? new Set<Variable>()).add(reader));
        return this.known.get(variable);
      }
      case "UnaryExpression": {
        const operand = this.expression(node.argument, reader, depth + 1);
        const type = operand && types.unaryType(node.operator, operand);
        return type?.kind === "integer" && !this.hasIntegers ? types.FLOAT : type;
      }
      case "BinaryExpression":
      case "LogicalExpression": {
        const left = this.expression(node.left, reader, depth + 1);
        const right = this.expression(node.right, reader, depth + 1);
        if (!left || !right) return undefined;
        return node.type === "BinaryExpression"
          ? types.binaryType(node.operator, left, right)
          : types.logicalType(node.operator, left, right);
      }
      default:
        return types.ANY;
    }
  }
}
