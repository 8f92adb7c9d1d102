// A build keeps only the string functions that Lua can call. Looking another up in a string from JavaScript must not give nil.
import { raise, stringStandIn, type Table, type Value } from "../../core";

const STANDARD = "byte char dump find format gmatch gsub len lower match rep reverse sub upper";

export function openStringGuard(): void {
  const library = stringStandIn.$__index as Table;
  // Settled now, because one that the program removes later is simply nil.
  const leftOut = new Set<Value>(STANDARD.split(" ").filter((name) => library[`$${name}`] === undefined));
  library._meta = {
    $__index(_: Value, name: Value): undefined {
      if (!leftOut.has(name)) return undefined;
      raise(
        `string.${name} was left out of the build, as Lua never calls it; write 'local _ = string.${name}' to keep it`,
      );
    },
  };
}
