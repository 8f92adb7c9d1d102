import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { retryWhileBusy } from "../../src/project/output/waiting";
import { luaclassc, readFiles, scratch, writeFiles } from "../support/cli.js";
import { runAsConsumer } from "../support/consumer.js";

test("builds into one folder take turns", async () => {
  const sources = ["a", "b", "c"].flatMap((folder) =>
    Array.from({ length: 12 }, (_, i) => [`${folder}/part${i % 3}/${folder}${i}.lua`, `return ${i}`]),
  );
  const builder = `import { build } from "luaclassc";
    for (let i = 0; i < 8; i++) {
      const { ok, diagnostics } = await build({ source: process.argv[2], outDir: "dist" });
      if (!ok) console.log(diagnostics);
    }`;
  const script = `import { fork } from "node:child_process"; for (const name of "abc") fork("builder.mjs", [name]);`;
  const { cwd, ...result } = await runAsConsumer(script, { ...Object.fromEntries(sources), "builder.mjs": builder });
  expect(result).toEqual({ code: 0, stdout: "", stderr: "" });
  const { ".luaclassc-manifest.json": manifest, ...files } = readFiles(join(cwd, "dist"));
  expect(Object.keys(files).sort()).toEqual([...JSON.parse(manifest).files, "package.json"].sort());
});

test("a build waits for one that is writing, and goes on when that is killed", async () => {
  const other = spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"]);
  const cwd = scratch({ "src/main.lua": "print(1)", [`dist/.luaclassc-staging-${other.pid}-0/0`]: "half" });
  const building = luaclassc(["build"], { cwd });
  await pause(1500);
  const hasWritten = existsSync(join(cwd, "dist/main.js"));
  other.kill("SIGKILL");
  await once(other, "exit");
  expect([hasWritten, (await building).code]).toEqual([false, 0]);
  expect(Object.keys(readFiles(cwd)).join()).not.toContain("staging");
});

test("a killed build's process id may have gone to another process", async () => {
  const cwd = scratch({ "src/main.lua": "print(1)" });
  const staging = `dist/.luaclassc-staging-${process.pid}-0`;
  writeFiles(cwd, { [`${staging}/0`]: "half" });
  utimesSync(join(cwd, staging), 0, 0);
  expect((await luaclassc(["build"], { cwd, timeout: 20_000 })).code).toBe(0);
});

test.each([
  ["win32", "EPERM", true],
  ["win32", "EBUSY", true],
  ["win32", "ENOSPC", false],
  ["linux", "EPERM", false],
])("on %s, whether %s is tried again is %s", (platform, code, isRetried) => {
  let attempts = 0;
  const operation = () => {
    if (++attempts < 3) throw Object.assign(new Error(code), { code });
  };
  if (isRetried) retryWhileBusy(operation, platform);
  else expect(() => retryWhileBusy(operation, platform)).toThrow(code);
  expect(attempts).toBe(isRetried ? 3 : 1);
});
