import { luaclassc, node, scratch } from "../support/cli.js";

test.concurrent("a file that finds its siblings by its own name can be built alone and imported", async () => {
  const cwd = scratch({
    "maze/solver.lua": `local package = (...):gsub("%.solver$", "")\nreturn { size = require(package .. ".core.grid").size }`,
    "maze/core/grid.lua": `print(...)\nreturn { size = 8 }`,
    "app/app.mjs": `import { size } from "../dist/solver.js"; console.log(size);`,
  });
  expect((await luaclassc(["build", "maze/solver.lua", "-o", "dist"], { cwd })).code).toBe(0);
  const { stdout } = await node(["app.mjs"], { cwd: `${cwd}/app` });
  expect(stdout).toBe("maze.core.grid\t./maze/core/grid.lua\n8\n");
});

test.concurrent("newer syntax is excused in a file that only a computed name loads", async () => {
  const cwd = scratch({
    "src/main.lua": `print(require("ops." .. (math.type and "native" or "plain")))`,
    "src/ops/native.lua": "return 1 << 3",
    "src/ops/plain.lua": "return 2 ^ 3",
  });
  expect((await luaclassc(["build", "src", "-o", "dist", "--lua", "5.1"], { cwd })).stderr).toContain("newer-syntax");
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("8\n");
});
