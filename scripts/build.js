// Bundles the package into lib/: the CLI and API, the runtime, and the compiler that `load` uses.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { indexRuntime } from "./index-runtime.js";
import { pinRuntime } from "./pin-runtime.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const common = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
  write: false,
};

const tool = {
  entryPoints: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    plugin: "src/plugin.ts",
    jest: "src/jest.ts",
  },
  outdir: "lib",
  platform: "node",
  packages: "external",
  splitting: true,
};

const launchers = {
  entryPoints: { launch: "src/run/launch.ts", worker: "src/run/worker.ts" },
  outdir: "lib",
  outExtension: { ".js": ".cjs" },
  platform: "node",
  format: "cjs",
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);' },
};

// As src/run/code-cache.ts runs it.
const SCRIPT = { banner: '(function (module, require, outside) {\n"use strict";', footer: "})" };

const run = {
  entryPoints: ["src/run/main.ts"],
  outfile: "lib/run.script.js",
  platform: "node",
  format: "cjs",
  mainFields: ["module", "main"],
  banner: { js: SCRIPT.banner },
  footer: { js: SCRIPT.footer },
};

const builder = {
  ...run,
  entryPoints: ["src/project/builder.ts"],
  outfile: "lib/build.script.js",
  define: launchers.define,
  banner: { js: `${SCRIPT.banner}\nconst moduleUrl = require("node:url").pathToFileURL(module.filename);` },
};

// Not minified: the runtime finds library functions in stack frames by their names.
const runtime = { entryPoints: ["runtime/index.ts"], outfile: "lib/runtime.js", platform: "neutral" };

const BROWSER_SAFE_MODULES = {
  // Only files from disk are decoded, and only Node has those.
  "node:buffer": 'export const { Buffer, isUtf8 } = globalThis.process?.getBuiltinModule?.("node:buffer") ?? {};',
};

const browserSafe = {
  name: "browser-safe",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:buffer$/ }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: BROWSER_SAFE_MODULES[path] }));
  },
};

const compiler = {
  stdin: { contents: 'export { createCompiler } from "./src/load/compiler";', resolveDir: root },
  // V8 would parse the body of an IIFE twice.
  format: "cjs",
  outfile: "lib/compiler.js",
  platform: "browser",
  minify: true,
  plugins: [browserSafe],
};

/** Even code that never runs is slow to parse, so the compiler stays a string until the first `load`. */
function deferred({ path, text }) {
  const body = JSON.stringify(`"use strict";${text}return module.exports;`);
  return {
    path,
    text: `const text = ${body};\nlet compiler;\nexport default (...args) => (compiler ??= new Function("module", text)({})).createCompiler(...args);\n`,
  };
}

/** Only an export that can change gets a getter, as hundreds of them are slow to define. `pinRuntime` copied the rest. */
async function runtimeScript({ text }) {
  const start = text.lastIndexOf("export {");
  const properties = [...text.slice(start).matchAll(/(\S+) as (\S+),/g)].map(([, local, name]) =>
    local === `${name}$` ? `${name}: ${local}` : `get ${name}() { return ${local}; }`,
  );
  const body = `${text.slice(0, start)}module.exports = { ${properties.join(", ")} };`;
  const define = { "Reflect.apply": "outside.apply", "Reflect.construct": "outside.construct" };
  const { code } = await transform(body, { define, ...SCRIPT });
  return { path: join(root, "lib", "runtime.script.js"), text: code };
}

/** One character beyond Latin-1, even in a comment, makes V8 hold and scan two bytes for each. */
function inAscii(text) {
  return text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function isCurrent({ path, text }) {
  return existsSync(path) && readFileSync(path, "utf8") === text;
}

/** Indexing takes longer than bundling, so it is done only for a changed runtime. */
async function runtimeIndexFiles(runtimeFile) {
  const path = join(root, "lib", "runtime.json");
  if (isCurrent(runtimeFile) && existsSync(path)) return [];
  return [{ path, text: JSON.stringify(await indexRuntime(runtimeFile.text)) }];
}

/** Leaves unchanged files alone, so a luaclassc that is running from lib/ is not disturbed. */
function publish(files) {
  const folder = join(root, "lib");
  mkdirSync(folder, { recursive: true });
  for (const file of files) if (!isCurrent(file)) writeFileSync(file.path, file.text);
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    if (path.endsWith(".js") && !files.some((file) => file.path === path)) rmSync(path);
  }
}

try {
  const results = await Promise.all(
    [runtime, compiler, run, builder, tool, launchers].map((bundle) => build({ ...common, ...bundle })),
  );
  const [[{ path, text }], [compilerFile], [runFile], [builderFile], ...toolFiles] = results.map(
    ({ outputFiles }) => outputFiles,
  );
  const runtimeFile = { path, text: inAscii(pinRuntime(text)) };
  publish([
    ...(await runtimeIndexFiles(runtimeFile)),
    runtimeFile,
    await runtimeScript(runtimeFile),
    ...toolFiles.flat(),
    ...[runFile, builderFile].map((file) => ({ path: file.path, text: inAscii(file.text) })),
    deferred(compilerFile),
    { path: join(root, "lib", ".npmignore"), text: "*.cache*\n" },
  ]);
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) throw error;
  process.exit(1);
}
