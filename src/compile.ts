// The pipeline for one file: `analyse` it, and once there is a model of the program, `generate` its JavaScript.
import { emitChunk, type EmitOptions, type Emitted } from "./emit/chunk";
import type { Analysis } from "./frontend/analysis";
import { lowerFile } from "./lowering";
import { Knowledge, type Oracle, type ProgramFacts } from "./program";

export { analyse, type AnalyseOptions, type Analysis } from "./frontend/analysis";
export type { Load, Summary } from "./frontend/summary";
export type { EmitOptions, Emitted };

export function generate(analysis: Analysis, facts: ProgramFacts, oracle: Oracle, options: EmitOptions): Emitted {
  const wantsMap = options.format === "module" && options.sourceMap === true;
  const knowledge = new Knowledge(facts, oracle, analysis.places, analysis.scopes);
  return emitChunk(lowerFile(analysis, knowledge, wantsMap), analysis.source, options);
}
