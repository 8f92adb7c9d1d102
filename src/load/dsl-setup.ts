import type { Summary } from "../compile";
import { type LavaSetup, lavaSetup } from "../frontend/classes/lava/setup";
import type { LanguageOptions } from "../project/config/options";

/** The argument of the runtime's `openLava`. */
export function lavaOptions(
  program: Parameters<typeof lavaSetup>[0],
  isOpen: boolean,
  { lavaShared }: LanguageOptions,
): LavaSetup & { shared: "file" | "instance" } {
  return { ...lavaSetup(program, isOpen), shared: lavaShared === "instance" ? "instance" : "file" };
}

/** A program with a `class` of its own must not get lua-class's globals unasked. */
export function definesOwnClass({ globalsWritten, dsls }: Summary): boolean {
  return globalsWritten.includes("class") && !dsls.includes("lava");
}

/** Whether a load is of something named like lua-class's library, which may be that or the user's own module. */
export function namesClassModule({ argument = "" }: Summary["loads"][number]): boolean {
  return /(^|[./\\])class(\.lua)?$/.test(argument);
}
