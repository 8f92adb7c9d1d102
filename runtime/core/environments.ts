// Lua 5.1's environment for each function. Only programs that name `setfenv`, `getfenv` or `module` have them.
import { tracked } from "./activations";
import type { LuaFunction, Value } from "./values";

export interface Environment {
  table: Value;
}

type Owner = LuaFunction & { environment?: Environment };

/** Makes a tracked function that starts with `table` as its environment. */
export function withEnvironment(table: Value, make: (environment: Environment) => LuaFunction): LuaFunction {
  const environment = { table };
  const owner: Owner = tracked(make(environment));
  owner.environment = environment;
  return owner;
}

/** Undefined for a library function. */
export function environmentOf(owner: Owner | undefined): Environment | undefined {
  return owner?.environment;
}
