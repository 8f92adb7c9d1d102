// Compiles Lua while a program runs, for `load` and for files outside the build. It also runs in browsers.
import type * as RuntimeModule from "../../runtime";
import { type Analysis, type OutsideFacts, type Summary, analyse, generate, programFacts } from "../compile";
import { decodeSource } from "../frontend/decode";
import type { ReflectiveUse } from "../frontend/facts/reflection";
import { Source } from "../frontend/source";
import type { LanguageOptions } from "../project/config/options";
import { recogniseDslCopy } from "../project/sources/dsl-copy";
import { definesOwnClass, lavaSteps, namesClassModule, wantsLuaClass } from "./dsl-setup";

export type Runtime = typeof RuntimeModule;
export type Compiler = ReturnType<Parameters<Runtime["registerCompiler"]>[0]>;

const NO_NAMES = { globalsRead: [], globalsWritten: [], names: [], classNames: [], listedClasses: [] };

/** What the rest of the program asks of the code that is compiled while it runs. */
export interface Surroundings {
  /** Undefined if nothing yields. */
  outside?: OutsideFacts;
  reflectiveUses?: ReflectiveUse[];
}

/** `observe` sees the analysis of each text that is compiled. */
export function createCompiler(
  runtime: Runtime,
  options: LanguageOptions & Surroundings,
  observe?: (analysis: Analysis) => void,
): Compiler {
  const dsl = options.dsl === "auto" ? undefined : options.dsl;
  let hasOwnClass = false;
  let usesLava = false;
  let { outside } = options;
  let { reflectiveUses = [] } = options;
  let mayYield = outside !== undefined;

  function openLava(program: Parameters<typeof lavaSteps>[0]): void {
    usesLava = true;
    for (const [step, ...args] of lavaSteps(program, options)) runtime[step](...args);
  }

  function openDsls(summary: Summary): void {
    if (summary.dsls.includes("lava")) openLava(summary);
    hasOwnClass ||= definesOwnClass(summary);
    if (wantsLuaClass(summary, usesLava) && !hasOwnClass && !summary.loads.some(namesClassModule))
      runtime.openLuaClass();
  }

  return (given, chunkName, { version, path }) => {
    const text = path === undefined ? given : decodeSource(Buffer.from(given, "latin1"), options.encoding).text;
    const copy = recogniseDslCopy(text, options.dsl);
    if (copy?.dsl === "lava") openLava(NO_NAMES);
    if (copy) return runtime.builtIn(copy.dsl === "lava" ? runtime.requireLava : runtime.requireLuaClass);

    const analysis = analyse(new Source(chunkName, text), { version, dsl });
    reflectiveUses = [...new Set([...reflectiveUses, ...analysis.summary.reflectiveUses])];
    const facts = programFacts([analysis.summary], { isAlone: true, outside, reflectiveUses });
    const { code } = generate(analysis, facts, { format: "function" });
    mayYield ||= analysis.summary.mayYield;
    if (mayYield) outside = facts;
    openDsls(analysis.summary);
    observe?.(analysis);
    return new Function("runtime", code)(runtime);
  };
}
