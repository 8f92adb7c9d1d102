import { readFileSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, root } from "../support/cli";

const cwd = join(root, "fixtures", "strings", "versions");

test.each(["5.1", "5.2", "5.3", "5.4", "jit"])("the libraries behave as in Lua %s", async (version) => {
  const { stdout, stderr } = await luaclassc(["run", "--lua", version, "cases.lua"], { cwd });
  expect(stderr).toBe("");
  expect(stdout).toBe(readFileSync(join(cwd, `${version}.txt`), "utf8"));
});
