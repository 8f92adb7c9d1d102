import { readFileSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, root, runLua } from "../support/cli.js";

describe.each(["every-version", "reflection"])("%s", (fixture) => {
  const cwd = join(root, "fixtures/library", fixture);

  test.concurrent.each(["5.1", "5.2", "5.3", "jit"])("behaves as in Lua %s", async (version) => {
    const { stdout, stderr } = await luaclassc(["run", "--lua", version, "main.lua"], { cwd, encoding: "latin1" });
    expect(stderr).toBe("");
    expect(stdout).toBe(readFileSync(join(cwd, `expected-${version}.txt`), "latin1"));
  });
});

test("what cannot be done gets a clear error", async () => {
  const { stdout } = await runLua(
    `print(load("\\27LuaT", "=binary"))
     print(pcall(require, "ffi"))
     print(package.loadlib("x.so", "open"))
     package.cpath = "./?.so"
     print(pcall(require, "native"))
     print(pcall(debug.sethook, print, "l"))
     print(pcall(debug.getlocal, 1, 2))
     print(pcall(debug.getinfo, 1, "L"))`,
    { flags: ["--lua", "jit"], files: { "native.so": "" } },
  );
  expect(stdout.split("\n")).toEqual([
    "nil\tbinary: bad binary format (precompiled chunks are not supported)",
    "false\tthe FFI is not supported by luaclassc",
    "nil\tC modules are not supported\tabsent",
    "false\terror loading module 'native' from file './native.so':",
    "\tC modules are not supported",
    "false\tdebug.sethook is not supported by luaclassc",
    "false\tdebug.getlocal of a running function is not supported by luaclassc",
    "false\toption 'L' of debug.getinfo is not supported by luaclassc",
    "",
  ]);
});

test("local time follows the time zone", async () => {
  const { stdout } = await runLua(
    `print(os.date("%F %T %z %Z", 1720000000), os.date("*t", 1720000000).isdst, os.date("%Z", 0))
     print(os.time { year = 2024, month = 7, day = 1 }, os.time { year = 2024, month = 7, day = 1, isdst = false })`,
    { env: { TZ: "America/New_York" } },
  );
  expect(stdout).toBe("2024-07-03 05:46:40 -0400 EDT\ttrue\tEST\n1719849600\t1719853200\n");
});
