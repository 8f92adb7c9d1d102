// The example game under Vite's dev server, in headless Chromium.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { node, root, writeFiles } from "../support/cli.js";
import { exampleGame, launchChromium } from "./support.js";

const VITE = join(root, "node_modules/vite/bin/vite.js");
const pageWith = (script) => `<!doctype html><link rel="icon" href="data:,"><script type="module">${script}</script>`;

const FILES = {
  "luaclassc.json": '{ "source": "lua", "states": true }',
  "vite.config.js": `import luaclassc from "luaclassc/plugin";
    export default { plugins: [luaclassc.vite()], worker: { format: "es", plugins: () => [luaclassc.vite()] } };`,
  "lua/counting.lua": `require "class"
local calls = 0
class "Base" { label = function(self) coroutine.yield(); return "base" end }
class "Counter" extends "Base" {
  step = function(self)
    calls = calls + 1
    return "old " .. calls
  end,
}
local Plain = { n = 1 }
function Plain:get() coroutine.yield(); return self.n end
local function resumed() local run = coroutine.wrap(Plain.get); run(Plain); return run() end
return { counter = Counter(), resumed = resumed, stats = { mana = 7 }, items = { "sword" } }`,
  "counting.html": pageWith(`import counting from "./lua/counting.lua";
    import { Game } from "./lua/Game.lua";
    import { createLua } from "./lua/luaclassc.api.js";
    Object.assign(globalThis, { counting, room: createLua().import("counting.lua"), game: new Game(100, 100, 1) });`),
  "lua/Spare.lua": 'do class "Spare" { size = 7 } function Initialize(self) end end',
  "lua/User.lua": 'do class "User" {} function Initialize(self) end function Use(self) return 1 end end',
  "uses.html": pageWith(`import { User } from "./lua/User.lua";
    import { createLua } from "./lua/luaclassc.api.js";
    globalThis.users = [new User(), new (createLua().import("User.lua").User)()];`),
  "worker.js": `import { Rock } from "./lua/Rock.lua";
    onmessage = () => postMessage(snapshot(new Rock(1, 2, 3)));
    import { snapshot } from "./lua/luaclassc.api.js";`,
  "worker.html": pageWith(`import { restore } from "./lua/luaclassc.api.js";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => (globalThis.rock = restore(data));
    worker.postMessage("go");`),
};

let browser;
let folder;
let address;
const servers = [];

function serve(...args) {
  const options = { cwd: folder, env: { ...process.env, NO_COLOR: "1" } };
  const server = spawn(process.execPath, [VITE, ...args, "--host", "127.0.0.1", "--port", "0"], options);
  servers.push(server);
  return new Promise((listening, failed) => {
    server.stdout.on("data", (text) => /http:\S+/.test(text) && listening(/http:\S+/.exec(text)[0]));
    server.on("exit", () => failed(new Error("Vite has stopped")));
  });
}

async function open(path, ready, base = address) {
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack));
  const connected = base === address && page.waitForEvent("console", (line) => line.text().includes("connected"));
  await page.goto(base + path);
  await Promise.all([connected, page.waitForFunction(ready)]);
  return { page, problems };
}

function edit(name, before, after) {
  const text = readFileSync(join(folder, name), "utf8");
  expect(text).toContain(before);
  writeFiles(folder, { [name]: text.replace(before, after) });
}

/** Gives what the page's console says of the edit. */
async function editAndHear(page, ...change) {
  const heard = page.waitForEvent("console", (line) => /^\[luaclassc\] (updated|reloaded)/.test(line.text()));
  // The watcher takes two quick saves of one file for one.
  await page.waitForTimeout(150);
  edit(...change);
  return (await heard).text();
}

beforeAll(async () => {
  folder = exampleGame(FILES);
  [address, browser] = await Promise.all([serve(), launchChromium()]);
});

afterAll(async () => {
  await browser?.close();
  for (const server of servers) server.kill();
});

