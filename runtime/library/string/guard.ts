// A build keeps only the string functions that the program names. Looking up another must not quietly give nil.
import { raise, stringStandIn, type Table, type Value } from "../../core";

const STANDARD = /^(byte|char|dump|find|format|gmatch|gsub|len|lower|match|rep|reverse|sub|upper)$/;

export function openStringGuard(): void {
  (stringStandIn.$__index as Table)._meta = {
    $__index(_: Value, name: Value): undefined {
      if (typeof name !== "string" || !STANDARD.test(name)) return undefined;
      raise(
        `string.${name} was left out of the build, as the program never names it; write 'local _ = string' to keep all`,
      );
    },
  };
}
