// The whole pipeline: `analyse` each file, merge their summaries with `programFacts`, then `generate` each file.
import { emitChunk, type EmitOptions, type Emitted } from "./emit/chunk";
import type { Analysis } from "./frontend/analysis";
import type { ProgramFacts } from "./frontend/facts/program";
import { lowerFile } from "./lowering";

export { analyse, type AnalyseOptions, type Analysis } from "./frontend/analysis";
export { programFacts, type OutsideFacts, type ProgramFacts } from "./frontend/facts/program";
export type { Load, Summary } from "./frontend/facts/summary";
export type { EmitOptions, Emitted };

export function generate(analysis: Analysis, facts: ProgramFacts, options: EmitOptions): Emitted {
  const wantsMap = options.format === "module" && options.sourceMap === true;
  return emitChunk(lowerFile(analysis, facts, wantsMap), analysis.source, options);
}
