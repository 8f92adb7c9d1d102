// Builds Debian's pure-Lua packages, which .ci/run installs, and checks their declarations.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { typeCheck } from "../border/support.js";
import { luaclassc, readFiles, root, scratch } from "../support/cli.js";

const packages = readFileSync(join(root, "test/projects/debian-packages.txt"), "utf8").trim().split("\n");

/** LDoc keeps descriptions of the standard library in files that only look like Lua. */
const NOT_LUA = "ldoc/builtin/";

/** The package's sources for the newest version that it is installed for. */
function sourcesOf(name) {
  const paths = execFileSync("dpkg", ["--listfiles", name], { encoding: "utf8" }).split("\n");
  const found = paths.flatMap((path) => [...path.matchAll(/^\/usr\/share\/lua\/(5\.[1-4])\/(.+\.lua)$/g)]);
  const version = found
    .map(([, each]) => each)
    .sort()
    .at(-1);
  const chosen = found.filter(([, each, file]) => each === version && !file.startsWith(NOT_LUA));
  return {
    version,
    files: Object.fromEntries(chosen.map(([path, , file]) => [`${name}/${file}`, readFileSync(path)])),
  };
}

test("every package builds, with declarations that pass tsc --strict", async () => {
  const sources = packages.map((name) => ({ name, ...sourcesOf(name) }));
  const cwd = scratch(Object.assign({}, ...sources.map(({ files }) => files)));
  const failures = [];
  for (const { name, version } of sources) {
    const { code, stderr } = await luaclassc(["build", name, "-o", `dist/${name}`, "--lua", version, "--quiet"], {
      cwd,
    });
    if (code !== 0) failures.push(`${name}: ${stderr}`);
  }
  expect(failures).toEqual([]);

  const declarations = Object.keys(readFiles(cwd)).filter((name) => name.endsWith(".d.ts"));
  const ofSources = declarations.filter((name) => !name.endsWith("luaclassc.api.d.ts"));
  expect(ofSources).toHaveLength(sources.flatMap(({ files }) => Object.keys(files)).length);
  expect(await typeCheck(cwd, declarations)).toBe("");
}, 600_000);
