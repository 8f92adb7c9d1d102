import { cpSync, mkdirSync, readFileSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { node, root, scratch } from "../support/cli.js";

/** A copy of the package that has never run, and a way to run `source` with it. */
function freshPackage(source) {
  const folder = scratch({ "main.lua": source });
  for (const name of ["bin", "lib"])
    cpSync(join(root, name), join(folder, name), { recursive: true, filter: (path) => !path.includes(".js.cache") });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  cpSync(join(root, "package.json"), join(folder, "package.json"));
  return {
    lib: (name) => join(folder, "lib", name),
    run: () => node(["bin/luaclassc.js", "run", "main.lua"], { cwd: folder }),
    build: () => node(["bin/luaclassc.js", "build", "main.lua", "--quiet"], { cwd: folder }),
  };
}

test("a second run uses the cache, and evaluated JavaScript can still import", async () => {
  const { lib, run } = freshPackage(
    `require("js").global:eval("import('node:path').then((m) => console.log(m.posix.sep))")`,
  );
  expect((await run()).stdout).toBe("/\n");
  const written = statSync(lib("run.script.js.cache")).mtimeMs;
  expect((await run()).stdout).toBe("/\n");
  expect(statSync(lib("run.script.js.cache")).mtimeMs).toBe(written);
});

test("the cache of another text of the same length is not used", async () => {
  const { lib, run } = freshPackage("print(_VERSION)");
  expect((await run()).stdout).toBe("Lua 5.4\n");
  const script = lib("runtime.script.js");
  writeFileSync(script, readFileSync(script, "utf8").replace("_VERSION = `Lua ", "_VERSION = `LUA "));
  expect((await run()).stdout).toBe("LUA 5.4\n");
});

test("a cache that cannot be read or written is passed over", async () => {
  const { lib, run } = freshPackage("print(1)");
  mkdirSync(lib("run.script.js.cache"));
  expect(await run()).toEqual({ code: 0, stdout: "1\n", stderr: "" });
  expect(readdirSync(lib(".")).filter((name) => name.includes(".cache."))).toEqual([]);
});

test("a second build uses the cache, and V8 accepts the flags that a build sets", async () => {
  const { lib, build } = freshPackage("print(1)");
  expect(await build()).toEqual({ code: 0, stdout: "", stderr: "" });
  const written = statSync(lib("build.script.js.cache")).mtimeMs;
  expect(await build()).toEqual({ code: 0, stdout: "", stderr: "" });
  expect(statSync(lib("build.script.js.cache")).mtimeMs).toBe(written);
});
