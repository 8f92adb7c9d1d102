// The JavaScript that exports what a file defines.
import type { ClassIndex } from "./class-index";
import { exportsOf, type Export } from "./export-names";
import type { ModuleRecord } from "./record";
import { quote, quoteAll } from "./text";

export interface GeneratedCode {
  /** The runtime's names that `code` uses. */
  imports: string[];
  code: string;
}

/** The body of `X.js`. `run` is an expression that runs the file once and gives its result. */
export function emitExports(record: ModuleRecord, run: string): GeneratedCode {
  const exports = exportsOf(record);
  const imports = new Set(["importLua", "toJs"]);
  const lines = [`const result = importLua(import.meta.url, () => ${run}${hintsOf(record)});`];
  // The prefix keeps the author's names clear of reserved words and of this module's own.
  for (const [name, exported] of exports) {
    imports.add(exported.kind === "field" ? "exportField" : "exportGlobal");
    lines.push(`const $${name} = ${valueOf(exported)};`);
  }
  if (exports.size > 0)
    lines.push(`export { ${[...exports.keys()].map((name) => `$${name} as ${name}`).join(", ")} };`);
  lines.push(`export default ${record.result ? "toJs(result)" : "undefined"};`);
  if (!record.result) imports.delete("toJs");
  return { imports: [...imports], code: `${lines.join("\n")}\n` };
}

function hintsOf({ classes, eagerNeeds, methods, functions }: ModuleRecord): string {
  const lists = Object.entries({ parents: eagerNeeds, methods, functions }).filter(([, names]) => names.length > 0);
  const hints = lists.map(([key, names]) => `${key}: ${quoteAll(names)}`);
  if (classes.length > 0) hints.unshift("hasClasses: true");
  return hints.length === 0 ? "" : `, { ${hints.join(", ")} }`;
}

function valueOf(exported: Export): string {
  if (exported.kind === "namespace") return `exportGlobal(${quote(exported.path)})`;
  if (exported.kind === "field") {
    const { name, takesSelf } = exported.member;
    return `exportField(result, ${quote(name)}${takesSelf === undefined ? "" : `, ${takesSelf}`})`;
  }
  const { fullName, members } = exported.record;
  const functions = members.filter((member) => member.isStatic && !member.type).map(({ name }) => name);
  return `exportGlobal(${quote(fullName)}${functions.length === 0 ? "" : `, ${quoteAll([...new Set(functions)])}`})`;
}

/** For the program module: where to find the classes that other files need. */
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
  return { imports: [...imports], code };
}
