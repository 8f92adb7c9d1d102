import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { built, execute, node, writeFiles } from "../support/cli.js";

const PROGRAMS = {
  "bytes.lua": `for _ = 1, 4000 do for code = 0, 255 do io.write(string.char(code)) end end os.exit(3)`,
  "endless.lua": `while true do print("more") end`,
  "echo.lua": `print(arg[0], #arg, ...) print(io.read("n", "l", "L")) for line in io.lines() do print(line) end`,
  "fails.lua": `local function inner() error("broken") end\nio.write("before")\ninner()`,
  "object.lua": `error(setmetatable({}, { __tostring = function() return "described" end }))`,
  "overflow.lua": `local function f() return 1 + f() end\nf()`,
  "unclosed.lua": `io.open("left.txt", "w"):write("kept")
    Last = setmetatable({}, { __gc = function() io.write("finalized") end })
    if ... then os.exit(true, ... == "close") end`,
  "drops.lua": `local kept = io.open("src/drops.lua")
    local guard = setmetatable({ file = io.open("src/drops.lua") }, { __gc = function(self) Saved = self.file end })
    guard = nil
    collectgarbage()
    for _ = 1, 2000 do assert(io.open("src/drops.lua")):read(1) end
    print(kept:read(0), Saved:read(0))`,
  "warns.lua": `warn("hidden") warn("@on") warn("a", "b") warn("@off") warn("hidden")`,
  "pipes.lua": `print("first") local pipe = io.popen("sort", "w") pipe:write("b\\na\\n") pipe:close() print("last")`,
  "counter.lua": `print("counter runs") return { shout = function() io.write("from Lua\\n") end }`,
  "user.lua": `print("user has", type(require("counter").shout))`,
};

let cwd;
beforeAll(async () => {
  cwd = await built(Object.fromEntries(Object.entries(PROGRAMS).map(([name, code]) => [`src/${name}`, code])));
});

const run = (name, args = [], options = {}) => node([`dist/${name}.js`, ...args], { cwd, ...options });

function runImporter(code) {
  writeFiles(cwd, { "importer.mjs": code });
  return node(["importer.mjs"], { cwd });
}

describe("output", () => {
  test.each([
    ["blocking", []],
    ["non-blocking", ["--import", "data:text/javascript,process.stdout"]],
  ])("is byte-exact and complete in a slow %s pipe", async (_, flags) => {
    const child = spawn(process.execPath, [...flags, "dist/bytes.js"], { cwd });
    const closed = once(child, "close");
    const pieces = [];
    for await (const piece of child.stdout) {
      if (pieces.push(piece) < 3) await delay(150);
    }
    const expected = Buffer.from(Array.from({ length: 4000 * 256 }, (_, i) => i % 256));
    expect(Buffer.concat(pieces).equals(expected)).toBe(true);
    expect((await closed)[0]).toBe(3);
  });

  test("ends the program quietly when its reader goes away", async () => {
    const child = spawn(process.execPath, ["dist/endless.js"], { cwd });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], stderr]).toEqual([141, ""]);
  });

  test("keeps its order with a command's", async () => {
    expect((await run("pipes")).stdout.replaceAll("\r", "")).toBe("first\na\nb\nlast\n");
  });

  test("warnings are off until turned on", async () => {
    expect((await run("warns")).stderr).toBe("Lua warning: ab\n");
  });
});

describe("a main script", () => {
  test("gets its arguments and input", async () => {
    const { stdout } = await run("echo", ["é", "--two"], { input: " 12 rest\nkept\nü\nend" });
    expect(stdout).toBe("echo.lua\t2\té\t--two\n12\t rest\tkept\n\nü\nend\n");
  });

  test("prints a traceback for an uncaught error", async () => {
    expect(await run("fails")).toEqual({
      code: 1,
      stdout: "before",
      stderr: [
        "lua: fails.lua:1: broken",
        "stack traceback:",
        "\t[C]: in function 'error'",
        "\tfails.lua:1: in local 'inner'",
        "\tfails.lua:3: in main chunk",
        "\t[C]: in ?\n",
      ].join("\n"),
    });
  });

  test("describes an error object, and a stack overflow", async () => {
    expect((await run("object")).stderr).toBe("lua: described\n");
    expect((await run("overflow")).stderr).toMatch(/^lua: overflow.lua:1: stack overflow\nstack traceback:\n/);
  });

  test.each([
    [[], "finalized"],
    [["close"], "finalized"],
    [["leave"], ""],
  ])("with %j, flushes files at exit and prints %j", async (args, printed) => {
    expect(await run("unclosed", args)).toEqual({ code: 0, stdout: printed, stderr: "" });
    expect(readFileSync(join(cwd, "left.txt"), "utf8")).toBe("kept");
  });
});

describe("an importer", () => {
  test.each([
    ["counter", "user"],
    ["user", "counter"],
  ])("shares one run of a file with require (%s, then %s)", async (first, second) => {
    const { stdout } = await runImporter(`import "./dist/${first}.js"; import "./dist/${second}.js";`);
    expect(stdout).toBe("counter runs\nuser has\tfunction\n");
  });

  test("sees Lua's output in order with its own, and catches errors", async () => {
    const { stdout, code } = await runImporter(`import counter from "./dist/counter.js";
      console.log("x".repeat(500000)); counter.shout(); console.log("after");
      await import("./dist/fails.js").catch((error) => console.log("", error.message));`);
    expect(stdout.replace(/x{500000}/, "long")).toBe(
      "counter runs\nlong\nfrom Lua\nafter\nbefore fails.lua:1: broken\n",
    );
    expect(code).toBe(0);
  });

  test("without Node, gets whole lines on the console and no files", async () => {
    const { stdout } = await runImporter(`const lines = [], { stdout } = process;
      process.getBuiltinModule = undefined;
      console.log = (line) => lines.push(line);
      await import("./dist/counter.js");
      await import("./dist/fails.js").catch(() => {});
      await import("./dist/unclosed.js").catch((error) => lines.push(error.message));
      stdout.write(JSON.stringify(lines));`);
    expect(JSON.parse(stdout)).toEqual(["counter runs", "before", "unclosed.lua:1: attempt to index a nil value"]);
  });
});

(process.platform === "win32" ? test.skip : test)(
  "dropped files give back their descriptors, and no others do",
  async () => {
    const result = await execute("sh", ["-c", 'ulimit -n 256 && "$0" dist/drops.js', process.execPath], { cwd });
    expect(result).toEqual({ code: 0, stdout: "\t\n", stderr: "" });
  },
);
