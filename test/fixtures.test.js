// Each folder under fixtures/ with main.lua and expected.txt is built, then run away from its sources.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, node, root, scratch } from "./support/cli.js";
import { fixturesIn } from "./support/fixtures.js";

test.concurrent.each(fixturesIn("fixtures"))("%s", async (fixture) => {
  const cwd = scratch();
  const build = await luaclassc(["build", ".", "-o", join(cwd, "dist"), "--quiet"], { cwd: join(root, fixture) });
  expect(build).toEqual({ code: 0, stdout: "", stderr: "" });

  const { code, stdout, stderr } = await node([join(cwd, "dist", "main.js")], { cwd: scratch(), encoding: "latin1" });
  expect({ code, stdout, failure: code === 0 ? "" : stderr }).toEqual({
    code: 0,
    stdout: readFileSync(join(root, fixture, "expected.txt"), "latin1"),
    failure: "",
  });
});

// `run` compiles one file at a time, so it has to find these facts by other means than a build.
test.concurrent.each(fixturesIn("fixtures/indirect"))("%s, by run", async (fixture) => {
  const cwd = join(root, fixture);
  const stdout = readFileSync(join(cwd, "expected.txt"), "utf8");
  expect(await luaclassc(["run", "main.lua"], { cwd })).toEqual({ code: 0, stdout, stderr: "" });
});
