// A file guesses by itself which of its tables are classes. Where the whole program knows better, it is read again.
import { loadPathsOf } from "../link/loads";
import { ClassVerdicts } from "../program/hierarchy";
import type { Unit } from "./unit";

export function reviseClasses(units: Unit[]): Unit[] {
  const files = units.flatMap((unit) =>
    unit.description ? { unit, tables: unit.description.record.tables, paths: loadPathsOf(unit.file) } : [],
  );
  const corrections = new Map([...new ClassVerdicts(files).corrections()].map(([{ unit }, each]) => [unit, each]));
  return units.map((unit) => (corrections.has(unit) ? unit.revised(corrections.get(unit)!) : unit));
}
