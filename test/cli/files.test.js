// Files and paths as people save and name them.
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildAndRun, built, luaclassc, node, readFiles, runLua, scratch } from "../support/cli.js";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const FORMS = {
  clean: (text) => text,
  bom: (text) => `\ufeff${text}`,
  utf16le: utf16,
  utf16be: (text) => utf16(text).swap16(),
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  cr: (text) => text.replaceAll("\n", "\r"),
  unended: (text) => text.trimEnd(),
  shebang: (text) => `#!/usr/bin/env lua${text}`,
};
const SAMPLE = '\n-- é\nlocal text = [[\nZoë\n]]\nreturn #text .. " at " .. debug.getinfo(1).currentline\n';
const onPosix = process.platform === "win32" ? test.skip : test.concurrent;

test.concurrent("every form of a source gives the clean file's result, built or run", async () => {
  const names = Object.keys(FORMS);
  const files = Object.fromEntries(names.map((name) => [`src/${name}.lua`, FORMS[name](SAMPLE)]));
  const main = `${names.map((name) => `print(dofile "src/${name}.lua")`).join("\n")}\nprint(dofile "src/empty.lua")`;
  const expected = { code: 0, stdout: `${"5 at 6\n".repeat(names.length)}\n`, stderr: "" };
  files["src/empty.lua"] = "";
  expect(await buildAndRun({ ...files, "src/main.lua": main })).toEqual(expected);
  expect(await runLua(main, { files })).toEqual(expected);
});

test.concurrent.each(Object.keys(FORMS))("a config saved as %s is read", async (name) => {
  const files = { "luaclassc.json": FORMS[name]('\n{\n  // é\n  "lua": "5.1"\n}\n') };
  expect((await runLua("print(_VERSION)", { files })).stdout).toBe("Lua 5.1\n");
});

test.concurrent("a legacy code page passes through with a warning, or is converted", async () => {
  const cwd = scratch({ "src/main.lua": Buffer.from('\nio.write("caf\xe9")', "latin1") });
  const output = async () => (await node(["dist/main.js"], { cwd, encoding: "latin1" })).stdout;
  const { code, stderr } = await luaclassc(["build"], { cwd });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^main.lua:2:14: warning: .*code page[^]*--encoding/)]);
  expect(await output()).toBe("caf\xe9");
  expect((await luaclassc(["build", "--encoding", "windows-1252"], { cwd })).stderr).toBe("");
  expect(await output()).toBe("caf\xc3\xa9");
});

test.concurrent("a file that is not in the named encoding gets a warning", async () => {
  const cwd = scratch({
    "src/a.lua": '\nprint("café")',
    "src/b.lua": Buffer.from('print("caf\xe9")', "latin1"),
    "src/marked.lua": '\ufeffprint("café")',
    "src/right.lua": Buffer.from('print("\x82\xa0")', "latin1"),
  });
  const flags = ["--encoding", "shift_jis"];
  const { stdout } = await luaclassc(["check", ...flags, "--format", "json"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject([
    { file: "a.lua", code: "wrong-encoding", range: { start: { line: 2 } }, message: expect.stringMatching(/UTF-8/) },
    { file: "b.lua", code: "wrong-encoding", message: expect.stringMatching(/not valid shift_jis/) },
  ]);
  expect((await luaclassc(["run", ...flags, "src/a.lua"], { cwd })).stderr).toContain("[wrong-encoding]");
  expect(await luaclassc(["run", ...flags, "src/right.lua"], { cwd })).toMatchObject({ stdout: "あ\n", stderr: "" });
  expect(await luaclassc(["run", ...flags, "src/marked.lua"], { cwd })).toMatchObject({ stdout: "café\n", stderr: "" });
});

test.concurrent("other dialects, bytecode and huge files get an error that says what they are", async () => {
  const cwd = scratch({
    "src/a.lua": "local function f(n: number): number return n end",
    "src/b.lua": "if a != b && c then end",
    "src/c.lua": Buffer.from("\x1bLuaT\0\x19\x93\r\n\x1a\n", "latin1"),
    "src/d.lua": " ".repeat(33 * 2 ** 20),
  });
  const { code, stderr } = await luaclassc(["build"], { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /^a.lua:1:[^]*Luau[^]*^b.lua:1:[^]*Garry's Mod[^]*^c.lua:1:[^]*bytecode[^]*^d.lua:1:.*too large/m,
  );
  expect(stderr).not.toContain("\x1b");
});

onPosix("any character in a path stays text", async () => {
  const names = ["a b", "c#d", "100%", "%41", "é世", "q?", "'\"`${x}", "*/</script>", "\u2028", "x\ny", "__proto__"];
  names.push("\n# sourceMappingURL=planted", "a:b");
  const literal = (name) => `"${[...Buffer.from(name)].map((byte) => `\\${byte}`).join("")}.lua"`;
  const folder = "my project #1 é%";
  const cwd = scratch({
    ...Object.fromEntries(names.map((name, index) => [`${folder}/src/${name}.lua`, `return ${index}`])),
    [`${folder}/src/main.lua`]: names.map((name) => `io.write(dofile(${literal(name)}), " ")`).join("\n"),
  });
  expect((await luaclassc(["build", `${folder}/src`, "-o", `${folder}/dist`], { cwd })).stderr).toBe("");
  rmSync(join(cwd, folder, "src"), { recursive: true });
  expect((await node(["--enable-source-maps", `${folder}/dist/main.js`], { cwd })).stdout).toBe(
    `${[...names.keys()].join(" ")} `,
  );
  for (const name of names) expect((await node([`${folder}/dist/${name}.js`], { cwd })).stderr).toBe("");
  const files = Object.entries(readFiles(join(cwd, folder, "dist"))).filter(([name]) => !name.startsWith(".luaclassc"));
  expect(
    files.filter(([, text]) => /<\/script|\u2028|# sourceMappingURL=planted/.test(text)).map(([name]) => name),
  ).toEqual([]);
});

onPosix("symbolic links are followed, and a loop of them ends", async () => {
  const cwd = scratch({ "real/main.lua": 'print((require "shared.a"), (require "b"))', "shared/a.lua": "return 1" });
  symlinkSync("real", join(cwd, "src"));
  symlinkSync("../shared", join(cwd, "real/shared"));
  symlinkSync("../shared/a.lua", join(cwd, "real/b.lua"));
  symlinkSync(".", join(cwd, "real/loop"));
  expect((await luaclassc(["build"], { cwd })).stdout).toContain("Compiled 3 files");
  symlinkSync("dist/main.js", join(cwd, "start.js"));
  expect((await node(["start.js"], { cwd })).stdout).toBe("1\t1\n");
});

test.concurrent("backslashes and another letter case find the file, the latter with a warning", async () => {
  const cwd = scratch({
    "src/main.lua": 'lava.loadClass "game\\\\Player.lua"\nprint(Player:New().hp, (require "game.UTIL"))',
    "src/game/Player.lua": 'do class "Player" { hp = 3 } function Initialize() end end',
    "src/game/util.lua": "return 4",
  });
  expect((await luaclassc(["build"], { cwd })).stderr).toMatch(/^main.lua:2:\d+: warning: [^]*util\.lua/);
  rmSync(join(cwd, "src"), { recursive: true });
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("3\t4\n");
});

test.concurrent("an error names the file by its path under the source folder", async () => {
  const cwd = await built({ "src/main.lua": 'dofile "src/é/bad.lua"', "src/é/bad.lua": '\nerror("no")' });
  const { code, stderr } = await node(["dist/main.js"], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^lua: é\/bad.lua:2: no\n/)]);
});
