import { built, node, writeFiles } from "../support/cli.js";

test("an instance that is used as a map stays an instance for JavaScript", async () => {
  const cwd = await built({
    "src/main.lua": `
      require "class"
      class "Registry" {
        limit = 7,
        put = function(self, key, value) self[key] = value end,
        get = function(self, key) return self[key] end,
      }`,
  });
  writeFiles(cwd, {
    "use.mjs": `
      import { Registry } from "./dist/main.js";
      class Wider extends Registry { extra = 5; get limit() { return 9; } }
      const registry = new Wider();
      for (let i = 0; i < 50; i++) registry.put("key" + i, i);
      Object.assign(registry, { key45: 1, value: 3 });
      const read = ["key45", "value", "extra", "limit"].map((key) => registry.get(key));
      console.log(registry instanceof Wider, registry.key49, ...read);`,
  });
  expect(await node(["use.mjs"], { cwd })).toEqual({ code: 0, stdout: "true 49 1 3 5 9\n", stderr: "" });
});
