// A program that carries the compiler need not start it for the texts that its sources spell out for `load`.
import { dialectOf } from "../../runtime/core/dialect";
import type { ReadyText } from "../../runtime/modules/compiler";
import { shortSource } from "../../runtime/modules/short-source";
import { analyse, generate } from "../compile";
import { Source } from "../frontend/source";
import type { ReflectiveUse } from "../frontend/summary/reflection";
import { aloneFacts, aloneOracle } from "../program/alone";
import { definesOwnClass } from "../program/dsl-use";
import { recogniseDslCopy } from "../shared/dsl-copy";
import type { ResolvedOptions } from "../shared/options";
import type { LinkUnit, Outputs } from "./inputs";
import type { ModuleText } from "./module-text";
import { READY_TEXTS_FILE, RUNTIME_FILE } from "./names";
import { GENERATED_COMMENT, quote } from "./text";
import { UnitCache } from "./unit-cache";

const STAND_IN_NAME = "the name of a ready text";

export function reflectiveUsesIn(units: LinkUnit[]): ReflectiveUse[] {
  return [...new Set(units.flatMap(({ summary }) => summary?.reflectiveUses ?? []))];
}

export class ReadyTexts {
  private readonly compiled = new UnitCache<string[]>();

  constructor(private readonly options: ResolvedOptions) {}

  /** Gives the module that holds them, if there are any, and has `program` register them. */
  link(units: LinkUnit[], program: ModuleText): Outputs {
    const uses = reflectiveUsesIn(units);
    const rows = units.flatMap((unit) => this.compiled.get(unit, uses.join(), () => this.rowsOf(unit, uses)));
    if (rows.length === 0) return new Map();
    const runtime = program.importAs("* as ", "runtime", `./${RUNTIME_FILE}`);
    program.run("registerReadyTexts", program.importAs("", "texts", `./${READY_TEXTS_FILE}`), runtime);
    return new Map([[READY_TEXTS_FILE, `${GENERATED_COMMENT}\nexport default [\n${[...new Set(rows)].join("")}];\n`]]);
  }

  private rowsOf({ summary }: LinkUnit, uses: ReflectiveUse[]): string[] {
    return (summary?.loads ?? []).flatMap(({ function: loader, argument }) => {
      const ready = argument && /^load(string)?$/.test(loader) && this.ready(argument, uses);
      return ready ? `  ${quote(ready)},\n` : [];
    });
  }

  /** Code that states a position has the chunk's name in it, and so serves only for the name that `load` assumes. */
  private ready(text: string, uses: ReflectiveUse[]): ReadyText | undefined {
    const code = this.compile(new Source(STAND_IN_NAME, text), uses);
    if (code === undefined || code.split(STAND_IN_NAME).length === 2) return code === undefined ? code : [text, code];
    const name = shortSource(text, dialectOf(this.options.lua));
    return [text, this.compile(new Source(name, text), uses)!, name];
  }

  /** The code that `load` would make. Undefined if it would do more, or fail. */
  private compile(source: Source, uses: ReflectiveUse[]): string | undefined {
    const { lua: version, dsl, allowScripts: hasTicks } = this.options;
    if (recogniseDslCopy(source.text, dsl)) return undefined;
    try {
      const analysis = analyse(source, { version, dsl: dsl === "auto" ? undefined : dsl });
      const { summary } = analysis;
      if (summary.dsls.length > 0 || summary.classFileOf || definesOwnClass(summary)) return undefined;
      if (!summary.reflectiveUses.every((use) => uses.includes(use))) return undefined;
      const facts = aloneFacts([summary], true, uses);
      return generate(analysis, facts, aloneOracle(summary, version, facts), { format: "function", hasTicks }).code;
    } catch {
      // The text may never be loaded. If it is, the compiler reports its fault then.
      return undefined;
    }
  }
}
