// Short constructors for ESTree, so that a lowering function looks like the JavaScript it makes.
import type * as JS from "estree";

export type Argument = JS.Expression | JS.SpreadElement;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const PLAIN_TEXT = /^[\w$ .:]*$/;
/** Anything else could end a script element, pass for a source map's address, or change with the file's encoding. */
const NEEDS_ESCAPE = /[^ -~]|["\\]|<(?=[/!])|[#@](?=\s*source)/g;
/** The same, but for the visible characters beyond ASCII. */
const HIDDEN_OR_UNSAFE = /(?! )[\p{C}\p{Z}]|["\\]|<(?=[/!])|[#@](?=\s*source)/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\" };

export function id(name: string): JS.Identifier {
  return { type: "Identifier", name };
}

export const nil = (): JS.Identifier => id("undefined");
export const self = (): JS.ThisExpression => ({ type: "ThisExpression" });

function escape(character: string): string {
  const hex = character.charCodeAt(0).toString(16);
  return SHORT_ESCAPES[character] ?? (hex.length > 2 ? `\\u${hex.padStart(4, "0")}` : `\\x${hex.padStart(2, "0")}`);
}

export function quote(text: string): string {
  return `"${PLAIN_TEXT.test(text) ? text : text.replace(NEEDS_ESCAPE, escape)}"`;
}

export function quoteLegibly(text: string): string {
  return `"${text.replace(HIDDEN_OR_UNSAFE, (found) => found.split("").map(escape).join(""))}"`;
}

/** A literal that is printed as `text`. */
export function spelled(value: string | number, text: string): JS.Literal {
  return { type: "Literal", value, raw: text };
}

export function string(value: string): JS.Literal {
  return spelled(value, quote(value));
}

export function boolean(value: boolean): JS.Literal {
  return { type: "Literal", value };
}

export function number(value: number | bigint): JS.Expression {
  if (value < 0 || Object.is(value, -0)) return unary("-", number(-value));
  if (typeof value === "bigint") return spelled(0, `${value}n`);
  return Number.isFinite(value) ? spelled(value, String(value)) : id(String(value));
}

export function isIdentifierName(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function member(object: JS.Expression | JS.Super, property: string | JS.Identifier): JS.MemberExpression {
  const computed = typeof property === "string" && !isIdentifierName(property);
  const key = typeof property !== "string" ? property : computed ? string(property) : id(property);
  return { type: "MemberExpression", object, property: key, computed, optional: false };
}

export function element(object: JS.Expression, property: JS.Expression): JS.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true, optional: false };
}

/** `object?.a?.b` */
export function optionalMembers(object: JS.Expression, ...properties: string[]): JS.Expression {
  let expression = object as JS.MemberExpression;
  for (const property of properties) {
    expression = member(expression, property);
    expression.optional = true;
  }
  return { type: "ChainExpression", expression };
}

export function call(callee: JS.Expression, args: Argument[] = []): JS.SimpleCallExpression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function spread(argument: JS.Expression): JS.SpreadElement {
  return { type: "SpreadElement", argument };
}

export function array(elements: Argument[]): JS.Expression {
  return { type: "ArrayExpression", elements };
}

export function property(name: string, value: JS.Expression): JS.Property {
  const key = isIdentifierName(name) ? id(name) : string(name);
  return { type: "Property", key, value, kind: "init", computed: false, method: false, shorthand: false };
}

export function object(properties: JS.Property[]): JS.ObjectExpression {
  return { type: "ObjectExpression", properties };
}

export function objectPattern(entries: [key: string, target: JS.Pattern][]): JS.ObjectPattern {
  const properties = entries.map(([key, target]) => {
    const entry = property(key, target as JS.Expression);
    if (/^\d/.test(key)) entry.key = number(Number(key));
    entry.shorthand = target.type === "Identifier" && key === target.name;
    return entry;
  });
  return { type: "ObjectPattern", properties } as JS.ObjectPattern;
}

export function arrayPattern(elements: (JS.Pattern | null)[]): JS.ArrayPattern {
  return { type: "ArrayPattern", elements };
}

/** A string among the parts is ASCII text. */
export function template(parts: (string | JS.Expression)[]): JS.TemplateLiteral {
  const texts = [""];
  for (const part of parts) {
    if (typeof part === "string") texts[texts.length - 1] += part;
    else texts.push("");
  }
  const spell = (text: string): string =>
    text.replace(NEEDS_ESCAPE, (found) => (found === '"' ? found : escape(found))).replace(/`|\$(?=\{)/g, "\\$&");
  const quasis = texts.map((text, i) => ({
    type: "TemplateElement" as const,
    tail: i === texts.length - 1,
    value: { raw: spell(text) },
  }));
  return { type: "TemplateLiteral", quasis, expressions: parts.filter((part) => typeof part !== "string") };
}

export function unary(operator: JS.UnaryOperator, argument: JS.Expression): JS.Expression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function not(test: JS.Expression): JS.Expression {
  const isEquality = test.type === "BinaryExpression" && (test.operator === "===" || test.operator === "!==");
  return isEquality ? { ...test, operator: test.operator === "===" ? "!==" : "===" } : unary("!", test);
}

export function binary(left: JS.Expression, operator: JS.BinaryOperator, right: JS.Expression): JS.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(left: JS.Expression, operator: JS.LogicalOperator, right: JS.Expression): JS.Expression {
  return { type: "LogicalExpression", operator, left, right };
}

export function allOf(tests: JS.Expression[]): JS.Expression {
  return tests.reduce((left, right) => logical(left, "&&", right));
}

export function isOfType(value: JS.Expression, type: string): JS.Expression {
  return binary(unary("typeof", value), "===", string(type));
}

export function conditional(test: JS.Expression, consequent: JS.Expression, alternate: JS.Expression): JS.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(left: JS.Pattern, right: JS.Expression, operator: JS.AssignmentOperator = "="): JS.Expression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function sequence(expressions: JS.Expression[]): JS.Expression {
  return expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };
}

export function delegate(argument: JS.Expression): JS.Expression {
  return { type: "YieldExpression", argument, delegate: true };
}

export function func(params: JS.Pattern[], body: JS.Statement[], generator = false): JS.FunctionExpression {
  return { type: "FunctionExpression", id: null, params, body: block(body), generator };
}

export function arrow(params: JS.Pattern[], body: JS.Expression | JS.BlockStatement): JS.ArrowFunctionExpression {
  return { type: "ArrowFunctionExpression", params, body, expression: body.type !== "BlockStatement" };
}

export function rest(name: string): JS.RestElement {
  return { type: "RestElement", argument: id(name) };
}

export function statement(expression: JS.Expression): JS.Statement {
  return { type: "ExpressionStatement", expression };
}

export function block(body: JS.Statement[]): JS.BlockStatement {
  return { type: "BlockStatement", body };
}

export function declare(kind: "let" | "const", ...bindings: [JS.Pattern, JS.Expression?][]): JS.VariableDeclaration {
  const declarations = bindings.map((binding): JS.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: binding[0],
    init: binding[1],
  }));
  return { type: "VariableDeclaration", kind, declarations };
}

export function returns(argument?: JS.Expression): JS.Statement {
  return { type: "ReturnStatement", argument };
}

export function when(test: JS.Expression, consequent: JS.Statement, alternate?: JS.Statement): JS.IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

export function loop(test: JS.Expression, body: JS.Statement[]): JS.Statement {
  return { type: "WhileStatement", test, body: block(body) };
}

export function forLoop(
  init: JS.VariableDeclaration | null,
  test: JS.Expression,
  update: JS.Expression | null,
  body: JS.Statement[],
): JS.Statement {
  return { type: "ForStatement", init, test, update, body: block(body) };
}

export function labelled(label: string, body: JS.Statement): JS.Statement {
  return { type: "LabeledStatement", label: id(label), body };
}

export function breaks(label?: string): JS.Statement {
  return { type: "BreakStatement", label: label === undefined ? null : id(label) };
}

export function continues(label: string): JS.Statement {
  return { type: "ContinueStatement", label: id(label) };
}
