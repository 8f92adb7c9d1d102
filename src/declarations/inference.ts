// Types that the code itself shows. When in doubt the answer is `any`, which rejects nothing that Lua accepts.
import type { Expression, FunctionDeclaration, Node, Statement, TableConstructorExpression } from "../frontend/ast";
import type { Annotations } from "./annotations";
import type { Documentation } from "./comments";
import { arrayOf, resultOf, unionOf } from "./lua-types";
import type { Member, Parameter, Signature, TypeText } from "./record";
import { functionType } from "./signatures";
import { propertyName } from "./text";

const DEEPEST_VALUE = 4;
const MOST_FIELDS = 100;

/** The types of the variables and `self` fields in sight, as "name" and "self.name". */
export type Known = (name: string) => TypeText | undefined;

const nothingKnown: Known = () => undefined;

/** Visits the statements of one function, through its blocks but not into other functions. */
export function forEachStatement(body: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    if (statement.type === "IfStatement") for (const clause of statement.clauses) forEachStatement(clause.body, visit);
    else if (statement.type !== "FunctionDeclaration" && "body" in statement) forEachStatement(statement.body, visit);
  }
}

export function parameterNames(node: FunctionDeclaration): string[] {
  const names = node.parameters.map((parameter) => (parameter.type === "Identifier" ? parameter.name : "..."));
  return node.identifier?.type === "MemberExpression" && node.identifier.indexer === ":" ? ["self", ...names] : names;
}

export function takesSelf(node: FunctionDeclaration): boolean {
  return /^(self|this)$/.test(parameterNames(node)[0] ?? "");
}

export class Inference {
  constructor(readonly documentation: Documentation) {}

  /** A field or function that `node` defines as `value`, at `position` among its variables. */
  member(name: string, value: Expression, node: Node, position = 0): Member {
    const { doc, type } = this.documentation.ofVariable(node, position);
    if (value.type !== "FunctionDeclaration") return { name, doc, type: type ?? this.typeOf(value, nothingKnown) };
    const hasSelf = takesSelf(value);
    if (type !== undefined) return { name, doc, type, takesSelf: hasSelf };
    return { name, doc, signature: this.signature(value, node, hasSelf), takesSelf: hasSelf };
  }

  signature(value: FunctionDeclaration, node: Node, hasSelf: boolean, fields = nothingKnown, depth = 0): Signature {
    const annotations = this.documentation.of(node);
    const names = parameterNames(value);
    const self = hasSelf && names[0] !== "..." ? names.shift() : undefined;
    const parameters = names.map((name): Parameter => {
      const { type = "any", isOptional = true } = annotations.parameters.get(name) ?? {};
      return { name, type, isOptional, isRest: name === "..." };
    });
    const result =
      annotatedResult(annotations, value) ?? this.result(value, knownIn(value, self, annotations, fields), depth);
    const isAnnotated = annotations.parameters.size + annotations.results.length > 0;
    const overloads = annotations.overloads.length > 0 ? annotations.overloads : undefined;
    return { generics: annotations.generics, parameters, result, isAnnotated, overloads };
  }

  private result({ body }: FunctionDeclaration, known: Known, depth: number): TypeText {
    const returns: Expression[][] = [];
    forEachStatement(body, (statement) => statement.type === "ReturnStatement" && returns.push(statement.arguments));
    // An empty body, or one that only raises, is there to be overridden.
    if (returns.every((values) => values.length === 0)) return body.length === 0 || raises(body) ? "any" : "void";
    const width = returns[0].length;
    const isOpen = (last?: Expression): boolean => last?.type === "CallExpression" || last?.type === "VarargLiteral";
    if (!alwaysLeaves(body) || returns.some((values) => values.length !== width || isOpen(values.at(-1)))) return "any";
    return resultOf(returns[0].map((_, i) => unionOf(returns.map((values) => this.typeOf(values[i], known, depth)))));
  }

