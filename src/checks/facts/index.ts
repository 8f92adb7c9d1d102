import type { Analysis } from "../../frontend/analysis";
import type { Statement } from "../../frontend/ast";
import { Keywords } from "../../frontend/classes/keywords";
import { STYLES } from "../../frontend/classes/styles";
import { readSilences } from "../silence";
import { CHECKS } from "../styles";
import { classFacts } from "./classes";
import { plainTables } from "./plain-tables";
import type { FileFacts } from "./types";
import { unsupportedCalls } from "./unsupported";
import { Usage } from "./usage";

/** Everything that the checks need from one file. It changes only when the file does. */
export function fileFacts(analysis: Analysis): FileFacts {
  const { source, chunk, scopes, classes, dsls } = analysis;
  const keywords = analysis.keywords ?? (dsls.length > 0 ? new Keywords(chunk, scopes) : undefined);
  const facts = keywords ? classes.map((model) => classFacts(model, keywords)) : [];
  const read = dsls.map((dsl) => CHECKS[dsl].read(analysis, keywords!, facts));
  const usage = new Usage({ ...analysis, keywords }, new Set(read.flatMap(({ memberCalls = [] }) => memberCalls)));
  return {
    dsls,
    rival: analysis.rival,
    classes: facts,
    onlyDeclares:
      classes.some(({ dsl }) => STYLES[dsl].classFiles) ||
      chunk.body.every((statement) => isDeclaration(statement, keywords)),
    findings: read.flatMap(({ findings }) => findings),
    silences: readSilences(chunk.comments, source),
    assignments: usage.assignments,
    possibleNames: [...usage.possibleNames, ...read.flatMap(({ possibleNames = [] }) => possibleNames)],
    computed: usage.computed,
    removed: usage.removed,
    instantiations: usage.instantiations,
    loads: usage.loads,
    basePaths: usage.basePaths,
    versionedReads: usage.versionedReads.unguarded(),
    unsupportedCalls: unsupportedCalls(analysis),
    plainTables: plainTables(analysis),
    escapes: [...usage.escapes],
  };
}

function isDeclaration(statement: Statement, keywords: Keywords | undefined): boolean {
  if (statement.type !== "CallStatement") return /^(Local|Return)Statement$|^Function/.test(statement.type);
  let callee = statement.expression.base;
  while (callee.type === "CallExpression") callee = callee.base;
  return ["class", "extends", "namespace", "import", "require"].includes(keywords?.nameOf(callee) ?? "");
}
