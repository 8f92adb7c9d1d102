// `class "Player" : extends "Entity"`  →  `{ class: "Player", extends: "Entity" }`
import type * as JS from "estree";
import type { LavaClause, LavaDeclaration } from "../../frontend/classes/lava/declaration";
import { isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerValue } from "../lua/expressions";

/** Each clause with its `from`, by the clause's name. */
function groupsOf({ clauses }: LavaDeclaration): Map<string, LavaClause[][]> {
  const groups = new Map<string, LavaClause[][]>();
  clauses.forEach((clause, i) => {
    if (clause.name === "from") return;
    const withFrom = clauses[i + 1]?.name === "from" ? [clause, clauses[i + 1]] : [clause];
    groups.set(clause.name, [...(groups.get(clause.name) ?? []), withFrom]);
  });
  return groups;
}

/** False when one object cannot say the same as the chain of calls, which then stays as it is. */
export function canLowerLine(declaration: LavaDeclaration): boolean {
  const groups = groupsOf(declaration);
  const isRepeated = ["namespace", "extends", "final"].some((name) => (groups.get(name)?.length ?? 0) > 1);
  const isReordered = [...groups.values()].flat(2).some((clause, i) => clause !== declaration.clauses[i]);
  const hasEffects = declaration.clauses.some(({ argument }) => argument && isMultiple(argument));
  return !isRepeated && !(isReordered && hasEffects);
}

/** All of the line but its keyword's value, as one object. */
export function lowerLine(context: Context, declaration: LavaDeclaration): JS.Expression {
  const { kind, node } = declaration;
  const line = [b.property(kind, lowerValue(context, node.arguments[0]))];
  const valuesOf = (clauses: LavaClause[]): JS.Expression[] =>
    clauses.map(({ argument }) => (argument ? lowerValue(context, argument) : b.boolean(true)));
  const reference = (values: JS.Expression[]): JS.Expression => (values.length === 1 ? values[0] : b.array(values));
  for (const [name, uses] of groupsOf(declaration)) {
    const lists = uses.map(valuesOf);
    if (name === "namespace" || name === "final") line.push(b.property(name, lists[0][0]));
    else if (name === "extends") line.push(b.property(name, reference(lists[0])));
    else line.push(b.property(name === "mixin" ? "mixins" : name, b.array(lists.map(reference))));
  }
  return b.object(line);
}
