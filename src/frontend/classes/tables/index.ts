// The classes that a file's top level makes of plain tables, once each style has claimed its own.
import type * as Lua from "../../ast";
import type { Scopes } from "../../scopes";
import { returnsOf } from "../functions";
import type { MethodModel } from "../model";
import type { Reading } from "../style";
import { indexedIn } from "./idiom";
import type { TableClasses } from "./model";
import { takesSelf } from "./syntax";

export type { TableClass, TableClasses, TableMethod } from "./model";

export function tableClassesOf(file: Reading): TableClasses {
  const { chunk, scopes, library, tables } = file;
  const found: TableClasses = { classes: [], refusals: [], library };
  if (library) return found;
  const isModule = chunk.body.at(-1)?.type === "ReturnStatement";
  const names = new Set<string>();
  for (const candidate of tables.byKey.values()) {
    if (candidate.style) {
      // Nothing can import a script for its locals, and the compiler knows more of a class that stays private.
      candidate.isExported = (isModule || isGlobal(candidate.target, scopes)) && !names.has(candidate.name);
      if (candidate.isExported) names.add(candidate.name);
      found.classes.push(candidate);
    } else if (candidate.methods.some((method) => takesSelf(method.function, scopes))) {
      const reason = candidate.isRedefined ? "redefined" : "no instances";
      found.refusals.push({ name: candidate.name, range: candidate.target.range, reason });
    }
  }
  for (const [key, { isOwn, node }] of indexedIn(file)) {
    const variable = node.type === "Identifier" ? scopes.variableOf(node) : undefined;
    if (isOwn && variable?.init && !tables.byKey.has(key))
      found.refusals.push({ name: variable.name, range: node.range, reason: "nested" });
  }
  return found;
}

function isGlobal(target: Lua.Expression, scopes: Scopes): boolean {
  while (target.type === "MemberExpression") target = target.base;
  return target.type === "Identifier" && !scopes.variableOf(target);
}

/** The methods whose every result is a list of several values. */
export function tuplesOf(methods: MethodModel[], scopes: Scopes): string[] {
  return methods.flatMap(({ name, function: node }) => {
    const widths = returnsOf(node).map((values) => values.length);
    return widths.some((width) => width > 1) && !widths.includes(1) && takesSelf(node, scopes) ? name : [];
  });
}
