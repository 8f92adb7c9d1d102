// Runs a suite with Debian's busted, under each real interpreter and under `luaclassc run`.
import { join } from "node:path";
import { execute, luaclassc, root } from "../support/cli.js";

const BUSTED = "/usr/bin/busted";
const cwd = join(root, "test/projects/suite");

const withoutTime = (result) => ({ ...result, stdout: result.stdout.replace(/[\d.]+ seconds/, "") });

describe.each([
  ["a passing suite", ["--exclude-tags=failing"], /\n14 successes \/ 0 failures \/ 0 errors \/ 1 pending/],
  ["a failing suite", ["--tags=failing"], /0 successes \/ 2 failures \/ 1 error /],
])("%s", (_, args, totals) => {
  test.each(["5.1", "5.2", "5.3", "5.4", "jit"])("reports what Lua %s does", async (version) => {
    const real = await execute(version === "jit" ? "luajit" : `lua${version}`, [BUSTED, ...args], { cwd });
    expect(real.stdout).toMatch(totals);
    const ours = await luaclassc(["run", "--lua", version, BUSTED, ...args], { cwd });
    expect(withoutTime(ours)).toEqual(withoutTime(real));
  });
});