test("an edit to a method reaches the running game, and any other edit reloads it", async () => {
  const { page, problems } = await open("", 'document.getElementById("wave").textContent === "1"');
  await page.evaluate("globalThis.isSamePage = true");
  const change = ["super.Update(self, seconds, game)", "super.Update(self, seconds, game)\n game.score = 4242"];
  expect(await editAndHear(page, "lua/Ship.lua", ...change)).toBe("[luaclassc] updated the methods of Ship.lua");
  await page.waitForFunction('document.getElementById("score").textContent === "4242"');
  expect(await page.evaluate("globalThis.isSamePage")).toBe(true);

  edit("lua/Rock.lua", "function Worth(self)", "function Worth(self) )");
  await page.waitForSelector("vite-error-overlay");
  expect(await page.textContent("vite-error-overlay .message-body")).toMatch(/Rock.lua:\d+:\d+: error/);
  await page.waitForTimeout(150);
  edit("lua/Rock.lua", "function Worth(self) )", "function Worth(self)");
  await page.waitForSelector("vite-error-overlay", { state: "detached" });
  expect(await page.evaluate("globalThis.isSamePage")).toBe(true);

  expect(await editAndHear(page, "lua/Ship.lua", "#5ef2ff", "#ff0000")).toBe(
    "[luaclassc] reloaded the page: Ship.lua changed outside the body of a method",
  );
  expect(await page.evaluate("globalThis.isSamePage")).toBeUndefined();
  expect(problems).toEqual([]);
  await page.close();
});

test("an edited method keeps its upvalues and reaches subclasses, coroutines and states", async () => {
  const { page, problems } = await open("counting.html", "globalThis.game");
  const steps = () => page.evaluate("[counting.counter.step(), room.counter.step()]");
  expect(await steps()).toEqual(["old 1", "old 1"]);
  await editAndHear(page, "lua/counting.lua", '"old " .. calls', '("né %d"):format(calls // 1)');
  expect(await steps()).toEqual(["né 2", "né 2"]);
  await editAndHear(page, "lua/counting.lua", "return self.n end", "return self.n + 1 end");
  expect(await page.evaluate("counting.resumed()")).toBe(2);
  await editAndHear(page, "lua/Entity.lua", "function Update(self, seconds, game)", "$& self.mark = seconds");
  expect(await page.evaluate("game.Update(0.5), game.ship.mark")).toBe(0.5);
  expect(problems).toEqual([]);
  await page.close();
});

test("an edit stays hot when it changes a method's results, or the classes and words that it uses", async () => {
  const { page, problems } = await open("uses.html", "globalThis.users");
  let body = "return 1";
  for (const [next, expected] of [
    ["return 1, 2", [1, 2]],
    ["return Spare:New().size", 7],
    ["local other = self; other.late = 3; return is_a(self, User)", true],
    ["return os.time() > 0", true],
  ]) {
    expect(await editAndHear(page, "lua/User.lua", body, next)).toBe("[luaclassc] updated the methods of User.lua");
    expect(await page.evaluate("users.map((user) => user.Use())")).toEqual([expected, expected]);
    body = next;
  }
  expect(problems).toEqual([]);
  await page.close();
});

test("the console shows an instance's class and a table's contents", async () => {
  const { page } = await open("counting.html", "globalThis.game");
  const session = await page.context().newCDPSession(page);
  const shown = async (expression) => {
    const { result } = await session.send("Runtime.evaluate", { expression, generatePreview: true });
    return `${result.description} ${result.preview.properties.map(({ name, value }) => `${name}: ${value}`)}`;
  };
  expect(await shown("game.ship")).toMatch(/^Ship /);
  expect(await shown("counting.counter")).toMatch(/^Counter/);
  expect(await shown("counting.stats")).toContain("mana: 7");
  expect(await shown("counting.items")).toContain("0: sword");
  const seen = "JSON.stringify([counting.stats, counting.items, counting.stats.$mana, { ...counting.stats }])";
  expect(await page.evaluate(seen)).toBe('[{"mana":7},["sword"],null,{"mana":7}]');
  await page.close();
});

test("a worker runs Lua and posts a snapshot, in the dev server and in a build", async () => {
  const script = `import { build } from "${pathToFileURL(join(root, "node_modules/vite/dist/node/index.js"))}";
    await build({ logLevel: "warn", build: { rollupOptions: { input: "worker.html" } } });`;
  expect(await node(["--input-type=module", "-e", script], { cwd: folder })).toMatchObject({ code: 0, stderr: "" });
  for (const base of [address, await serve("preview")]) {
    const { page, problems } = await open("worker.html", "globalThis.rock", base);
    expect(await page.evaluate("[rock.constructor.name, rock.x, rock.Worth() > 0]")).toEqual(["Rock", 1, true]);
    expect(problems).toEqual([]);
    await page.close();
  }
});
