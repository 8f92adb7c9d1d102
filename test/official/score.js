// The share of the assertions in Lua's own suite that hold under `luaclassc run`, of those that hold under lua5.4.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { heldIn, instrument } from "./instrument.js";

/** The others test the C API, the collector's internals, the debug hooks, files or the stand-alone interpreter. */
const NAMES = `attrib bitwise calls closure constructs coroutine errors events goto literals locals math nextvar pm sort
  strings tpack utf8 vararg`.split(/\s+/);
const bin = fileURLToPath(new URL("../../bin/luaclassc.js", import.meta.url));

const suite = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
if (!existsSync(join(suite, "attrib.lua")) || spawnSync("lua5.4", ["-v"]).error) {
  console.error("Usage: npm run official-suite -- FOLDER\nIt needs Lua 5.4.4's test suite there, and lua5.4.");
  process.exit(2);
}

const cwd = mkdtempSync(join(tmpdir(), "luaclassc-suite-"));
const heldUnder = (command, ...args) =>
  heldIn(spawnSync(command, args, { cwd, encoding: "latin1", timeout: 60_000, maxBuffer: 2 ** 26 }).stdout);
let [held, wanted] = [0, 0];
try {
  cpSync(suite, cwd, { recursive: true });
  for (const file of NAMES.map((name) => `${name}.lua`)) {
    writeFileSync(join(cwd, file), instrument(readFileSync(join(suite, file), "latin1")), "latin1");
    const real = [...heldUnder("lua5.4", file)];
    const ours = heldUnder(process.execPath, "--max-old-space-size=2048", bin, "run", file);
    const { length } = real.filter((place) => ours.has(place));
    console.log(`${file}: ${length} of ${real.length}`);
    [held, wanted] = [held + length, wanted + real.length];
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
console.log(`${held} of ${wanted} assertions hold (${((100 * held) / wanted).toFixed(1)}%)`);
