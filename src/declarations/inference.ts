// Types that the code itself shows. When in doubt the answer is `any`, which rejects nothing that Lua accepts.
import type { Analysis } from "../frontend/analysis";
import type * as Lua from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";
import type { Variable } from "../frontend/scopes";
import { pathOf, requiredName } from "../program/hierarchy";
import type { Annotations } from "./annotations";
import type { Documentation } from "./comments";
import { alwaysLeaves, countOf, raises, returnsOf, takesSelf } from "../frontend/classes/functions";
import { operate, resultOfCall } from "./operations";
import type { Member, Parameter, Signature } from "./record";
import type { TopLevel } from "./top-level";
import { ANY, ANY_FUNCTION, BIGINT, BOOLEAN, NUMBER, SELF, STRING, THIS, UNDEFINED } from "./type";
import { VOID, arrayOf, isTerm, mayBeNil, resultOf, unionOf, type Operator, type Type } from "./type";

/** A step into a table or an operand counts for more than one along a chain of calls, fields and locals. */
const NESTING = 4;
const DEEPEST_VALUE = 4 * NESTING + 3;
const MOST_FIELDS = 100;
const LONGEST_CALL_CHAIN = 30;
const COMPARISONS = new Set(["<", "<=", ">", ">=", "==", "~="]);

/** The parameters whose types a function's body can rely on. */
export type Frame = ReadonlyMap<Variable, Type>;

/** What a function's first parameter is: an argument, a `self` of any kind, or an instance of the class around it. */
export type Receiver = "none" | "table" | "instance";

const NO_FRAME: Frame = new Map();

export class Inference {
  /** Undefined while it is being worked out. */
  private readonly callees = new Map<Lua.FunctionDeclaration, Signature | undefined>();
  private callChain = 0;
  private annotatedLocals: Map<Variable | undefined, Type> | undefined;

  constructor(
    private readonly analysis: Analysis,
    private readonly topLevel: TopLevel,
    readonly documentation: Documentation,
  ) {}

  /** A field or function that `node` defines as `value`, at `position` among its variables. */
  member(name: string, value: Lua.Expression, node: Lua.Node, position = 0): Member {
    const { doc, type } = this.documentation.ofVariable(node, position);
    if (value.type !== "FunctionDeclaration") return { name, doc, type: type ?? this.typeOf(value) };
    const hasSelf = takesSelf(value);
    if (type !== undefined) return { name, doc, type, takesSelf: hasSelf };
    return { name, doc, signature: this.signature(value, node, hasSelf ? "table" : "none"), takesSelf: hasSelf };
  }

  signature(value: Lua.FunctionDeclaration, node: Lua.Node, receiver: Receiver, depth = 0): Signature {
    const annotations = this.documentation.of(node);
    const names = this.parametersOf(value).map(({ name }) => name);
    if (receiver !== "none") names.shift();
    if (value.parameters.at(-1)?.type === "VarargLiteral") names.push("...");
    const parameters = names.map((name): Parameter => {
      const { type = ANY, isOptional = true } = annotations.parameters.get(name) ?? {};
      return { name, type, isOptional: isOptional || mayBeNil(type), isRest: name === "..." };
    });
    const result = this.annotatedResult(value, annotations) ?? this.result(value, node, receiver, depth);
    const isAnnotated = annotations.parameters.size + annotations.results.length > 0;
    const overloads = annotations.overloads.length > 0 ? annotations.overloads : undefined;
    return { generics: annotations.generics, parameters, result, isAnnotated, overloads };
  }

  parametersOf(value: Lua.FunctionDeclaration): Variable[] {
    return this.analysis.scopes.functions.get(value)!.parameters;
  }

  frameOf(value: Lua.FunctionDeclaration, node: Lua.Node, receiver: Receiver): Frame {
    const { parameters, generics } = this.documentation.of(node);
    if (parameters.size === 0 && receiver !== "instance") return NO_FRAME;
    const frame = new Map<Variable, Type>();
    this.parametersOf(value).forEach((variable, position) => {
      const annotated = generics.length === 0 ? parameters.get(variable.name) : undefined;
      if (!isConstant(variable)) return;
      if (position === 0 && receiver === "instance") frame.set(variable, SELF);
      else if (annotated) frame.set(variable, unionOf([annotated.type, ...(annotated.isOptional ? [UNDEFINED] : [])]));
    });
    return frame;
  }

