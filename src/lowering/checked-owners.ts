// `at(other)` and `on(other)` walk a chain of prototypes. A function that would do so again and again for one
// parameter does it once:
//
//   const other$at = at(other);
//   return mul(other$at.$x, other$at.$y);
import type * as JS from "estree";
import type { Variable } from "../frontend/scopes";
import * as b from "../javascript/builders";
import type { Names } from "./names";

const FEWEST_CHECKS = 3;

export class CheckedOwners {
  /** By the name that would hold the result. */
  private checks: Map<string, { calls: JS.SimpleCallExpression[]; weight: number }> | undefined;

  constructor(
    private readonly names: Names,
    private readonly parameters: readonly Variable[],
  ) {}

  /** Gives `call`, which `declarations` may turn into a name. */
  note(call: JS.SimpleCallExpression, isInLoop: boolean): JS.Expression {
    const [{ name: helper }, owner] = [call.callee as JS.Identifier, call.arguments[0]];
    if (owner.type !== "Identifier") return call;
    if (!this.parameters.some((each) => !each.isReassigned && this.names.of(each) === owner.name)) return call;
    const name = `${owner.name}$${helper}`;
    const found = (this.checks ??= new Map()).get(name) ?? { calls: [], weight: 0 };
    found.calls.push(call);
    found.weight += isInLoop ? FEWEST_CHECKS - 1 : 1;
    this.checks.set(name, found);
    return call;
  }

  /** A check has no effect, so it can stand before all else. Call once the body is lowered. */
  declarations(): JS.Statement[] {
    if (!this.checks) return [];
    const repeated = [...this.checks].filter(([, { weight }]) => weight >= FEWEST_CHECKS);
    const bindings = repeated.map(([name, { calls }]): [JS.Pattern, JS.Expression] => {
      const [{ callee, arguments: args }] = calls;
      for (const call of calls) Object.assign(call, b.id(name), { site: (call.callee as JS.Identifier).site });
      return [b.id(name), b.call(b.id((callee as JS.Identifier).name), args)];
    });
    return bindings.length === 0 ? [] : [b.declare("const", ...bindings)];
  }
}
