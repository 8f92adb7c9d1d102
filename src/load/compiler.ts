// Compiles Lua while a program runs, for `load` and for files outside the build. It also runs in browsers.
import type * as RuntimeModule from "../../runtime";
import { type Analysis, type Summary, analyse, generate } from "../compile";
import { decodeSource } from "../frontend/decode";
import { Source } from "../frontend/source";
import type { ReflectiveUse } from "../frontend/summary/reflection";
import { definesOwnClass, lavaGlobalsOf, namesClassModule, wantsLuaClass } from "../program/dsl-use";
import { aloneFacts, aloneOracle } from "../program/alone";
import { lavaSteps } from "../program/setup";
import type { LanguageOptions } from "../shared/options";
import { recogniseDslCopy } from "../shared/dsl-copy";

export type Runtime = typeof RuntimeModule;
export type Compiler = ReturnType<Parameters<Runtime["registerCompiler"]>[0]>;

/** What the rest of the program asks of the code that is compiled while it runs. */
export interface Surroundings {
  reflectiveUses?: ReflectiveUse[];
  hasTicks?: boolean;
}

export function sourceOf(given: string, chunkName: string, isFile: boolean, { encoding }: LanguageOptions): Source {
  return new Source(chunkName, isFile ? decodeSource(Buffer.from(given, "latin1"), encoding).text : given);
}

export function chunkOf(runtime: Runtime, code: string): ReturnType<Compiler> {
  return new Function("runtime", code)(runtime);
}

/** `analysed` may have a source's analysis already. */
export function createCompiler(
  runtime: Runtime,
  options: LanguageOptions & Surroundings,
  analysed?: (source: Source) => Analysis | undefined,
): Compiler {
  const dsl = options.dsl === "auto" ? undefined : options.dsl;
  const form = { format: "function", hasTicks: options.hasTicks } as const;
  let hasOwnClass = false;
  let usesLava = false;
  let { reflectiveUses = [] } = options;

  function openLava(summaries: Summary[]): void {
    const addsFinalizers = summaries.some(({ flows }) => flows.strings.includes("OnRemove"));
    const needs = { reached: undefined, listedClasses: undefined, hasFinalizers: true, addsFinalizers };
    const steps = lavaSteps({ ...needs, lavaGlobals: lavaGlobalsOf(summaries) }, options.lavaShared === "instance");
    for (const [step, ...args] of steps) runtime[step](...args);
    usesLava = true;
  }

  function openDsls(summary: Summary): void {
    if (summary.dsls.includes("lava")) openLava([summary]);
    hasOwnClass ||= definesOwnClass(summary);
    if (wantsLuaClass(summary, usesLava) && !hasOwnClass && !summary.loads.some(namesClassModule))
      runtime.openLuaClass();
  }

  return (given, chunkName, { version, path }) => {
    const source = sourceOf(given, chunkName, path !== undefined, options);
    const copy = recogniseDslCopy(source.text, options.dsl);
    if (copy?.dsl === "lava") openLava([]);
    if (copy) return runtime.builtIn(copy.dsl === "lava" ? runtime.requireLava : runtime.requireLuaClass);
    const analysis = analysed?.(source) ?? analyse(source, { version, dsl });
    const { summary } = analysis;
    reflectiveUses = [...new Set([...reflectiveUses, ...summary.reflectiveUses])];
    const facts = aloneFacts([summary], true, reflectiveUses);
    const { code } = generate(analysis, facts, aloneOracle(summary, version, facts), form);
    openDsls(summary);
    return Object.assign(chunkOf(runtime, code), summary.isLavaClassFile && { isLavaClassFile: true });
  };
}