  /** Only several results make an array, so `return value` beside `return nil, problem` has a type of its own. */
  private annotatedResult(value: Lua.FunctionDeclaration, { results, hasOpenResults }: Annotations): Type | undefined {
    if (hasOpenResults) return ANY;
    if (results.length === 0) return undefined;
    const counts = new Set(returnsOf(value).map((values) => countOf(values) ?? results.length));
    if (counts.size === 0) return resultOf(results);
    if (results.length > 1 && mayBeNil(results[0]) && !alwaysLeaves(value.body)) counts.add(0);
    const typeFor = (count: number): Type =>
      count === 0 ? UNDEFINED : resultOf(Array.from({ length: count }, (_, i) => results[i] ?? ANY));
    return unionOf([...counts].sort((a, b) => b - a).map(typeFor));
  }

  private result(value: Lua.FunctionDeclaration, node: Lua.Node, receiver: Receiver, depth: number): Type {
    const { body } = value;
    const returns = returnsOf(value);
    // An empty body, or one that only raises, is there to be overridden.
    if (returns.every((values) => values.length === 0)) return body.length === 0 || raises(body) ? ANY : VOID;
    const { length } = returns[0];
    const isRegular = (values: Lua.Expression[]): boolean =>
      values.length === length && (length === 1 || countOf(values) === length);
    if (!alwaysLeaves(body) || !returns.every(isRegular)) return ANY;
    const frame = this.frameOf(value, node, receiver);
    const typeOf = (each: Lua.Expression): Type => {
      if (each.type === "CallExpression") return this.call(each, frame, depth, length === 1);
      const type = this.typeOf(each, frame, depth);
      return type === SELF ? THIS : type;
    };
    return resultOf(returns[0].map((_, i) => unionOf(returns.map((values) => typeOf(values[i])))));
  }

  typeOf(value: Lua.Expression, frame = NO_FRAME, depth = 0): Type {
    if (depth > DEEPEST_VALUE) return ANY;
    const declared = this.topLevel.classOf(value);
    if (declared) return declared;
    switch (value.type) {
      case "StringLiteral":
        return STRING;
      case "NumericLiteral":
        return typeof value.value === "bigint" ? BIGINT : NUMBER;
      case "BooleanLiteral":
        return BOOLEAN;
      case "Identifier":
        return this.variable(value, frame, depth);
      case "MemberExpression":
        return fieldOf(this.typeOf(value.base, frame, depth + 1), value.identifier.name);
      case "ParenthesizedExpression":
        return this.typeOf(value.expression, frame, depth + 1);
      case "CallExpression":
        return this.call(value, frame, depth, false);
      case "UnaryExpression":
        if (value.operator === "not") return BOOLEAN;
        return value.operator === "#" ? NUMBER : this.operation("arithmetic", [value.argument], frame, depth);
      case "BinaryExpression": {
        if (COMPARISONS.has(value.operator)) return BOOLEAN;
        const operator = value.operator === ".." ? "concatenation" : "arithmetic";
        return this.operation(operator, [value.left, value.right], frame, depth);
      }
      case "LogicalExpression":
        return this.operation("choice", [value.left, value.right], frame, depth);
      case "TableConstructorExpression":
        return this.table(value, frame, depth);
      case "FunctionDeclaration":
        return ANY_FUNCTION;
      default:
        return ANY;
    }
  }

  private operation(operator: Operator, operands: Lua.Expression[], frame: Frame, depth: number): Type {
    const items = operands.map((operand) => this.typeOf(operand, frame, depth + NESTING));
    const isDecided = items.includes(operator === "concatenation" ? STRING : ANY) || !items.some(isTerm);
    return isDecided ? operate(operator, items) : { kind: "operation", operator, items };
  }

