import { built, node, readFiles, runLua, writeFiles } from "../support/cli.js";

/** Too small a heap for the objects that these programs make, unless they are collected on the way. */
const SMALL_HEAP = "--max-old-space-size=96";

async function runInSmallHeap(code) {
  return node([SMALL_HEAP, "dist/main.js"], { cwd: await built({ "src/main.lua": code }) });
}

test("objects with finalizers are collected without being asked", async () => {
  const result = await runInSmallHeap(`
    local finalized = 0
    local meta = { __gc = function(self) finalized = finalized + self.weight end }
    for i = 1, 10000 do setmetatable({ weight = 1, ballast = { string.byte(("x"):rep(2000), 1, -1) } }, meta) end
    print(finalized > 5000)`);
  expect(result).toEqual({ code: 0, stdout: "true\n", stderr: "" });
});

test("a weak cache does not leak", async () => {
  const result = await runInSmallHeap(`
    local cache = setmetatable({}, { __mode = "k" })
    for i = 1, 100000 do cache[{}] = { string.byte(("x"):rep(200), 1, -1) } end
    print("done")`);
  expect(result).toEqual({ code: 0, stdout: "done\n", stderr: "" });
});

test("an error in a finalizer is a warning", async () => {
  const result = await runLua(
    `warn("@on") setmetatable({}, { __gc = function() error("no", 0) end }) collectgarbage()`,
  );
  expect(result).toEqual({ code: 0, stdout: "", stderr: "Lua warning: error in __gc (no)\n" });
});

test("a program that cannot observe lifetimes pays nothing", async () => {
  const cwd = await built({ "src/main.lua": "local t = {} while #t < 3 do t[#t + 1] = setmetatable({}, {}) end" });
  const compiled = Object.entries(readFiles(`${cwd}/dist`)).filter(([name]) => !name.includes("runtime"));
  expect(compiled.map(([, text]) => text).join("")).not.toMatch(/Memory|reachable/);
});

test("without Node's interfaces, weak entries go and finalizers run later", async () => {
  const cwd = await built({
    "src/main.lua": `
      local kept = {}
      local values = setmetatable({ {}, kept, field = {}, [kept] = {} }, { __mode = "v" })
      local keys = setmetatable({ [{}] = 1, [kept] = 2 }, { __mode = "k" })
      local handle = setmetatable({ state = "new" }, { __gc = function(self) print("finalized", self.state, self.late) end })
      local turns = 0
      local function count(t) local n = 0 for _ in pairs(t) do n = n + 1 end return n end
      return function()
        turns = turns + 1
        if turns == 2 then handle.state, handle.late = "changed", true elseif turns == 3 then handle = nil end
        return count(values), count(keys), values[2] == kept, keys[kept]
      end`,
  });
  writeFiles(cwd, {
    "page.mjs": `
      const timers = [];
      process.getBuiltinModule = undefined;
      globalThis.setTimeout = (callback) => timers.push(callback);
      const { default: turn } = await import("./dist/main.js");
      let state;
      for (let i = 0; i < 5; i++) {
        state = turn();
        for (const callback of timers.splice(0)) callback();
        await new Promise(setImmediate);
        gc();
      }
      console.log(state.join());`,
  });
  const result = await node(["--expose-gc", "page.mjs"], { cwd });
  expect(result).toEqual({ code: 0, stdout: "finalized\tchanged\ttrue\n1,1,true,2\n", stderr: "" });
});
