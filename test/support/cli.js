// Drives the real command line in scratch folders.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bin = join(root, "bin", "luaclassc.js");

const scratchFolders = [];
afterAll(() => scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Writes `{ "path/name": text or bytes }` under a folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder holding these files, removed after the test file's last test. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "luaclassc-test-")));
  scratchFolders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** Every file under a folder, as `{ "path/name": text }`. */
export function readFiles(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

/** Runs a command to its end. Pass `encoding: "latin1"` to compare bytes. */
export function execute(command, args, { cwd, env, input = "", encoding = "utf8", timeout = 100_000 } = {}) {
  return new Promise((done, fail) => {
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, timeout, killSignal: "SIGKILL" });
    const result = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding(encoding).on("data", (text) => (result[name] += text));
    child.stdin.on("error", () => {}).end(input);
    child.on("error", fail).on("close", (code, signal) => done({ ...result, code: code ?? signal }));
  });
}

export function node(args, options) {
  return execute(process.execPath, args, options);
}

/** Gives `{ code, stdout, stderr }`. */
export function luaclassc(args, options) {
  return node([bin, ...args], options);
}

/** Builds `src` into `dist` in a scratch folder that holds these files, and gives the folder. */
export async function built(files, flags = []) {
  const cwd = scratch(files);
  const { code, stderr } = await luaclassc(["build", "src", "-o", "dist", ...flags], { cwd });
  if (code !== 0) throw new Error(`The build exited with ${code}:\n${stderr}`);
  return cwd;
}

/** Builds these files, whose names start with `src/`, and runs `dist/main.js`. */
export async function buildAndRun(files, { flags, args = [], ...options } = {}) {
  return node(["dist/main.js", ...args], { cwd: await built(files, flags), ...options });
}

/** Runs Lua code with `luaclassc run`, which takes one process instead of two. */
export function runLua(code, { flags = [], args = [], files = {}, ...options } = {}) {
  return luaclassc(["run", ...flags, "main.lua", ...args], {
    cwd: scratch({ ...files, "main.lua": code }),
    ...options,
  });
}
