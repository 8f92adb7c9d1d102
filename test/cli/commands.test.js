import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Reporter } from "../../src/cli/reporter";
import { bin, built, luaclassc, node, readFiles, root, runLua, scratch } from "../support/cli.js";

const WARNING = { "src/main.lua": 'class "Entity" {}\nclass "Player" extends "Entty" {}\n' };

describe("the command line", () => {
  test.concurrent("--version and --help", async () => {
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    expect((await luaclassc(["--version"])).stdout).toBe(`${version}\n`);
    expect((await luaclassc(["--help"])).stdout).toMatch(/Examples:\n {2}luaclassc [^]*Exit codes:/);
    expect((await luaclassc(["build", "--help"])).stdout).toContain("luaclassc build src/ -o dist/");
  });

  test.concurrent.each([
    [["biuld"], 2, "Did you mean build?"],
    [["build", "--lua", "6"], 2, "5.1, 5.2, 5.3, 5.4, jit"],
    [["build", "nowhere"], 1, "nowhere: error: no such file or folder"],
    [["watch", "nowhere"], 1, "nowhere: error: no such file or folder"],
    [["build", "."], 1, "there is no .lua file"],
    [["run", "nothing.lua"], 1, "cannot open nothing.lua"],
  ])("%j exits with %d", async (args, code, message) => {
    expect(await luaclassc(args, { cwd: scratch() })).toMatchObject({ code, stderr: expect.stringContaining(message) });
  });

  test.concurrent("--quiet prints errors only", async () => {
    expect(await luaclassc(["build", "-q"], { cwd: scratch(WARNING) })).toEqual({ code: 0, stdout: "", stderr: "" });
    expect((await luaclassc(["build", "-q"], { cwd: scratch({ "src/a.lua": "if" }) })).stderr).toContain("error");
  });

  test.concurrent("colour needs a terminal, and NO_COLOR turns it off", async () => {
    const cwd = scratch({ ...WARNING, "terminal.cjs": 'require("tty").isatty = () => true;' });
    const isColoured = async (flags, env) =>
      (await node([...flags, bin, "check"], { cwd, env: { TERM: "xterm", NO_COLOR: "", ...env } })).stderr.includes(
        "\x1b[",
      );
    expect(await isColoured([])).toBe(false);
    expect(await isColoured(["-r", "./terminal.cjs"])).toBe(true);
    expect(await isColoured(["-r", "./terminal.cjs"], { NO_COLOR: "1" })).toBe(false);
  });

  test("progress shows once a build has taken long", () => {
    const now = jest.spyOn(performance, "now").mockReturnValue(0);
    const write = jest.spyOn(process.stderr, "write").mockReturnValue(true);
    const reporter = new Reporter({ quiet: false, format: "text", outDir: "dist" });
    reporter.progress("Reading", 0, 9);
    now.mockReturnValue(4000);
    reporter.progress("Compiling", 5, 9);
    const lines = write.mock.calls.map(([text]) => text);
    jest.restoreAllMocks();
    expect(lines).toEqual([expect.stringContaining("Compiling 5 of 9 files")]);
  });
});

describe("findings", () => {
  test.concurrent("a warning lets a build pass, unless it is strict", async () => {
    const cwd = scratch(WARNING);
    expect((await luaclassc(["build", "--strict"], { cwd })).code).toBe(1);
    expect(existsSync(join(cwd, "dist"))).toBe(false);
    expect(await luaclassc(["build"], { cwd })).toMatchObject({ code: 0, stderr: expect.stringContaining("Entity") });
  });

  test.concurrent("check exits 1 on any finding, prints JSON and writes nothing", async () => {
    const cwd = scratch(WARNING);
    const { code, stdout } = await luaclassc(["check", "src", "--format", "json"], { cwd });
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { code: "missing-parent", severity: "warning", file: "main.lua", range: { start: { line: 2 } } },
    ]);
    expect(readFiles(cwd)).toEqual(WARNING);
  });
});

