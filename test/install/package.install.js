// Installs the package as a user would. It needs the npm registry, so `npm test` leaves it to `npm run test:install`.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, node, root, scratch } from "../support/cli.js";

const PATIENCE_MS = 600_000;

async function shell(command, cwd) {
  const launcher = process.platform === "win32" ? ["cmd", ["/c", command]] : ["sh", ["-c", command]];
  const { code, stdout, stderr } = await execute(...launcher, { cwd, timeout: PATIENCE_MS });
  if (code !== 0) throw new Error(`${command} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

async function tarball() {
  const folder = scratch();
  await shell(`npm pack --pack-destination "${folder}"`, root);
  return join(folder, readdirSync(folder)[0]);
}

const TYPED_USE = `import { build, compile, watch, type Diagnostic } from "luaclassc";
  const diagnostics: Diagnostic[] = compile("print(1)", { lua: "5.1" }).diagnostics;
  await watch({ source: "src" }, (result) => result.written.length + diagnostics.length).close();
  // @ts-expect-error There is no such version.
  await build({ lua: "6" });`;

test.each([
  ["the packed tarball", tarball],
  ["a git URL", () => `git+${pathToFileURL(root).href.replace(/\/$/, "")}`],
])(
  "installing %s gives a working command and a typed API",
  async (_, locate) => {
    const cwd = scratch({
      "package.json": "{}",
      "src/main.lua": 'print(load("return 6 * 7")())',
      "use.mts": TYPED_USE,
    });
    await shell(`npm install --no-audit --no-fund "${await locate()}"`, cwd);
    await shell("npx --no luaclassc build src/ -o dist/", cwd);
    expect((await node(["dist/main.js"], { cwd })).stdout).toBe("42\n");
    expect(await shell("npx --no luaclassc run src/main.lua", cwd)).toBe("42\n");

    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const typeCheck = await node([tsc, "--strict", "--noEmit", "--module", "nodenext", "use.mts"], { cwd });
    expect(typeCheck).toMatchObject({ code: 0, stdout: "" });
  },
  PATIENCE_MS,
);
