import type { CallExpression, Expression, Node, Statement, ReturnStatement } from "./ast";

/** Calls `visit` on each direct child in source order. Field names and labels are not children. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // The cases are tried in order, so the most common come first.
  switch (node.type) {
    case "Identifier":
    case "StringLiteral":
    case "NumericLiteral":
      return;
    case "MemberExpression":
      return visit(node.base);
    case "CallExpression":
      visit(node.base);
      return each(node.arguments, visit);
    case "Chunk":
    case "DoStatement":
    case "ElseClause":
      return each(node.body, visit);
    case "FunctionDeclaration":
      if (node.identifier) visit(node.identifier);
      each(node.parameters, visit);
      return each(node.body, visit);
    case "LocalStatement":
    case "AssignmentStatement":
      each(node.variables, visit);
      return each(node.init, visit);
    case "CallStatement":
    case "ParenthesizedExpression":
      return visit(node.expression);
    case "ReturnStatement":
      return each(node.arguments, visit);
    case "IfStatement":
      return each(node.clauses, visit);
    case "IfClause":
    case "ElseifClause":
    case "WhileStatement":
      visit(node.condition);
      return each(node.body, visit);
    case "RepeatStatement":
      each(node.body, visit);
      return visit(node.condition);
    case "ForNumericStatement":
      visit(node.variable);
      visit(node.start);
      visit(node.end);
      if (node.step) visit(node.step);
      return each(node.body, visit);
    case "ForGenericStatement":
      each(node.variables, visit);
      each(node.iterators, visit);
      return each(node.body, visit);
    case "TableConstructorExpression":
      return each(node.fields, visit);
    case "TableKey":
      visit(node.key);
      return visit(node.value);
    case "TableKeyString":
    case "TableValue":
      return visit(node.value);
    case "BinaryExpression":
    case "LogicalExpression":
      visit(node.left);
      return visit(node.right);
    case "UnaryExpression":
      return visit(node.argument);
    case "IndexExpression":
      visit(node.base);
      return visit(node.index);
  }
}

function each(nodes: readonly Node[], visit: (child: Node) => void): void {
  for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
}

type Visitor = (node: Node) => boolean | void;

const DEEPEST_RECURSION = 24;

/** Visits `root` and everything under it in source order; returning `false` skips a node's children. */
export function walk(root: Node, visit: Visitor): void {
  let depth = 0;
  const descend = (node: Node): void => {
    if (depth === DEEPEST_RECURSION) return walkWithOwnStack(node, visit);
    if (visit(node) === false) return;
    depth++;
    forEachChild(node, descend);
    depth--;
  };
  descend(root);
}

/** Slower, but a long chain of operators or calls is as deep as it is long. */
function walkWithOwnStack(root: Node, visit: Visitor): void {
  const pending: Node[] = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    let low = pending.length;
    forEachChild(node, push);
    for (let high = pending.length - 1; low < high; low++, high--) {
      const first = pending[low];
      pending[low] = pending[high];
      pending[high] = first;
    }
  }
}

/** The operand through which a chain such as `a + b + c` or `a.b:c()` goes on. Only such chains nest without limit. */
export function leftOperand(node: Node): Expression | undefined {
  switch (node.type) {
    case "BinaryExpression":
    case "LogicalExpression":
      return node.left;
    case "MemberExpression":
    case "IndexExpression":
    case "CallExpression":
      return node.base;
    default:
      return undefined;
  }
}

/** Whether evaluating `root` calls anything, metamethods aside. */
export function containsCall(root: Node): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= node.type === "CallExpression") && node.type !== "FunctionDeclaration");
  return isFound;
}

export function isMultiple(expression: Expression | undefined): boolean {
  return expression?.type === "CallExpression" || expression?.type === "VarargLiteral";
}

/** Nil, a boolean, a number or a string. */
export function isLiteral({ type }: Node): boolean {
  return type === "StringLiteral" || type === "NumericLiteral" || type === "BooleanLiteral" || type === "NilLiteral";
}

export function alwaysReturns(body: Statement[]): boolean {
  const last = body.at(-1);
  if (last?.type === "DoStatement") return alwaysReturns(last.body);
  if (last?.type !== "IfStatement") return last?.type === "ReturnStatement";
  return last.clauses.at(-1)!.type === "ElseClause" && last.clauses.every((clause) => alwaysReturns(clause.body));
}

export function tailCallOf(statement: ReturnStatement): CallExpression | undefined {
  const [only] = statement.arguments;
  return statement.arguments.length === 1 && only.type === "CallExpression" ? only : undefined;
}
