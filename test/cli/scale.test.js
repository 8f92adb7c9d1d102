import { bin, node, scratch } from "../support/cli.js";

const range = (count) => Array.from({ length: count }, (_, index) => index);

test("2,000 classes, 200 of them in one chain, build under a 512 MB heap", async () => {
  const declaration = (index) => `do class "C${index}" ${index > 0 && index < 200 ? `: extends "C${index - 1}"` : ""}
    { field${index} = ${index} }
    function Initialize(self) end
    function Get${index}(self, extra) return self.field${index} + (extra or 0) end
  end`;
  const cwd = scratch({
    ...Object.fromEntries(range(2000).map((index) => [`src/C${index}.lua`, declaration(index)])),
    "src/main.lua": `for index = 0, 1999 do lava.loadClass("C" .. index .. ".lua") end
      print(C199:New():Get7(1), C1999:New():Get1999())`,
  });
  expect(await node(["--max-old-space-size=512", bin, "build", "--quiet"], { cwd })).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("8\t1999\n");
}, 300_000);
