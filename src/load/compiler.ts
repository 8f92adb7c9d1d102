// Compiles Lua while a program runs, for `load` and for files outside the build. It also runs in browsers.
import type * as RuntimeModule from "../../runtime";
import { type Analysis, type Summary, analyse, generate } from "../compile";
import type { Dsl } from "../frontend/classes/model";
import { DSLS, STYLES } from "../frontend/classes/styles";
import { decodeSource } from "../frontend/decode";
import { Source } from "../frontend/source";
import { type ReflectiveUse, reflectionFor } from "../frontend/summary/reflection";
import { classModulesOf, definesOwnClass, dslsWantedBy, offeredTo } from "../program/dsl-use";
import { aloneFacts, aloneOracle } from "../program/alone";
import { SET_UP } from "../program/setup";
import type { LanguageOptions } from "../shared/options";
import { recogniseDslCopy } from "../shared/dsl-copy";
import { constantChunkOf } from "./constants";
import { Shapes } from "./shapes";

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
  const shapes = new Shapes(runtime, options);
  let hasOwnClass = false;
  const opened: Dsl[] = [];
  let { reflectiveUses = [] } = options;

  function open(dsl: Dsl, summaries: Summary[]): void {
    const addsFinalizers = summaries.some(({ flows }) => flows.strings.includes("OnRemove"));
    const needs = { reached: undefined, listedClasses: undefined, hasFinalizers: true, addsFinalizers };
    for (const [step, ...args] of SET_UP[dsl].steps({ ...needs, offered: offeredTo(summaries, [dsl]) }, options))
      runtime[step](...args);
    if (!opened.includes(dsl)) opened.push(dsl);
  }

  function openDsls(summary: Summary): void {
    hasOwnClass ||= definesOwnClass(summary);
    const mayHaveOwn = hasOwnClass || classModulesOf(summary).length > 0;
    for (const { name } of DSLS) if (dslsWantedBy(summary, opened, mayHaveOwn).includes(name)) open(name, [summary]);
  }

  return (given, chunkName, { version, path }) => {
    const source = sourceOf(given, chunkName, path !== undefined, options);
    const { describesFunctions, ...deeper } = reflectionFor(reflectiveUses);
    const mayBeLight = path === undefined && !Object.values(deeper).includes(true);
    const light =
      mayBeLight &&
      (constantChunkOf(runtime, source, version, describesFunctions) ??
        (!describesFunctions && shapes.chunkOf(source, version)));
    if (light) return light;
    const copy = recogniseDslCopy(source.text, options.dsl);
    if (copy && STYLES[copy.dsl].classFiles) open(copy.dsl, []);
    if (copy) return runtime.builtIn(runtime[STYLES[copy.dsl].loader]);
    const analysis = analysed?.(source) ?? analyse(source, { version, dsl });
    const { summary } = analysis;
    reflectiveUses = [...new Set([...reflectiveUses, ...summary.reflectiveUses])];
    const facts = aloneFacts([summary], true, reflectiveUses);
    const { code } = generate(analysis, facts, aloneOracle(summary, version, facts), form);
    openDsls(summary);
    return Object.assign(chunkOf(runtime, code), summary.classFileOf && { isClassFile: true });
  };
}
