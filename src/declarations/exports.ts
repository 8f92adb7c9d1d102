// The JavaScript that exports what a file defines.
import { exportsOf, type Export } from "./export-names";
import type { DeclaredProgram } from "./program";
import type { Member, ModuleRecord } from "./record";
import { agreedSignatures } from "./self-signatures";
import { STYLES } from "./styles";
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
    imports.add(exported.kind === "field" ? "exportField" : "exportGlobal");
    if (exported.kind === "class" && exported.field) imports.add("exportField");
    lines.push(`const $${name} = ${valueOf(exported)};`);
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

function valueOf(exported: Export): string {
  if (exported.kind === "namespace") return `exportGlobal(${quote(exported.path)})`;
  if (exported.kind === "field") return fieldValue(exported.member);
  const { record, field } = exported;
  return `exportGlobal(${quote(record.fullName)})${field ? ` ?? ${fieldValue(field)}` : ""}`;
}

function fieldValue({ name, takesSelf }: Member): string {
  return `exportField(result, ${quote(name)}${takesSelf === undefined ? "" : `, ${takesSelf}`})`;
}

/** For the program module: where to find the classes that other files need, and how to call what any file defines. */
export function emitClassFiles(program: DeclaredProgram): GeneratedCode {
  const imports = new Set<string>();
  let code = "";
  for (const [dsl, { loader }] of Object.entries(STYLES)) {
    const needed = program.neededClasses(dsl);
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
  const hints = {
    hintSignatures: signatureArguments(modules),
    hintColonCalls: own.size + inherited.size === 0 ? "" : `${quoteAll([...own])}, ${quoteAll([...inherited])}`,
    hintStatics: byClass("functions"),
    hintSeveralResults: byClass("tuples"),
  };
  return Object.entries(hints).filter(([, args]) => args !== "");
}
