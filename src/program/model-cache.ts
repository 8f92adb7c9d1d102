// Most edits inside a function change nothing about how values move, so the last analysis still holds.
import type { Summary } from "../frontend/summary";
import { modelOf, type Model } from "./model";
import type { ProgramFile, ProgramSources } from "./sources";

/** All that the analysis reads of a file. Offsets serve only to say why it gave up. */
function essenceOf({ flows, ...rest }: Summary): string {
  const withoutOffsets = (key: string, value: unknown): unknown => (key === "offset" ? undefined : value);
  return JSON.stringify([flows.code.join(), flows.strings, flows.cellCount, rest], withoutOffsets);
}

function isAlike(file: ProgramFile, other: ProgramFile): boolean {
  if (!file.summary || !other.summary) return file.summary === other.summary && file.copyOf === other.copyOf;
  return file === other || essenceOf(file.summary) === essenceOf(other.summary);
}

/** For programs whose every file is an entry, and whose options stay the same. */
export class ModelCache {
  private last: { key: string; analysed: ProgramFile[]; files: ProgramFile[]; model: Model } | undefined;

  /** `paths` are the files' own, in order. `analysis` stays the same object for as long as the answers do. */
  get(sources: ProgramSources, paths: string[]): { model: Model; analysis: object } {
    const { files } = sources;
    const key = JSON.stringify([paths, [...sources.severalResults]]);
    if (this.last?.key === key && files.every((file, i) => isAlike(file, this.last!.files[i]))) {
      this.last.files = files;
      return { model: renamed(this.last.model, this.last.analysed, files), analysis: this.last.model };
    }
    // Lets the old analysis go before the new one grows.
    this.last = undefined;
    const model = modelOf(sources);
    // Compiling a loaded text uses its tree up.
    if (!model.isLocal && model.needs.texts.length === 0) this.last = { key, analysed: files, files, model };
    return { model, analysis: model };
  }
}

function renamed(model: Model, before: ProgramFile[], after: ProgramFile[]): Model {
  const older = new Map(after.map((file, i) => [file, before[i]]));
  const newer = new Map(before.map((file, i) => [file, after[i]]));
  return {
    ...model,
    oracleFor: (file) => model.oracleFor(older.get(file)!),
    classLoaderOf: (file) => model.classLoaderOf(older.get(file)!),
    isOnlyModule: (file) => model.isOnlyModule(older.get(file)!),
    loadsOf: (file) => [...model.loadsOf(older.get(file)!)!].map((loaded) => newer.get(loaded)!),
  };
}
