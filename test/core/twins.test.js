// Generators in a program that can load unseen code. Each expected output is what lua5.4 prints.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { buildAndRun, built, node, readFiles } from "../support/cli.js";

const OPENING = 'load(os.getenv("NO_SUCH_VARIABLE") or "")';

test("a coroutine recurses 200,000 calls deep", async () => {
  const main = `${OPENING}
    local function depth(n) if n == 0 then return coroutine.yield() end return 1 + depth(n - 1) end
    local co = coroutine.wrap(depth)
    co(200000)
    print(co(1))`;
  expect(await buildAndRun({ "src/main.lua": main })).toMatchObject({ stdout: "200001\n", stderr: "" });
});

test("a long module inside a chunk is written twice at most, and its errors keep their lines in a bundle", async () => {
  const functions = Array.from({ length: 400 }, (_, i) => `function M.f${i}(g) return g("text${i}") end`).join(" ");
  const main = `${OPENING}
    local module = function(...)
      local M = {} ${functions}
      for _, name in ipairs { ... } do M[name] = M.f7(coroutine.yield) end
      assert(M.a, "no a")
      if not M.b then error("no b") end
      return M
    end
    print(pcall(module))
    local co = coroutine.create(module)
    print(coroutine.resume(co, "a"))
    print(coroutine.resume(co, 1))
    error = function(message) return coroutine.yield(message) end
    co = coroutine.wrap(module)
    print(co("a"), co(1), co().a)`;
  const cwd = await built({ "src/main.lua": main });
  expect(readFiles(join(cwd, "dist"))["main.lua.js"].match(/"text7"/g)).toHaveLength(2);
  const options = { bundle: true, minify: true, format: "esm", platform: "node" };
  buildSync({ ...options, entryPoints: [join(cwd, "dist/main.js")], outfile: join(cwd, "bundle.mjs") });
  const stdout = "false\tmain.lua:5: no a\ntrue\ttext7\nfalse\tmain.lua:6: no b\ntext7\tno b\t1\n";
  for (const script of ["dist/main.js", "bundle.mjs"])
    expect(await node([script], { cwd })).toMatchObject({ stdout, stderr: "" });
});
