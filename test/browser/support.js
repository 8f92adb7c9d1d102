import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { root, scratch, writeFiles } from "../support/cli.js";

/** The path in the environment variable, or else the first of the names that is on the PATH. */
export function findBrowser(variable, names) {
  const paths = process.env.PATH.split(delimiter).flatMap((entry) => names.map((name) => join(entry, name)));
  const path = process.env[variable] ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined)
    throw new Error(`${names[0]} is not on the PATH. Install it, or set ${variable} to its path.`);
  return path;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "chrome.exe"]),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** A copy of the example game with these further files, which has this checkout as its dependency. */
export function exampleGame(files = {}) {
  const folder = scratch();
  cpSync(join(root, "examples/game"), folder, {
    recursive: true,
    filter: (path) => !/(dist|node_modules|\.d\.ts|vite\.config\.js)$/.test(path),
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/luaclassc"), "junction");
  const config = readFileSync(join(root, "examples/game/vite.config.js"), "utf8");
  writeFiles(folder, { "vite.config.js": config.replace("../../lib/plugin.js", "luaclassc/plugin"), ...files });
  return folder;
}