describe("run", () => {
  test.concurrent("passes arguments, standard input and the exit code, and loads files on demand", async () => {
    const main = 'print(arg[0], #arg, ...) print(io.read("a"), (require "lib.a")) os.exit(7)';
    const options = { args: ["--help", "-o"], input: "typed", files: { "lib/a.lua": "return 1", "unused.lua": "if" } };
    expect(await runLua(main, options)).toEqual({ code: 7, stdout: "main.lua\t2\t--help\t-o\ntyped\t1\n", stderr: "" });
  });

  test.concurrent("shows a syntax error with its marker", async () => {
    const stderr = expect.stringContaining(
      "main.lua:1:5: error: unexpected symbol near '=' [syntax-error]\n   1 | x = = 1",
    );
    expect(await runLua("x = = 1")).toMatchObject({ code: 1, stderr });
  });

  test.concurrent("recurses as deep as Lua does", async () => {
    const main = "local function depth(n) if n == 0 then return 0 end return 1 + depth(n - 1) end print(depth(150000))";
    expect((await runLua(main)).stdout).toBe("150000\n");
  });

  test.concurrent("yields across files that are compiled one by one", async () => {
    const main = 'local each = require "each"\nprint(coroutine.wrap(function() each(coroutine.yield) end)())';
    expect((await runLua(main, { files: { "each.lua": "return function(f) f(5) end" } })).stdout).toBe("5\n");
  });

  test.concurrent("keeps JavaScript's output in order with Lua's", async () => {
    const main = 'print(1) require("js").global.console:log("2") print(3)';
    expect((await runLua(main)).stdout).toBe("1\n2\n3\n");
  });
});

describe("init", () => {
  test.concurrent("sets up a project that builds and runs", async () => {
    const cwd = join(scratch(), "My Game");
    expect((await luaclassc(["init", cwd])).code).toBe(0);
    expect(JSON.parse(readFiles(cwd)["package.json"])).toMatchObject({
      name: "my-game",
      scripts: { build: "luaclassc build" },
    });
    expect(await luaclassc(["build", "--strict"], { cwd })).toMatchObject({ code: 0, stderr: "" });
    expect((await node(["dist/main.js"], { cwd })).stdout).toBe("Hello, world!\n");
    expect((await luaclassc(["run", "src/main.lua"], { cwd })).stdout).toBe("Hello, world!\n");
  });

  test.concurrent.each([
    [["main.lua", "src/a.lua"], ".", "dist/main.js"],
    [["lua/main.lua", "lua/a.lua"], "lua", "dist/main.js"],
    [["src/game.lua", "spec/a.lua"], "src", "dist/game.js"],
    [["a/a.lua", "b/b.lua"], ".", undefined],
  ])("takes up the Lua that is there: %j", async (names, source, main) => {
    const cwd = scratch(Object.fromEntries(names.map((name) => [name, ""])));
    const { stdout } = await luaclassc(["init"], { cwd });
    const files = readFiles(cwd);
    expect(Object.keys(files).filter((name) => name.endsWith(".lua"))).toEqual(names.toSorted());
    expect(JSON.parse(files["luaclassc.json"]).source).toBe(source);
    expect(JSON.parse(files["package.json"]).scripts.start).toBe(main && `luaclassc build --quiet && node ${main}`);
    expect(stdout).toMatch(main ? /npm start\n$/ : /npm run build\n$/);
  });

  test.concurrent("replaces nothing of the user's, and a second time changes nothing", async () => {
    const mine = { "src/game.lua": "print(1)", "luaclassc.json": '{ "lua": "5.1" }', ".gitignore": "mine" };
    const cwd = scratch({ ...mine, "package.json": '{\n\t"scripts": { "build": "tsc" }\n}\n' });
    await luaclassc(["init"], { cwd });
    const files = readFiles(cwd);
    expect(files).toEqual({ ...mine, "package.json": expect.stringContaining('\t\t"build": "tsc",\n\t\t"build:lua"') });
    await luaclassc(["init"], { cwd });
    expect(readFiles(cwd)).toEqual(files);
  });
});

