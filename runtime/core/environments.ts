// Lua 5.1's environment for each function. Only programs that name `setfenv`, `getfenv` or `module` have them.
import type { LuaFunction, Results, Value } from "./values";

export interface Environment {
  table: Value;
  /** The function that has it. */
  owner: LuaFunction;
  /** The compiled function that `owner` wraps. */
  body: LuaFunction;
}

const environments = new WeakMap<LuaFunction, Environment>();

/** The environments of the Lua functions now running, outermost first. */
export const activeEnvironments: Environment[] = [];

/** Makes a function that starts with `table` as its environment. */
export function withEnvironment(table: Value, make: (environment: Environment) => LuaFunction): LuaFunction {
  const environment = { table } as Environment;
  const body = (environment.body = make(environment));
  const owner: LuaFunction = function (this: unknown, ...args: Value[]): Results {
    const depth = activeEnvironments.push(environment) - 1;
    try {
      return body.apply(this, args);
    } finally {
      activeEnvironments.length = depth;
    }
  };
  const twin = body.twin;
  if (twin) {
    owner.twin = function* (this: unknown, ...args) {
      const running = twin.apply(this, args);
      // A suspended function is not running, so it is listed only while it is stepped.
      for (let step = (): IteratorResult<unknown, Results> => running.next(); ;) {
        const depth = activeEnvironments.push(environment) - 1;
        let result;
        try {
          result = step();
        } finally {
          activeEnvironments.length = depth;
        }
        if (result.done) return result.value;
        try {
          const answer = yield result.value;
          step = () => running.next(answer);
        } catch (thrown) {
          step = () => running.throw(thrown);
        }
      }
    };
  }
  environment.owner = owner;
  environments.set(owner, environment);
  return owner;
}

/** Undefined for a library function. */
export function environmentOf(owner: LuaFunction): Environment | undefined {
  return environments.get(owner);
}
