// Bundled output behaves like the output folder itself.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { node, root } from "../support/cli.js";
import { runAsConsumer } from "../support/consumer.js";

const LIBRARY = `local M = {}
function M.fib(n) if n < 2 then return n end return M.fib(n - 1) + M.fib(n - 2) end
local idle, busy
function idle(n) if n == 0 then return "done" end return busy(n - 1) end
function busy(n) if n < 0 then coroutine.yield() end return idle(n - 1) end
function M.spin() return idle(100000), coroutine.wrap(idle)(100000) end
function M.where()
  local info = debug.getinfo(1)
  return info.short_src .. ":" .. info.currentline .. ":" .. info.linedefined .. ":" .. info.what
end
function M:double()
  local factor = 2
  return self.nope * factor
end
function M.callNil() local t = {}
  t.missing(1) end
function M.misuse()
  local text = ("x"):rep({})
  return text
end
return M`;

const MAIN = `local function depth(n) if n == 0 then return 0 end return 1 + depth(n - 1) end
print(depth(100000), arg[1], ...)
error("the end")`;

const CHECKS = `const firstFrame = (action) => {
    try { action(); } catch (error) { return /([\\w.]+:\\d+):\\d+\\)?$/.exec(error.stack.split("\\n")[1])[1]; }
  };
  const seen = [lib.fib(10), lib.default.spin(), lib.where(), ...[lib.double, lib.callNil, lib.misuse].map(firstFrame)].join(" ");`;
const SEEN = "55 done,done lib.lua:8:7:Lua lib.lua:13 lib.lua:16 lib.lua:18";

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "src/lib.lua": LIBRARY,
  "src/main.lua": MAIN,
  "src/effect.lua": 'print("effect", ...)',
  "app.js": `import * as lib from "./dist/lib.js"; ${CHECKS} console.log(seen, Object.keys(lib).length);`,
  "effect.js": 'import "./first.js"; import "./dist/effect.js";',
  "first.js": 'console.log("first");',
  "folder.test.js": `import * as lib from "./dist/lib.js"; test("", () => { ${CHECKS} expect(seen).toBe("${SEEN}"); });`,
  "plugin.test.js": `import * as lib from "./src/lib.lua"; test("", () => { ${CHECKS} expect(seen).toBe("${SEEN}"); });`,
  "vitest.config.js": `import lua from "luaclassc/plugin";
    export default { plugins: [lua.vite()], test: { globals: true, maxWorkers: 1, minWorkers: 1 } };`,
};

const ENTRIES = { app: "app.js", main: "dist/main.js", effect: "effect.js" };
const BUNDLES = [
  ...["esm", "cjs", "iife"].flatMap((format) => [`esbuild-${format}`, `esbuild-${format}-minified`]),
  ...["rollup-esm", "rollup-cjs", "vite-esm"].flatMap((name) => [name, `${name}-minified`]),
];
const fileOf = (bundle, entry) => `out/${bundle}/${entry}.${bundle.includes("esm") ? "mjs" : "cjs"}`;

const BUNDLE_ALL = `import fs from "node:fs"; import path from "node:path";
  import * as esbuild from "esbuild"; import { rollup } from "rollup"; import * as vite from "vite";
  import { build } from "luaclassc";
  await build();
  // Rollup and Vite read the source map of a file only through a plugin.
  const maps = { name: "maps", load: (id) => fs.existsSync(id + ".map") ? { code: fs.readFileSync(id, "utf8"), map: fs.readFileSync(id + ".map", "utf8") } : null };
  const fileOf = ${fileOf};
  for (const bundle of ${JSON.stringify(BUNDLES)}) for (const [entry, input] of Object.entries(${JSON.stringify(ENTRIES)})) {
    const [tool, format, minified] = bundle.split("-"), minify = Boolean(minified), file = fileOf(bundle, entry);
    if (tool === "esbuild") {
      await esbuild.build({ entryPoints: [input], bundle: true, platform: "node", format, minify, sourcemap: true, outfile: file, logLevel: "error" });
    } else if (tool === "rollup") {
      const minifier = { name: "minifier", renderChunk: (code) => esbuild.transform(code, { minify, format, sourcemap: true }) };
      const made = await rollup({ input, plugins: minify ? [maps, minifier] : [maps] });
      await made.write({ file, format, sourcemap: true, exports: "named" });
    } else {
      const rollupOptions = { output: { entryFileNames: path.basename(file) } };
      const options = { ssr: input, minify, sourcemap: true, outDir: path.dirname(file), emptyOutDir: false, rollupOptions };
      await vite.build({ configFile: false, logLevel: "warn", plugins: [maps], build: options });
    }
  }`;

let cwd;
beforeAll(async () => {
  let stderr;
  ({ cwd, stderr } = await runAsConsumer(BUNDLE_ALL, PROJECT));
  expect(stderr).toBe("");
}, 120_000);

describe.each(["unbundled", ...BUNDLES])("%s", (bundle) => {
  const run = (entry, flags = []) =>
    node([...flags, bundle === "unbundled" ? ENTRIES[entry] : fileOf(bundle, entry), "word"], { cwd });

  test("an application gets exports, tail calls and positions", async () => {
    expect(await run("app", ["--enable-source-maps"])).toEqual({ code: 0, stdout: `${SEEN} 7\n`, stderr: "" });
  });

  test("the main script has its arguments, a deep stack and Lua's ending", async () => {
    const stderr = expect.stringMatching(/^lua: main.lua:3: the end\n/);
    expect(await run("main")).toEqual({ code: 1, stdout: "100000\tword\tword\n", stderr });
  });

  test("a file that is imported last, for its effect, is no main script", async () => {
    expect(await run("effect")).toEqual({ code: 0, stdout: "first\neffect\teffect\t./effect.lua\n", stderr: "" });
  });
});

test.each(["dist/luaclassc.runtime.js", fileOf("rollup-esm", "app"), fileOf("vite-esm", "app")])(
  "the source map of %s ignores the runtime and no Lua",
  (file) => {
    const { sources, ignoreList, x_google_ignoreList } = JSON.parse(readFileSync(join(cwd, `${file}.map`), "utf8"));
    const ignored = (ignoreList ?? x_google_ignoreList).map((index) => sources[index]);
    expect(ignored).toEqual([expect.stringMatching(/luaclassc\/runtime\.js$/)]);
  },
);

test("Vitest sees the same, from the output folder and through the plugin", async () => {
  const vitest = join(root, "node_modules/vitest/vitest.mjs");
  const { stdout, stderr } = await node([vitest, "run", "--no-color"], { cwd });
  expect(stdout + stderr).toMatch(/Tests +2 passed \(2\)/);
}, 60_000);
