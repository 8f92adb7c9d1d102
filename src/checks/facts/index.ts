import type { Analysis } from "../../frontend/analysis";
import type { Statement } from "../../frontend/ast";
import { Keywords } from "../../frontend/classes/keywords";
import { isLavaClass } from "../../frontend/classes/lava";
import { readSilences } from "../silence";
import { classFacts } from "./classes";
import { lavaFindings, memberCalls } from "./lava";
import { fieldsOf, namespaceBlocks, namespaceFindings } from "./lua-class";
import { plainTables } from "./plain-tables";
import type { FileFacts } from "./types";
import { unsupportedCalls } from "./unsupported";
import { Usage } from "./usage";

/** Everything that the checks need from one file. It changes only when the file does. */
export function fileFacts(analysis: Analysis): FileFacts {
  const { source, chunk, scopes, classes, dsls } = analysis;
  const keywords = analysis.keywords ?? (dsls.length > 0 ? new Keywords(chunk, scopes) : undefined);
  const lavaClasses = classes.filter(isLavaClass);
  const hasNamespaces = keywords && dsls.includes("lua-class") && source.text.includes("namespace");
  const namespaces = hasNamespaces ? namespaceBlocks(chunk, keywords) : [];
  const usage = new Usage({ ...analysis, keywords }, memberCalls(lavaClasses));
  return {
    dsls,
    mayBeLava: analysis.mayBeLava,
    classes: keywords ? classes.map((model) => classFacts(model, keywords, source)) : [],
    onlyDeclares: lavaClasses.length > 0 || chunk.body.every((statement) => isDeclaration(statement, keywords)),
    findings: keywords
      ? [
          ...lavaFindings(lavaClasses, keywords, source),
          ...namespaces.flatMap((block) => [...namespaceFindings(block, keywords)]),
        ]
      : [],
    silences: readSilences(chunk.comments, source),
    assignments: usage.assignments,
    possibleNames: [...usage.possibleNames, ...namespaces.flatMap(fieldsOf)],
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
