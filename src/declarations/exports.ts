// The JavaScript that exports what a file defines.
import type { ClassIndex } from "./class-index";
import { exportsOf, type Export } from "./export-names";
import type { ModuleRecord } from "./record";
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
    imports.add(exported.kind === "field" ? "exportField" : "exportGlobal");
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
  if (exported.kind === "field") {
    const { name, takesSelf } = exported.member;
    return `exportField(result, ${quote(name)}${takesSelf === undefined ? "" : `, ${takesSelf}`})`;
  }
  return `exportGlobal(${quote(exported.record.fullName)})`;
}

/** For the program module: where to find the classes that other files need, and how to call what any file defines. */
export function emitClassFiles(index: ClassIndex): GeneratedCode {
  const imports = new Set<string>();
  let code = "";
  for (const dsl of ["lava", "lua-class"]) {
    const needed = index.neededClasses(dsl);
    if (needed.length === 0) continue;
    const files = needed.map(({ record, module }) => `  [${quote(record.fullName)}, ${quote(module.name)}],\n`);
    const loader = dsl === "lava" ? ", loadLavaClass" : "";
    imports.add("registerClassFiles").add("runEntry");
    if (loader) imports.add("loadLavaClass");
    code += `registerClassFiles([\n${files.join("")}], (path) => runEntry(path, ""${loader}));\n`;
  }
  for (const [hint, args] of programHints(index.modules)) {
    imports.add(hint);
    code += `${hint}(${args});\n`;
  }
  return { imports: [...imports], code };
}

/** Calls to the runtime, as names and arguments. JavaScript can reach a file's functions without importing that file. */
function programHints(modules: ModuleRecord[]): [string, string][] {
  const classes = modules.flatMap((module) => module.classes);
  const byClass = (key: "functions" | "tuples"): string => {
    const listed = classes.filter((record) => record[key].length > 0);
    const lines = listed.map((record) => `  [${quote(record.fullName)}, ${quoteAll(record[key])}],\n`);
    return lines.length === 0 ? "" : `[\n${lines.join("")}]`;
  };
  const hints = {
    hintSignatures: signatureArguments(modules),
    hintStatics: byClass("functions"),
    hintSeveralResults: byClass("tuples"),
  };
  return Object.entries(hints).filter(([, args]) => args !== "");
}
