// The build-time checks. Each reports only what the sources show for certain.
import { compareDiagnostics, type Diagnostic, placeIn, textOfBytes } from "../diagnostics";
import { Hierarchy } from "../program/hierarchy";
import type { Finding } from "./finding";
import { LoadOrder } from "./program/load-order";
import { checkLoads } from "./program/loads";
import { checkName } from "./program/names";
import { type CheckedFile, type CheckOptions, type Class, Program } from "./program/program";
import { checkReferences } from "./program/references";
import { checkVersionedReads } from "./program/versions";
import { isSilenced } from "./silence";
import { CHECKS } from "./styles";

export { fileFacts } from "./facts";
export type { FileFacts } from "./facts/types";
export { checkCodes } from "./finding";
export type { CheckedFile, CheckOptions };

/** The warnings for a whole program, in order of file and position. */
export function checkProgram(files: CheckedFile[], options: CheckOptions): Diagnostic[] {
  const program = new Program(files, options);
  const diagnostics: Diagnostic[] = [];
  for (const finding of findingsOf(program, options)) {
    const { source, facts, isLibrary } = program.files[finding.file ?? 0];
    if (!isLibrary && !isSilenced(finding, facts.silences, source)) diagnostics.push(diagnosticOf(finding, files));
  }
  return diagnostics.sort(compareDiagnostics);
}

function* findingsOf(program: Program, { explainClasses }: CheckOptions): Generator<Finding> {
  const hierarchy = new Hierarchy<Class, Program>(program);
  const order = new LoadOrder(program);
  if (!program.has("defines keywords")) yield* program.collect("findings");
  for (const owner of program.classes) {
    yield* checkName(owner, hierarchy, order);
    yield* checkReferences(owner, hierarchy, order);
  }
  for (const checks of Object.values(CHECKS)) yield* checks.whole?.(hierarchy) ?? [];
  yield* checkLoads(program);
  yield* checkVersionedReads(program);
  yield* program.collect("unsupportedCalls");
  if (explainClasses) yield* program.collect("plainTables");
}

function diagnosticOf({ code, message, help, related, file = 0, range }: Finding, files: CheckedFile[]): Diagnostic {
  return {
    code,
    severity: "warning",
    message: textOfBytes(message),
    ...placeIn(files[file].source, ...range),
    related: related?.map((other) => ({
      message: textOfBytes(other.message),
      ...placeIn(files[other.file ?? file].source, ...other.range),
    })),
    help: textOfBytes(help),
  };
}
