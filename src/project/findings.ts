import { existsSync } from "node:fs";
import { checkProgram } from "../checks";
import { type Diagnostic, compareDiagnostics } from "../diagnostics";
import type { ResolvedOptions } from "../shared/options";
import { nameConflicts } from "../link/conflicts";
import type { Unit } from "./unit";

/** A library's file is named with its folder, so that the user can find it. */
function ownDiagnostics({ file, diagnostics }: Unit): Diagnostic[] {
  if (!file.root.isLibrary) return diagnostics;
  return diagnostics.map((diagnostic) => ({ ...diagnostic, file: `${file.root.prefix}/${file.name}` }));
}

function crossFileChecks(units: Unit[], { lua, cwd, modules, explainClasses }: ResolvedOptions): Diagnostic[] {
  const files = units.map(({ source, description, file }) => ({
    source,
    facts: description?.checkFacts,
    path: file.path,
    isLibrary: file.root.isLibrary,
  }));
  return checkProgram(files, { version: lua, cwd, modules: Object.keys(modules), exists: existsSync, explainClasses });
}

/** Every error and warning about these files, in order. */
export function findings(units: Unit[], settings: ResolvedOptions): Diagnostic[] {
  return [...units.flatMap(ownDiagnostics), ...nameConflicts(units), ...crossFileChecks(units, settings)]
    .sort(compareDiagnostics)
    .map((diagnostic) => (settings.strict ? { ...diagnostic, severity: "error" } : diagnostic));
}
