// Bundles the package into lib/: the CLI and API, the runtime, and the compiler that `load` uses.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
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
    run: "src/run/main.ts",
    index: "src/index.ts",
    plugin: "src/plugin.ts",
    jest: "src/jest.ts",
  },
  outdir: "lib",
  platform: "node",
  packages: "external",
  splitting: true,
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
  // With `require`, esbuild wraps each module in a function, so nothing runs until the first `load`.
  stdin: {
    contents: 'export default (...args) => require("./src/load/compiler").createCompiler(...args);',
    resolveDir: root,
  },
  outfile: "lib/compiler.js",
  platform: "browser",
  minify: true,
  plugins: [browserSafe],
};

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
  const results = await Promise.all([tool, runtime, compiler].map((bundle) => build({ ...common, ...bundle })));
  const [toolFiles, [{ path, text }], compilerFiles] = results.map(({ outputFiles }) => outputFiles);
  const runtimeFile = { path, text: pinRuntime(text) };
  publish([...(await runtimeIndexFiles(runtimeFile)), runtimeFile, ...toolFiles, ...compilerFiles]);
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) throw error;
  process.exit(1);
}
