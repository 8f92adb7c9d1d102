import type { Analysis } from "../../compile";
import { UNKNOWN, mergeGraphs, type CallGraph } from "../../frontend/facts/call-graph";
import { calleeName } from "../../frontend/facts/callees";

/** The names that a file's functions call. The top level is left out, as nothing leads back to it. */
export function calledNames({ scopes, chunk }: Analysis): string[] {
  const names = new Set<string>();
  for (const { node, calls } of scopes.functions.values()) {
    for (const { base } of node === chunk ? [] : calls) {
      const isSuperCall =
        base.type === "MemberExpression" && base.base.type === "Identifier" && base.base.name === "super";
      if (!isSuperCall) names.add(calleeName(base, scopes) ?? UNKNOWN);
    }
  }
  return [...names];
}

/** Whether a program's functions can call themselves, going by their names. It decides only the size of the stack. */
export function showsRecursion(graphs: CallGraph[], called: ReadonlySet<string>): boolean {
  if (called.has(UNKNOWN)) return true;
  const { edges } = mergeGraphs(graphs);
  // This follows aliases, which are links that no call spells.
  const reached = new Set([...called].filter((name) => edges.has(name)));
  const callerCounts = new Map<string, number>();
  for (const name of reached) {
    for (const callee of edges.get(name)!) {
      if (callee === UNKNOWN) return true;
      if (edges.has(callee)) reached.add(callee);
      callerCounts.set(callee, (callerCounts.get(callee) ?? 0) + 1);
    }
  }

  // Peeling off the functions that no remaining one calls leaves the cycles.
  const peeled = new Set([...reached].filter((name) => !callerCounts.has(name)));
  for (const name of peeled) {
    for (const callee of edges.get(name)!) {
      callerCounts.set(callee, callerCounts.get(callee)! - 1);
      if (callerCounts.get(callee) === 0 && reached.has(callee)) peeled.add(callee);
    }
  }
  return peeled.size < reached.size;
}