  typeOf(value: Expression, known: Known, depth = 0): TypeText {
    if (depth > DEEPEST_VALUE) return "any";
    const of = (operand: Expression): TypeText => this.typeOf(operand, known, depth + 1);
    switch (value.type) {
      case "StringLiteral":
        return "string";
      case "NumericLiteral":
        return typeof value.value === "bigint" ? "bigint" : "number";
      case "BooleanLiteral":
        return "boolean";
      case "Identifier":
        return known(value.name) ?? "any";
      case "MemberExpression":
        return (value.base.type === "Identifier" && known(`${value.base.name}.${value.identifier.name}`)) || "any";
      case "UnaryExpression":
        if (value.operator === "not") return "boolean";
        return value.operator === "#" || of(value.argument) === "number" ? "number" : "any";
      case "BinaryExpression":
        if (/^([<>]=?|[=~]=)$/.test(value.operator)) return "boolean";
        if (value.operator === "..")
          return of(value.left) === "string" || of(value.right) === "string" ? "string" : "any";
        return of(value.left) === "number" && of(value.right) === "number" ? "number" : "any";
      case "LogicalExpression": {
        const left = of(value.left).replace(/ \| undefined$/, "");
        return left === of(value.right) ? left : "any";
      }
      case "TableConstructorExpression":
        return this.tableType(value, known, depth);
      case "FunctionDeclaration":
        return "((...args: any[]) => any)";
      default:
        return "any";
    }
  }

  private tableType({ fields }: TableConstructorExpression, known: Known, depth: number): TypeText {
    if (fields.length === 0) return "any";
    if (fields.every((field) => field.type === "TableValue")) {
      const types = new Set(fields.map(({ value }) => this.typeOf(value, known, depth + 1)));
      return arrayOf(types.size === 1 ? [...types][0] : "any");
    }
    if (fields.length > MOST_FIELDS) return "any";
    const properties = new Map<string, TypeText>();
    for (const field of fields) {
      if (field.type !== "TableKeyString") return "any";
      const { value } = field;
      const isFunction = value.type === "FunctionDeclaration" && depth === 0;
      const type = isFunction
        ? functionType(this.signature(value, field, takesSelf(value), nothingKnown, depth + 1))
        : this.typeOf(value, known, depth + 1);
      properties.set(field.key.name, this.documentation.of(field).type ?? type);
    }
    // Lua may add keys that the constructor does not show.
    return `{ ${[...properties].map(([name, type]) => `${propertyName(name)}: ${type}; `).join("")}[key: string]: any }`;
  }
}

/** How many values a `return` gives, where the code shows it. */
function widthOf(values: Expression[]): number | undefined {
  const last = values.at(-1);
  if (last?.type === "VarargLiteral") return undefined;
  if (last?.type !== "CallExpression") return values.length;
  return last.base.type === "MemberExpression" && last.base.identifier.name === "gsub" ? values.length + 1 : undefined;
}

/** Only several results make an array, so `return value` beside `return nil, problem` has a type of its own. */
function annotatedResult(
  { results, hasOpenResults }: Annotations,
  { body }: FunctionDeclaration,
): TypeText | undefined {
  if (hasOpenResults) return "any";
  if (results.length === 0) return undefined;
  const widths = new Set<number>();
  forEachStatement(body, (statement) => {
    if (statement.type === "ReturnStatement") widths.add(widthOf(statement.arguments) ?? results.length);
  });
  if (widths.size === 0) return resultOf(results);
  if (results.length > 1 && results[0].endsWith(" | undefined") && !alwaysLeaves(body)) widths.add(0);
  const typeFor = (width: number): TypeText =>
    width === 0 ? "undefined" : resultOf(Array.from({ length: width }, (_, i) => results[i] ?? "any"));
  return unionOf([...widths].sort((a, b) => b - a).map(typeFor));
}

/** What a function's body can rely on: its annotated parameters that it never rebinds, and the fields of `self`. */
export function knownIn(
  value: FunctionDeclaration,
  self: string | undefined,
  annotations: Annotations,
  fields: Known,
): Known {
  let rebound: Set<string> | undefined;
  return (name) => {
    if (name === self) return fields("self");
    if (self !== undefined && name.startsWith(`${self}.`)) return fields(`self${name.slice(self.length)}`);
    const parameter = annotations.parameters.get(name);
    if (parameter === undefined || annotations.generics.length > 0) return undefined;
    if ((rebound ??= namesBoundIn(value.body)).has(name)) return undefined;
    return parameter.isOptional ? unionOf([parameter.type, "undefined"]) : parameter.type;
  };
}

function namesBoundIn(body: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  forEachStatement(body, (statement) => {
    const targets =
      "variables" in statement ? statement.variables : "variable" in statement ? [statement.variable] : [];
    for (const target of targets) if (target.type === "Identifier") names.add(target.name);
  });
  return names;
}

function raises(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  const callee = last?.type === "CallStatement" ? last.expression.base : undefined;
  return callee?.type === "Identifier" && callee.name === "error";
}

function alwaysLeaves(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  if (last?.type !== "IfStatement") return last?.type === "ReturnStatement" || raises(body);
  return last.clauses.at(-1)!.type === "ElseClause" && last.clauses.every((clause) => alwaysLeaves(clause.body));
}
