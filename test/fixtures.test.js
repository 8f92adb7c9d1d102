// Each folder under fixtures/ with main.lua and expected.txt is built, then run away from its sources.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, root } from "./support/cli.js";
import { checkFixture, fixturesIn } from "./support/fixtures.js";

test.concurrent.each(fixturesIn("fixtures"))("%s", (fixture) => checkFixture(fixture));

// `run` finds a program's files by other means than a build.
test.concurrent.each(["fixtures/indirect", "fixtures/analysis"].flatMap(fixturesIn))("%s, by run", async (fixture) => {
  const cwd = join(root, fixture);
  const stdout = readFileSync(join(cwd, "expected.txt"), "utf8");
  expect(await luaclassc(["run", "main.lua"], { cwd })).toEqual({ code: 0, stdout, stderr: "" });
});
