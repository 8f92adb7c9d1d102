// The classes that a file's top level makes of plain tables, once each style has claimed its own.
import type { Scopes } from "../../scopes";
import { returnsOf } from "../functions";
import type { MethodModel } from "../model";
import type { Reading } from "../style";
import { indexedIn } from "./idiom";
import type { TableClasses } from "./model";
import { takesSelf, topLevelOf } from "./syntax";

export { OWN_STYLE } from "./model";
export type { Helper, TableClass, TableClasses, TableMethod, Verdict, Verdicts } from "./model";

export function tableClassesOf(file: Reading): TableClasses {
  const { chunk, scopes, tables } = file;
  const candidates = [...tables.byKey.values()];
  // A program in one file may have a library pasted above its classes.
  const hasClasses = candidates.some(({ madeBy, methods }) => madeBy && methods.length > 0);
  const library = hasClasses ? undefined : file.library;
  const indexed = indexedIn(file);
  const indexes = [...indexed.values()].map(({ node }) => node);
  const found: TableClasses = { classes: [], refusals: [], candidates, indexes, library };
  if (library) return found;
  const isModule = [...topLevelOf(chunk.body)].at(-1)?.[0].type === "ReturnStatement";
  // JavaScript can reach a class's parent, and a helper may have kept nothing that tells the model so.
  for (const child of candidates.toReversed()) {
    const base = child.helper && child.isGlobal ? tables.at(child.parent) : undefined;
    if (base) base.isGlobal = true;
  }
  const names = new Set<string>();
  for (const candidate of candidates) {
    if (candidate.style) {
      // Nothing can import a script for its locals, and the compiler knows more of a class that stays private.
      candidate.isExported = (isModule || candidate.isGlobal) && !names.has(candidate.name);
      if (candidate.isExported) names.add(candidate.name);
      found.classes.push(candidate);
    } else if (candidate.methods.some((method) => takesSelf(method.function, scopes))) {
      const reason = candidate.isRedefined ? "redefined" : "no instances";
      found.refusals.push({ name: candidate.name, range: candidate.target.range, reason });
    }
  }
  for (const [key, { isOwn, node }] of indexed) {
    const variable = node.type === "Identifier" ? scopes.variableOf(node) : undefined;
    if (isOwn && variable?.init && !tables.byKey.has(key))
      found.refusals.push({ name: variable.name, range: node.range, reason: "nested" });
  }
  return found;
}

/** The methods whose every result is a list of several values. */
export function tuplesOf(methods: MethodModel[], scopes: Scopes): string[] {
  return methods.flatMap(({ name, function: node }) => {
    const widths = returnsOf(node).map((values) => values.length);
    return widths.some((width) => width > 1) && !widths.includes(1) && takesSelf(node, scopes) ? name : [];
  });
}
