import type { Analysis } from "../../compile";
import { calleeName } from "../../frontend/facts/callees";

function calledNames({ scopes }: Analysis): Set<string | undefined> {
  const names = new Set<string | undefined>();
  for (const { calls } of scopes.functions.values()) {
    for (const { base } of calls) {
      const isSuperCall =
        base.type === "MemberExpression" && base.base.type === "Identifier" && base.base.name === "super";
      if (!isSuperCall) names.add(calleeName(base, scopes));
    }
  }
  return names;
}

/** Whether a file's functions can call themselves, going by their names. It decides only the size of the stack. */
export function showsRecursion(analysis: Analysis): boolean {
  const called = calledNames(analysis);
  const callees = new Map(analysis.summary.calls.filter(([name]) => called.has(name)));
  const callerCounts = new Map<string, number>();
  for (const name of [...callees.values()].flat()) callerCounts.set(name, (callerCounts.get(name) ?? 0) + 1);

  // Peeling off the functions that no remaining one calls leaves the cycles.
  const peeled = new Set([...callees.keys()].filter((name) => !callerCounts.has(name)));
  for (const name of peeled) {
    for (const callee of callees.get(name)!) {
      callerCounts.set(callee, callerCounts.get(callee)! - 1);
      if (callerCounts.get(callee) === 0 && callees.has(callee)) peeled.add(callee);
    }
  }
  return peeled.size < callees.size;
}
