import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, node, root, scratch } from "./cli.js";

/** The folders under `folder` that have main.lua and expected.txt, as paths from the project's root. */
export function fixturesIn(folder) {
  const path = join(root, folder);
  if (["main.lua", "expected.txt"].every((name) => existsSync(join(path, name)))) return [folder];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap((entry) => fixturesIn(`${folder}/${entry.name}`));
}

/** Builds a fixture, runs it away from its sources, and expects what real Lua printed. */
export async function checkFixture(fixture, env) {
  const cwd = scratch();
  const flags = ["-o", join(cwd, "dist"), "--quiet"];
  const build = await luaclassc(["build", ".", ...flags], { cwd: join(root, fixture), env });
  expect(build).toEqual({ code: 0, stdout: "", stderr: "" });

  const options = { cwd: scratch(), encoding: "latin1", env };
  const { code, stdout, stderr } = await node([join(cwd, "dist", "main.js")], options);
  expect({ code, stdout, failure: code === 0 ? "" : stderr }).toEqual({
    code: 0,
    stdout: readFileSync(join(root, fixture, "expected.txt"), "latin1"),
    failure: "",
  });
}