  private variable(name: Lua.Identifier, frame: Frame, depth: number): Type {
    const variable = this.analysis.scopes.variableOf(name);
    if (!variable) return { kind: "global", path: name.name };
    const known = frame.get(variable) ?? (this.annotatedLocals ??= this.findAnnotatedLocals()).get(variable);
    if (known) return known;
    // A table is put in a variable in order to be changed.
    if (!variable.init || !isConstant(variable) || variable.init.type === "TableConstructorExpression") return ANY;
    const type = this.typeOf(variable.init, frame, depth + 1);
    return type.kind === "array" || type.kind === "object" ? ANY : type;
  }

  private findAnnotatedLocals(): Map<Variable | undefined, Type> {
    const { chunk, scopes, source } = this.analysis;
    const types = new Map<Variable | undefined, Type>();
    for (const statement of source.text.includes("@type") ? nodesOf(chunk, "LocalStatement") : []) {
      statement.variables.forEach((name, position) => {
        const { type } = this.documentation.ofVariable(statement, position);
        if (type) types.set(scopes.variableOf(name), type);
      });
    }
    return types;
  }

  private call(node: Lua.CallExpression, frame: Frame, depth: number, keepsAll: boolean): Type {
    const { scopes } = this.analysis;
    const name = requiredName(node, scopes);
    // From Lua 5.4 on, the first `require` of a file gives its path too.
    if (name !== undefined) return keepsAll && this.analysis.version === "5.4" ? ANY : { kind: "required", name };
    // What a class's function gives is known only with its parents.
    const isOfClass = node.base.type === "MemberExpression" && this.topLevel.classOf(node.base.base) !== undefined;
    const isGlobal = isOfClass || pathOf(node.base, scopes) !== undefined;
    const defined = isGlobal ? undefined : this.topLevel.functionAt(node.base);
    if (defined) {
      const signature = this.calleeSignature(defined.value, defined.node);
      return signature ? resultOfCall(signature, keepsAll) : ANY;
    }
    const callee = this.typeOf(node.base, frame, depth + 1);
    return callee === ANY || callee === ANY_FUNCTION ? ANY : { kind: "call", callee, keepsAll };
  }

  private calleeSignature(value: Lua.FunctionDeclaration, node: Lua.Node): Signature | undefined {
    if (!this.callees.has(value) && this.callChain < LONGEST_CALL_CHAIN) {
      this.callChain++;
      this.callees.set(value, undefined).set(value, this.signature(value, node, "none"));
      this.callChain--;
    }
    return this.callees.get(value);
  }

  private table({ fields }: Lua.TableConstructorExpression, frame: Frame, depth: number): Type {
    if (fields.length === 0) return ANY;
    const typeOf = (value: Lua.Expression): Type => this.typeOf(value, frame, depth + NESTING);
    if (fields.every((field) => field.type === "TableValue")) {
      // The last item may give any number of values.
      const items = fields.map(({ value }, i) =>
        i === fields.length - 1 && value.type === "CallExpression"
          ? this.call(value, frame, depth + NESTING, true)
          : typeOf(value),
      );
      const isPlain = items.every((item) => !isTerm(item));
      return arrayOf(isPlain ? operate("item", items) : { kind: "operation", operator: "item", items });
    }
    if (fields.length > MOST_FIELDS) return ANY;
    const members = new Map<string, Member>();
    for (const field of fields) {
      if (field.type !== "TableKeyString") return ANY;
      const { key, value } = field;
      const type: Type =
        value.type === "FunctionDeclaration" && depth === 0
          ? { kind: "function", signature: this.signature(value, field, takesSelf(value) ? "table" : "none", NESTING) }
          : typeOf(value);
      members.set(key.name, { name: key.name, type: this.documentation.of(field).type ?? type });
    }
    // Lua may add keys that the constructor does not show.
    return { kind: "object", members: [...members.values()], isOpen: true };
  }
}

function isConstant({ isReassigned, isOnlyExposed }: Variable): boolean {
  return !isReassigned || isOnlyExposed;
}

function fieldOf(owner: Type, name: string): Type {
  if (owner.kind !== "global") return owner === ANY ? ANY : { kind: "field", owner, name };
  return { kind: "global", path: owner.path === "_G" ? name : `${owner.path}.${name}` };
}
