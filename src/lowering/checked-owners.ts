// `at(other)` and `on(other)` walk a chain of prototypes. Code that would do so again and again for one parameter or
// loop variable does it once:
//
//   const other$at = at(other);
//   return mul(other$at.$x, other$at.$y);
import type * as JS from "estree";
import type { Variable } from "../frontend/scopes";
import * as b from "../javascript/builders";
import type { Names } from "./names";

const FEWEST_CHECKS = 3;

interface Watch {
  variables: readonly Variable[];
  /** The innermost loop around their declaration. */
  loop: object | undefined;
  /** By the name that would hold the result. */
  checks?: Map<string, { calls: JS.SimpleCallExpression[]; weight: number }>;
}

export class CheckedOwners {
  private readonly watches: Watch[] = [];

  /** Without `isAllowed`, every check stays where it is. */
  constructor(
    private readonly names: Names,
    private readonly isAllowed: boolean,
  ) {}

  /** Call once these variables are declared, and `close` at the end of their scope. */
  open(variables: readonly Variable[], loop: object | undefined): void {
    this.watches.push({ variables: this.isAllowed ? variables : [], loop });
  }

  /** Gives `call`, which `close` may turn into a name. */
  note(call: JS.SimpleCallExpression, loop: object | undefined): JS.Expression {
    const [{ name: helper }, owner] = [call.callee as JS.Identifier, call.arguments[0]];
    if (owner.type !== "Identifier") return call;
    const isOwner = (variable: Variable): boolean => !variable.isReassigned && this.names.of(variable) === owner.name;
    const watch = this.watches.findLast(({ variables }) => variables.some(isOwner));
    if (!watch) return call;
    const name = `${owner.name}$${helper}`;
    const found = (watch.checks ??= new Map()).get(name) ?? { calls: [], weight: 0 };
    found.calls.push(call);
    found.weight += loop === watch.loop ? 1 : FEWEST_CHECKS - 1;
    watch.checks.set(name, found);
    return call;
  }

  /** Gives what must stand at the start of the scope. A check has no effect, so it can come that early. */
  close(): JS.Statement[] {
    const { checks } = this.watches.pop()!;
    const repeated = checks ? [...checks].filter(([, { weight }]) => weight >= FEWEST_CHECKS) : [];
    const bindings = repeated.map(([name, { calls }]): [JS.Pattern, JS.Expression] => {
      const [{ callee, arguments: args }] = calls;
      for (const call of calls) Object.assign(call, b.id(name), { site: (call.callee as JS.Identifier).site });
      return [b.id(name), b.call(b.id((callee as JS.Identifier).name), args)];
    });
    return bindings.length === 0 ? [] : [b.declare("const", ...bindings)];
  }
}
