// Games store snapshots, so each version of the format stays readable. snapshots/ holds one as it was written.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { built, node, readFiles, root } from "../support/cli.js";

const folder = join(root, "test/promises/snapshots");

test("a snapshot of version 1 is restored", async () => {
  const script = `import { readFileSync } from "node:fs";
    import { restore } from "./dist/luaclassc.api.js";
    import { show } from "./dist/world.js";
    show(restore(JSON.parse(readFileSync("version-1.json", "utf8"))));`;
  const cwd = await built({ ...readFiles(folder), "script.mjs": script });
  const expected = readFileSync(join(folder, "expected.txt"), "utf8");
  expect(await node(["script.mjs"], { cwd })).toEqual({ code: 0, stdout: expected, stderr: "" });
});
