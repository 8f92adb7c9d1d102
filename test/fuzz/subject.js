// Our side of the comparison. It links a program as a build does, but in memory and with a runtime of its own.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script, createContext } from "node:vm";
import { buildSync } from "esbuild";

const TIME_LIMIT_MS = 5000;
const LANGUAGE = { lua: "5.4", dsl: "auto", lavaShared: "file", modules: {} };
const COMPILER = `
  export * from "./src/compile";
  export * from "./src/frontend/source";
  export * from "./src/libraries";
  export * from "./src/load/compiler";
  export * from "./src/load/dsl-setup";
  export * from "./src/link/needs";`;

function bundle(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) };
  const options = { stdin, bundle: true, format: "esm", platform: "node", mainFields: ["main"], write: false };
  const [{ text }] = buildSync({ ...options, banner: { js: '"use strict";' } }).outputFiles;
  // A function's body can be run afresh for each program, which a module cannot.
  return text
    .replace(
      /^import (\{.*\}) from (".*");$/gm,
      (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = require(${from});`,
    )
    .replace(/^export (\{[^}]*\});$/m, (_, names) => `return ${names.replace(/(\S+) as (\w+)/g, "$2: $1")};`);
}

let bundles;

/** The text of the compiler and of the runtime. */
export function sources() {
  return (bundles ??= { compiler: bundle(COMPILER), runtime: bundle('export * from "./runtime";') });
}

const timer = { script: new Script("run()"), context: createContext({}) };

function withTimeLimit(run) {
  timer.context.run = run;
  return timer.script.runInContext(timer.context, { timeout: TIME_LIMIT_MS });
}

function link(compiler, runtime, files) {
  const analyses = Object.entries(files).map(([name, text]) =>
    compiler.analyse(new compiler.Source(name, text), { version: "5.4" }),
  );
  const units = analyses.map(({ source: { name }, summary }) => ({
    file: { root: { prefix: "" }, name, path: name },
    description: { summary },
  }));
  const needs = compiler.needsOf(units, LANGUAGE);
  const facts = compiler.programFacts(
    analyses.map(({ summary }) => summary),
    needs,
  );
  const chunkOf = (analysis) =>
    new Function("runtime", compiler.generate(analysis, facts, { format: "function" }).code)(runtime);
  const chunks = Object.fromEntries(analyses.map((analysis) => [analysis.source.name, chunkOf(analysis)]));
  runtime.openPositions();
  runtime.startProgram("5.4");
  for (const name of needs.compiler ? compiler.allInstallers("5.4") : compiler.installersFor(needs, "5.4"))
    runtime[name]();
  runtime.registerFiles(chunks);
  runtime.registerModules({ lava: runtime.requireLava, class: runtime.requireLuaClass });
  if (needs.compiler) runtime.registerCompiler(() => compiler.createCompiler(runtime, LANGUAGE));
  if (needs.dsls.has("lava")) for (const [step, ...args] of compiler.lavaSteps(needs, LANGUAGE)) runtime[step](...args);
  if (needs.dsls.has("lua-class")) runtime.openLuaClass();
  return runtime.instantiate(chunks["main.lua"]);
}

/** Gives a function from a program's files to what it prints. `prepare(runtime)` runs just before the program. */
export function createSubject(texts = sources()) {
  const compiler = new Function("require", texts.compiler)(createRequire(import.meta.url));
  // Without `process` and timers, a runtime leaves nothing behind.
  const createRuntime = new Function("globalThis", "setTimeout", texts.runtime).bind(undefined, {}, () => ({}));
  return (files, prepare) => {
    const runtime = createRuntime();
    let output = "";
    const print = {
      $print(...values) {
        output += `${values.map((value) => runtime.display(value)).join("\t")}\n`;
        return runtime.none;
      },
    }.$print;
    try {
      withTimeLimit(() => {
        const main = link(compiler, runtime, files);
        runtime.globals.$print = print;
        prepare?.(runtime);
        runtime.protection.handler = null;
        try {
          main();
        } catch (thrown) {
          print("uncaught", runtime.errorValue(thrown));
        }
      });
    } catch (error) {
      const place = /\n +(at .*)/.exec(error.stack)?.[1];
      output += error.line ? `invalid: line ${error.line}: ${error.message}\n` : `crashed: ${error} ${place}\n`;
    }
    return output;
  };
}
