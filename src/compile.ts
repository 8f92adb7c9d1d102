// The pipeline for one file: `analyse` it, and once there is a model of the program, `generate` its JavaScript.
import { emitChunk, type EmitOptions, type Emitted } from "./emit/chunk";
import type { Analysis } from "./frontend/analysis";
import { type Given, lowerFile } from "./lowering";
import { addTicks } from "./lowering/ticks";
import { Knowledge, type Oracle, type ProgramFacts } from "./program";

export { analyse, type AnalyseOptions, type Analysis } from "./frontend/analysis";
export type { Load, Summary } from "./frontend/summary";
export type { EmitOptions, Emitted };

/** `hasTicks` lets a time limit stop the code. */
export type GenerateOptions = EmitOptions & { hasTicks?: boolean; given?: Given };

export function generate(analysis: Analysis, facts: ProgramFacts, oracle: Oracle, options: GenerateOptions): Emitted {
  const wantsMap = options.format === "module" && options.sourceMap === true;
  const knowledge = new Knowledge(facts, oracle, analysis.places, analysis.scopes);
  const lowered = lowerFile(analysis, knowledge, wantsMap, options.given);
  if (options.hasTicks) addTicks(lowered.bind, lowered.names);
  return emitChunk(lowered, analysis.source, options);
}
