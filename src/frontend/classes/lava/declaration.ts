// Reads a declaration line: `class "Player" : namespace "game" : extends "Entity" { hp = 100 }`.
import type { CallExpression, Expression } from "../../ast";
import { textOf } from "../literals";
import type { Keywords } from "../keywords";
import type { ClassKind, ClassReference } from "../model";

const KINDS: ReadonlySet<string> = new Set<ClassKind>(["class", "abstract", "singleton", "interface", "mixin"]);

export type ClauseName = "namespace" | "extends" | "implements" | "mixin" | "from" | "final";
const CLAUSES: ReadonlySet<string> = new Set(["namespace", "extends", "implements", "mixin", "from", "final"]);
const TAKES_FROM: ReadonlySet<string | undefined> = new Set(["extends", "implements", "mixin"]);

export interface LavaClause {
  name: ClauseName;
  /** Undefined only for `final`. */
  argument: Expression | undefined;
  node: CallExpression;
}

export interface LavaDeclaration {
  kind: ClassKind;
  /** The keyword's call. */
  node: CallExpression;
  /** True when the keyword is known to come from the lava module. */
  isQualified: boolean;
  clauses: LavaClause[];
  members: Expression;
}

export function readDeclaration(call: CallExpression, keywords: Keywords): LavaDeclaration | undefined {
  if (call.arguments.length !== 1) return undefined;
  const clauses: LavaClause[] = [];
  let node = call.base;
  while (node.type === "CallExpression" && node.base.type === "MemberExpression" && node.base.indexer === ":") {
    const { name } = node.base.identifier;
    if (!CLAUSES.has(name) || node.arguments.length !== (name === "final" ? 0 : 1)) return undefined;
    clauses.push({ name: name as ClauseName, argument: node.arguments[0], node });
    node = node.base.base;
  }
  clauses.reverse();
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return undefined;
  if (clauses.some(({ name }, i) => name === "from" && !TAKES_FROM.has(clauses[i - 1]?.name))) return undefined;
  const kind = keywords.wordOf(node.base);
  if (kind === undefined || !KINDS.has(kind)) return undefined;
  const isQualified = keywords.originOf(node.base)?.kind === "word";
  return { kind: kind as ClassKind, node, isQualified, clauses, members: call.arguments[0] };
}

/** A namespace as the model spells it: lava trims each part, and `_G` is the way to name the top. */
function pathOf(expression: Expression | undefined): string | undefined {
  const parts = textOf(expression)?.split(".");
  return parts
    ?.map((part) => part.replace(/^[ \t-\r]+|[ \t-\r]+$/g, ""))
    .join(".")
    .replace(/^(_G(\.|$))+/, "");
}

export function namespaceOf({ clauses }: LavaDeclaration): string | undefined {
  const clause = clauses.findLast(({ name }) => name === "namespace");
  return clause ? pathOf(clause.argument) : "";
}

export function referencesOf(declaration: LavaDeclaration, kind: ClauseName): ClassReference[] {
  // Without `from`, a mixin is looked up among the globals and the others beside the class.
  const assumed = kind === "mixin" ? "" : namespaceOf(declaration);
  return declaration.clauses.flatMap((clause, i) => {
    if (clause.name !== kind) return [];
    const next = declaration.clauses[i + 1];
    const path = next?.name === "from" ? pathOf(next.argument) : assumed;
    const name = textOf(clause.argument);
    const fullName = name === undefined || path === undefined ? undefined : path ? `${path}.${name}` : name;
    return [{ fullName, node: clause.argument ?? clause.node }];
  });
}
