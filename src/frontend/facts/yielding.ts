// Which of a file's functions and calls may yield. In doubt they may: a twin only costs space.
import type { CallExpression } from "../ast";
import type { FunctionScope, Scopes } from "../scopes";
import { isRedefined, isStandardIteration, standardPath } from "./callees";
import type { ProgramFacts } from "./program";

export class Yielding {
  private readonly functions = new Set<FunctionScope>();

  constructor(
    private readonly scopes: Scopes,
    private readonly facts: ProgramFacts,
  ) {
    if (!facts.yields) return;
    const callers = new Map<FunctionScope, FunctionScope[]>();
    for (const scope of scopes.functions.values()) callers.set(scope, []);
    for (const scope of scopes.functions.values()) {
      for (const call of scope.calls) callers.get(scopes.knownFunction(call.base)!)?.push(scope);
      if (this.yieldsByItself(scope)) this.functions.add(scope);
    }
    for (const scope of this.functions) for (const caller of callers.get(scope)!) this.functions.add(caller);
  }

  functionMayYield(scope: FunctionScope): boolean {
    return this.functions.has(scope);
  }

  callMayYield(call: CallExpression): boolean {
    const known = this.scopes.knownFunction(call.base);
    if (known) return this.functions.has(known);
    const path = standardPath(call.base, this.scopes);
    return (
      path === undefined ||
      isRedefined(path, this.facts.redefined) ||
      (this.facts.metamethodsYield && path === "_G.pairs")
    );
  }

  private yieldsByItself(scope: FunctionScope): boolean {
    return (
      this.facts.metamethodsYield ||
      scope.closesVariables ||
      scope.calls.some((call) => this.callMayYield(call)) ||
      scope.genericLoops.some((loop) => !isStandardIteration(loop.iterators, this.scopes, this.facts.redefined))
    );
  }
}
