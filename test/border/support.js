import { join } from "node:path";
import { built, node, root, writeFiles } from "../support/cli.js";

/**
 * Builds `files`, and makes a jest test of each check. The checks run in order, in one Node process that imports the
 * output as a user would. Each is sent as text, so it can use only its argument: `assert`, `inspect`, `require` and `load`.
 */
export function checkFromJavaScript(files, checks, flags = []) {
  let outcomes;
  beforeAll(async () => {
    const cwd = await built(files, flags);
    const script = `
      import assert from "node:assert/strict";
      import { createRequire } from "node:module";
      import { inspect } from "node:util";
      const require = createRequire(${JSON.stringify(join(root, "package.json"))});
      const tools = { assert, inspect, require, load: (name) => import("./dist/" + name + ".js") };
      const outcomes = [];
      for (const check of [${Object.values(checks).join(",\n")}]) {
        outcomes.push(await (async () => check(tools))().then(() => "passed", (error) => inspect(error)));
      }
      console.log("\\n" + JSON.stringify(outcomes));`;
    writeFiles(cwd, { "checks.mjs": script });
    const { code, stdout, stderr } = await node(["checks.mjs"], { cwd });
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    outcomes = JSON.parse(stdout.trimEnd().split("\n").at(-1));
  });
  Object.keys(checks).forEach((name, position) => test(name, () => expect(outcomes[position]).toBe("passed")));
}

/** Gives what `tsc --strict` says of these files and the declarations that they import. */
export async function typeCheck(cwd, files) {
  const flags = "--strict --noEmit --target es2022 --module nodenext --lib es2022 --pretty false".split(" ");
  const { stdout, stderr } = await node([join(root, "node_modules/typescript/bin/tsc"), ...flags, ...files], { cwd });
  return stdout + stderr;
}
