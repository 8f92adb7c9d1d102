// What a function's text shows without any types.
import type { Expression, FunctionDeclaration, ReturnStatement, Statement } from "../ast";

/** Visits the statements of one function, through its blocks but not into other functions. */
export function forEachStatement(body: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    if (statement.type === "IfStatement") for (const clause of statement.clauses) forEachStatement(clause.body, visit);
    else if (statement.type !== "FunctionDeclaration" && "body" in statement) forEachStatement(statement.body, visit);
  }
}

export function takesSelf({ identifier, parameters: [first] }: FunctionDeclaration): boolean {
  if (identifier?.type === "MemberExpression" && identifier.indexer === ":") return true;
  return first?.type === "Identifier" && (first.name === "self" || first.name === "this");
}

export function returnStatements({ body }: { body: Statement[] }): ReturnStatement[] {
  const returns: ReturnStatement[] = [];
  forEachStatement(body, (statement) => statement.type === "ReturnStatement" && returns.push(statement));
  return returns;
}

/** The values of each `return`. */
export function returnsOf(owner: { body: Statement[] }): Expression[][] {
  return returnStatements(owner).map((statement) => statement.arguments);
}

/** How many values a `return` gives, where the code shows it. */
export function countOf(values: Expression[]): number | undefined {
  const last = values.at(-1);
  if (last?.type === "VarargLiteral") return undefined;
  if (last?.type !== "CallExpression") return values.length;
  return last.base.type === "MemberExpression" && last.base.identifier.name === "gsub" ? values.length + 1 : undefined;
}

export function raises(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  const callee = last?.type === "CallStatement" ? last.expression.base : undefined;
  return callee?.type === "Identifier" && callee.name === "error";
}

export function alwaysLeaves(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  if (last?.type !== "IfStatement") return last?.type === "ReturnStatement" || raises(body);
  return last.clauses.at(-1)!.type === "ElseClause" && last.clauses.every((clause) => alwaysLeaves(clause.body));
}