describe("a project's own copy of a DSL library", () => {
  // Stand-ins with the marks of the real files, which would raise if they ran.
  const lava = `error("the copy ran")
    local m = { classRegistry = {}, instanceRegistry = {}, shared_block = 1, super_shared = 1 }
    return { loadClass = function() end, validClass = function() end }`;
  const luaClass = `error("the copy ran")
    local __meta = { TryCatchFinally = { instanceof = function() end } }
    function class() end function extends() end function switch() end function try() end`;
  const files = {
    "src/vendor/oop.lua": lava,
    "src/vendor/classes.lua": luaClass,
    "src/A.lua": 'do oop.class "A" { n = 1 } function Initialize() end end',
    "src/main.lua": `oop = require "src.vendor.oop" oop.loadClass "src/A.lua"
      dofile "src/vendor/classes.lua" class "B" { get = function() return 2 end }
      print(A:New().n, B():get())`,
  };

  test.concurrent("gives way to the built-in version, under any name", async () => {
    const cwd = scratch(files);
    expect((await luaclassc(["build"], { cwd })).stderr).toMatch(/^vendor\/oop.lua: warning: .*\[modified-library\]/m);
    expect((await node(["dist/main.js"], { cwd })).stdout).toBe("1\t2\n");
    expect((await luaclassc(["run", "src/main.lua"], { cwd })).stdout).toBe("1\t2\n");
  });

  test.concurrent("may lie beside the source folder, and the output runs without it", async () => {
    const cwd = await built({
      "vendor/oop/init.lua": lava,
      "vendor/classes.lua": luaClass,
      "src/A.lua": files["src/A.lua"],
      "src/main.lua": `oop = require "vendor.oop" oop.loadClass "src/A.lua"
        dofile((arg[0]:match "^(.*)/" or ".") .. "/../vendor/classes.lua") class "B" { n = 2 }
        print(A:New().n, B().n)`,
    });
    expect((await node([join(cwd, "dist/main.js")], { cwd: scratch() })).stdout).toBe("1\t2\n");
  });

  test.concurrent("is ordinary Lua under --dsl none", async () => {
    const cwd = await built(files, ["--dsl", "none"]);
    expect((await node(["dist/main.js"], { cwd })).stderr).toContain("the copy ran");
  });

  test.concurrent("is not confused with the user's own class function", async () => {
    const cwd = await built({
      "src/class.lua": 'function class(name) return function(body) print("own", name, body.get()) end end',
      "src/main.lua": 'require "class"\nclass "A" { get = function() return 1 end }\nprint(A, rawget(_G, "Object"))',
    });
    const expected = { code: 0, stdout: "own\tA\t1\nnil\tnil\n", stderr: "" };
    expect(await node(["dist/main.js"], { cwd })).toEqual(expected);
    expect(await luaclassc(["run", "main.lua"], { cwd: join(cwd, "src") })).toEqual(expected);
  });
});

test.concurrent("--lava-shared instance gives an inherited method the child's block", async () => {
  const cwd = scratch({
    "src/A.lua":
      'do class "A" {} shared_block { who = "A" } function Initialize() end function Who() return shared.who end end',
    "src/B.lua": 'do class "B" : extends "A" {} shared_block { who = "B" } end',
    "src/main.lua": 'lava.loadClass "src/A.lua" lava.loadClass "src/B.lua" print(B:New():Who())',
  });
  expect((await luaclassc(["run", "src/main.lua"], { cwd })).stdout).toBe("A\n");
  expect((await luaclassc(["run", "--lava-shared", "instance", "src/main.lua"], { cwd })).stdout).toBe("B\n");
  await luaclassc(["build", "--lava-shared", "instance"], { cwd });
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("B\n");
});
