import type { Summary } from "../compile";
import { type LavaStep, lavaSetup } from "../frontend/classes/lava/setup";
import { definesKeyword } from "../frontend/facts/program";
import type { LanguageOptions } from "../project/config/options";

/** The runtime calls that set lava up, for a build or, without `compiler`, for a file compiled while the program runs. */
export function lavaSteps(
  program: Parameters<typeof lavaSetup>[0] & { compiler?: boolean },
  { lavaShared }: LanguageOptions,
): LavaStep[] {
  const { compiler } = program;
  return lavaSetup(program, {
    loadsUnseen: compiler ?? true,
    isOpen: compiler === undefined,
    sharesByInstance: lavaShared === "instance",
  });
}

/** A program with a `class` of its own must not get lua-class's globals unasked. */
export function definesOwnClass(summary: Summary): boolean {
  return definesKeyword(summary, "class");
}

/** In a lava program, a file that could be either's is no reason to add lua-class's globals, such as `Object`. */
export function wantsLuaClass({ dsls, mayBeLava }: Summary, usesLava: boolean): boolean {
  return dsls.includes("lua-class") && !(mayBeLava && usesLava);
}

/** Whether a load is of something named like lua-class's library, which may be that or the user's own module. */
export function namesClassModule({ argument = "" }: Summary["loads"][number]): boolean {
  return /(^|[./\\])class(\.lua)?$/.test(argument);
}
