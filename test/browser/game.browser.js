// Plays the example game in headless Chromium. Set SCREENSHOT to a path to keep a picture of it.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { transformSync } from "esbuild";
import { luaclassc, node, root, writeFiles } from "../support/cli.js";
import { exampleGame, launchChromium } from "./support.js";

const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".ts": "text/javascript" };

let browser;
let server;
let folder;

/** Serves files as they are, but for taking the types out of the page. The policy forbids `eval`. */
function serve(request, response) {
  const path = join(folder, new URL(request.url, "http://localhost").pathname);
  const mediaType = MEDIA_TYPES[extname(path)];
  if (!mediaType || !existsSync(path)) return response.writeHead(404).end();
  const text = readFileSync(path, "utf8");
  response.writeHead(200, { "Content-Type": mediaType, "Content-Security-Policy": "script-src 'self'" });
  response.end(path.endsWith(".ts") ? transformSync(text, { loader: "ts" }).code : text);
}

async function open(path) {
  const page = await browser.newPage({ viewport: { width: 960, height: 610 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  // The game moves only when the test runs the clock, so a slow machine plays the same game.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  return { page, problems };
}

beforeAll(async () => {
  folder = exampleGame({ "blank.html": '<!doctype html><link rel="icon" href="data:,">' });
  expect(await luaclassc(["build", "lua", "-o", "dist", "--strict"], { cwd: folder })).toMatchObject({ code: 0 });
  const vite = [join(root, "node_modules/vite/bin/vite.js"), "build", "--outDir", "bundled", "--base", "./"];
  expect(await node(vite, { cwd: folder })).toMatchObject({ code: 0, stderr: "" });
  expect(await node([join(root, "node_modules/typescript/bin/tsc")], { cwd: folder })).toMatchObject({ code: 0 });
  // Without a bundler, the page imports from the output folder.
  const page = readFileSync(join(folder, "page.ts"), "utf8");
  writeFiles(folder, { "page.ts": page.replace(/\.\/lua\/(\w+)\.lua/g, "./dist/$1.js") });
  server = createServer(serve);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

test.each([
  ["plain modules", "/index.html"],
  ["a minified Vite bundle", "/bundled/index.html"],
])("the game can be played from %s", async (_, path) => {
  const { page, problems } = await open(`${path}?seed=7`);
  const shown = (id) => page.textContent(`#${id}`);
  await page.clock.runFor(100);
  expect(problems).toEqual([]);
  expect([await shown("score"), await shown("wave"), await shown("lives")]).toEqual(["0", "1", "▲▲▲"]);

  await page.keyboard.down("ArrowLeft");
  await page.keyboard.down("Space");
  for (let turns = 0; turns < 100 && Number(await shown("score")) < 150; turns++) await page.clock.runFor(200);
  expect(Number(await shown("score"))).toBeGreaterThanOrEqual(150);

  await page.keyboard.up("ArrowLeft");
  await page.keyboard.down("ArrowUp");
  await page.clock.runFor(300);
  const shipPixels = await page.evaluate(() => {
    const canvas = globalThis.document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const isCyan = (at) => data[at] < 110 && data[at + 1] > 230 && data[at + 2] > 230 && data[at + 3] > 230;
    return data.filter((_, at) => at % 4 === 0 && isCyan(at)).length;
  });
  expect(shipPixels).toBeGreaterThan(20);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  expect(problems).toEqual([]);
  await page.close();
});

test("the output leaves the page's globals and prototypes alone", async () => {
  const { page, problems } = await open("/blank.html");
  const { before, after, wave } = await page.evaluate(`(async () => {
    const owners = [globalThis, ...[Object, Array, Function, String, Number, Error, Map].flatMap((C) => [C, C.prototype])];
    const keys = () => owners.map((owner) => Reflect.ownKeys(owner).map(String));
    const before = keys();
    const { Game } = await import("/dist/Game.js");
    const game = new Game(100, 100, 1);
    game.Update(0.1);
    return { before, after: keys(), wave: game.wave };
  })()`);
  expect(wave).toBe(1);
  expect(after).toEqual(before);
  expect(problems).toEqual([]);
});
