// Runs the fixtures in headless Firefox. Its page reports to this test's server, so no driver is needed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { root, scratch } from "../support/cli.js";
import { runAsConsumer } from "../support/consumer.js";
import { fixturesIn } from "../support/fixtures.js";
import { findBrowser } from "./support.js";

const PATIENCE_MS = 300_000;

/** By what they need that only Node has. */
const NEED_NODE = {
  "a collection on demand": [
    "analysis/onremove-by-options",
    "analysis/onremove-in-parent",
    "conformance/lava/gc-finalizer",
    "conformance/lava/shared-reset-gc",
    "conformance/lua/collection",
    "conformance/lua-class/gc-and-mode",
    "coroutines/lua-5.1",
    "coroutines/lua-5.2",
    "coroutines/lua-5.3",
    "coroutines/lua-jit",
    "lua-class/lifetimes",
    "memory/collection",
    "regressions/computed-finalizer",
    "tables/released-memory",
  ],
  files: ["conformance/projects/require-lfs", "library/every-version", "library/native-modules"],
  "a main script": ["dsl/lava-with-helpers", "library/reflection"],
  "a module outside the output folder": ["regressions/metamethod-set-by-javascript"],
  "a large stack": [
    "analysis/deep-constructor-lava",
    "coroutines/deep-chains",
    "indirect/recursion-across-files",
    "indirect/recursion-through-a-value",
    "library/unpack-a-long-list",
  ],
};

const leftOut = Object.values(NEED_NODE).flatMap((names) => names.map((name) => `fixtures/${name}`));
const fixtures = fixturesIn("fixtures").filter((fixture) => !leftOut.includes(fixture));

const BUILD_ALL = `import { build } from "luaclassc";
  for (const fixture of ${JSON.stringify(fixtures)}) {
    const cwd = ${JSON.stringify(root)} + fixture;
    const { ok, diagnostics } = await build({ cwd, source: ".", outDir: process.cwd() + "/" + fixture, declarations: false });
    if (!ok) console.error(fixture, diagnostics);
  }`;

/** Each fixture gets a fresh page, and sends the browser on to the next. */
const pageFor = (index) => `<!doctype html><script type="module">
  let output = "", failure = "";
  console.log = (line) => (output += line + "\\n");
  await import(${JSON.stringify(`/${fixtures[index]}/main.js`)}).catch((error) => (failure = String(error)));
  await new Promise((resolve) => setTimeout(resolve));
  await fetch("/result", { method: "POST", body: JSON.stringify({ output, failure }) });
  ${index + 1 < fixtures.length ? 'location.replace("/?" + Math.random());' : ""}
</script>`;

/** Whatever Firefox would fetch by itself goes to this test's server, which refuses it. */
function preferences(port) {
  const values = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "dom.max_script_run_time": 0,
    "dom.navigation.navigationRateLimit.count": 0,
  };
  return Object.entries(values)
    .map((entry) => `user_pref(${JSON.stringify(entry).slice(1, -1)});\n`)
    .join("");
}

const results = [];
let folder;
let server;

async function serve(request, response) {
  const [path] = request.url.split("?");
  const send = (type, text) => response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).end(text);
  if (path === "/") return send("text/html", pageFor(results.length));
  if (path.startsWith("/fixtures/") && existsSync(join(folder, path))) {
    return send("text/javascript", readFileSync(join(folder, path)));
  }
  if (path !== "/result") return response.writeHead(404).end();
  if (results.push(await json(request)) === fixtures.length) server.emit("finished");
  response.end();
}

beforeAll(async () => {
  const { cwd, stderr } = await runAsConsumer(BUILD_ALL);
  expect(stderr).toBe("");
  folder = cwd;
  server = createServer(serve).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  const profile = scratch({ "user.js": preferences(port) });
  const args = ["--headless", "--no-remote", "--profile", profile, `http://127.0.0.1:${port}/`];
  const options = { stdio: "ignore", timeout: PATIENCE_MS, env: { ...process.env, HOME: profile } };
  const firefox = spawn(findBrowser("FIREFOX", ["firefox-esr", "firefox", "firefox.exe"]), args, options);
  const exited = once(firefox, "exit");
  await Promise.race([once(server, "finished"), exited]);
  firefox.kill();
  await exited;
  server.closeAllConnections();
  server.close();
}, 2 * PATIENCE_MS);

test.each(fixtures)("%s", (fixture) => {
  // A console takes whole lines of text.
  const expected = readFileSync(join(root, fixture, "expected.txt"), "utf8").replace(/(?<=[^\n])$/, "\n");
  expect(results[fixtures.indexOf(fixture)]).toEqual({ output: expected, failure: "" });
});
