// The JavaScript that exports what a file defines.
import { DSLS } from "../frontend/classes/styles";
import { exportsOf, type Export } from "./export-names";
import type { DeclaredProgram } from "./program";
import type { ClassRecord, Member, ModuleRecord } from "./record";
import { agreedSignatures } from "./self-signatures";
import { quote, quoteAll } from "./text";

export interface GeneratedCode {
  /** The runtime's names that `code` uses. */
  imports: string[];
  code: string;
}

/** Expressions that the body of `X.js` is written around. */
export interface EntryParts {
  /** Runs the file once and gives its result. */
  run: string;
  /** Of the main script, if the module is that. */
  url: string;
  /** What shows that the module ends a script. Undefined if it can never be the main script. */
  ending: string | undefined;
}

/** The body of `X.js`. */
export function emitExports(record: ModuleRecord, { run, url, ending }: EntryParts): GeneratedCode {
  const exports = exportsOf(record);
  const imports = new Set(["importLua"]);
  const { classes, eagerNeeds } = record;
  if (eagerNeeds.length > 0) imports.add("afterParents");
  const start = eagerNeeds.length > 0 ? `afterParents(${quoteAll(eagerNeeds)}, () => ${run})` : `() => ${run}`;
  const lines = [`const result = importLua(${url}, ${start}${classes.length > 0 ? ", true" : ""});`];
  // Where the program's files disagree on a signature, the one that is imported decides.
  const signatures = signatureArguments([record]);
  if (signatures !== "") {
    imports.add("hintSignatures");
    lines.unshift(`hintSignatures(${signatures});`);
  }
  // The prefix keeps the author's names clear of reserved words and of this module's own.
  for (const [name, exported] of exports) {
    lines.push(`const $${name} = ${valueOf(exported, record.name, imports)};`);
  }
  if (exports.size > 0)
    lines.push(`export { ${[...exports.keys()].map((name) => `$${name} as ${name}`).join(", ")} };`);
  const converter = ending ? "exportResult" : "toJs";
  const args = [...(ending ? [ending] : []), record.result ? "result" : "undefined"];
  lines.push(`export default /* @__PURE__ */ ${converter}(${args.join(", ")});`);
  imports.add(converter);
  return { imports: [...imports], code: `${lines.join("\n")}\n` };
}

function signatureArguments(modules: ModuleRecord[]): string {
  const { methods, functions } = agreedSignatures(modules.map(({ signatures }) => signatures));
  return methods.length + functions.length === 0 ? "" : `${quoteAll(methods)}, ${quoteAll(functions)}`;
}

function valueOf(exported: Export, file: string, imports: Set<string>): string {
  const call = (name: string, ...args: unknown[]): string => (imports.add(name), `${name}(${args.join(", ")})`);
  const fieldValue = ({ name, takesSelf }: Member): string =>
    call("exportField", "result", quote(name), ...(takesSelf === undefined ? [] : [takesSelf]));
  const tableValue = ({ fullName }: ClassRecord): string =>
    `/* @__PURE__ */ ${call("exportClass", quote(file), quote(fullName))}`;
  if (exported.kind === "namespace") return call("exportGlobal", quote(exported.path));
  if (exported.kind === "field") return fieldValue(exported.member);
  if (exported.kind === "table class") return tableValue(exported.record);
  const { record, field, table } = exported;
  const sources = [
    call("exportGlobal", quote(record.fullName)),
    field && fieldValue(field),
    table && tableValue(table),
  ];
  return sources.filter(Boolean).join(" ?? ");
}

/** For the program module: where to find the classes that other files need, and how to call what any file defines. */
export function emitClassFiles(program: DeclaredProgram): GeneratedCode {
  const imports = new Set<string>();
  let code = "";
  // Such a class can cross the border by any route, and before its own module is imported.
  if (program.modules.some(({ record }) => record.result && record.tableClasses.length > 0)) {
    imports.add("openClasses");
    code += "openClasses();\n";
  }
  for (const { name, classFiles } of DSLS) {
    const loader = classFiles?.loader;
    const needed = program.neededClasses(name);
    if (needed.length === 0) continue;
    const files = needed.map(({ fullName, module }) => `  [${quote(fullName)}, ${quote(module.record.name)}],\n`);
    imports.add("registerClassFiles").add("runEntry");
    if (loader) imports.add(loader);
    code += `registerClassFiles([\n${files.join("")}], (path) => runEntry(path, ""${loader ? `, ${loader}` : ""}));\n`;
  }
  for (const [hint, args] of programHints(program)) {
    imports.add(hint);
    code += `${hint}(${args});\n`;
  }
  return { imports: [...imports], code };
}

/** Calls to the runtime, as names and arguments. JavaScript can reach a file's functions without importing that file. */
function programHints(program: DeclaredProgram): [string, string][] {
  const modules = program.modules.map(({ record }) => record);
  const { own, inherited } = program.colonCalls;
  const classes = modules.flatMap((module) => module.classes);
  const byClass = (key: "functions" | "tuples"): string => {
    const listed = classes.filter((record) => record[key].length > 0);
    const lines = listed.map((record) => `  [${quote(record.fullName)}, ${quoteAll(record[key])}],\n`);
    return lines.length === 0 ? "" : `[\n${lines.join("")}]`;
  };
  const lateFields = classes.length > 0 ? modules.flatMap(({ lateFields }) => (lateFields ? [lateFields] : [])) : [];
  const hints = {
    hintLateFields: lateFields.length === 0 ? "" : quoteAll([...new Set(lateFields.flat())]),
    hintSignatures: signatureArguments(modules),
    hintColonCalls: own.size + inherited.size === 0 ? "" : `${quoteAll([...own])}, ${quoteAll([...inherited])}`,
    hintStatics: byClass("functions"),
    hintSeveralResults: byClass("tuples"),
  };
  return Object.entries(hints).filter(([, args]) => args !== "");
}
