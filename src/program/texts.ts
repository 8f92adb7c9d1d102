// The constant strings that a program gives to `load`, which are compiled with the rest of it.
import { shortSource } from "../../runtime/modules/short-source";
import { dialectOf } from "../../runtime/core/dialect";
import { analyse, type AnalyseOptions, type Analysis } from "../frontend/analysis";
import { LuaSyntaxError } from "../frontend/parse";
import { Source } from "../frontend/source";
import type { Summary } from "../frontend/summary";
import type { ProgramFile } from "./sources";

const MOST_TEXTS = 200;

export class LoadedText implements ProgramFile {
  readonly copyOf = undefined;
  readonly analysis: Analysis | undefined;
  /** What `load` says of it, if it is not valid Lua. */
  readonly problem: string | undefined;

  constructor(
    readonly text: string,
    readonly chunkName: string,
    options: AnalyseOptions,
  ) {
    const name = shortSource(chunkName, dialectOf(options.version));
    try {
      this.analysis = analyse(new Source(name, text), options);
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
      this.problem = `${name}:${error.line}: ${error.message}`;
    }
  }

  get summary(): Summary | undefined {
    return this.analysis?.summary;
  }
}

export class LoadedTexts {
  private readonly known = new Map<string, LoadedText>();

  constructor(private readonly options: AnalyseOptions) {}

  /** Undefined for bytecode, for text that uses a DSL, and once there are too many. */
  of(text: string, chunkName: string): LoadedText | undefined {
    const key = `${chunkName.length} ${chunkName}${text}`;
    if (text[0] === "\x1b" || (!this.known.has(key) && this.known.size === MOST_TEXTS)) return undefined;
    if (!this.known.has(key)) this.known.set(key, new LoadedText(text, chunkName, this.options));
    const loaded = this.known.get(key)!;
    return loaded.summary?.dsls.length ? undefined : loaded;
  }
}
