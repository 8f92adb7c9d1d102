import { node, scratch } from "../support/cli.js";
import { runAsConsumer } from "../support/consumer.js";

async function resultOf(body, files) {
  const { stdout, stderr } = await runAsConsumer(
    `import * as api from "luaclassc"; import fs from "node:fs";
    console.log(JSON.stringify(await (async () => { ${body} })()));`,
    files,
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.concurrent("compile gives the code, and files that run", async () => {
  const result = await resultOf(`return api.compile('print("é", 7 // 2)', { fileName: "hello.lua" })`);
  expect(result).toMatchObject({ ok: true, diagnostics: [], code: result.files["hello.lua.js"] });
  expect(JSON.parse(result.map).sources).toEqual(["hello.lua"]);
  expect((await node(["hello.js"], { cwd: scratch(result.files) })).stdout).toBe("é\t3\n");
});

test.concurrent("faults come back as diagnostics", async () => {
  const results = await resultOf(`return [
    api.compile("x = 7 // 2", { lua: "5.1" }), await api.build({ outdir: "x" }), await api.check({ source: "none" }),
  ].map(({ ok, diagnostics }) => [ok, api.formatDiagnostic(diagnostics[0])])`);
  expect(results).toEqual([
    [false, expect.stringMatching(/^main.lua:1:\d+: error: .*\[syntax-error\]/)],
    [false, expect.stringContaining('did you mean "outDir"?')],
    [false, expect.stringContaining("[missing-source]")],
  ]);
});

test.concurrent("build and watch say what they wrote, and a closed watcher lets the process end", async () => {
  const [first, second, edit] = await resultOf(
    `const results = [await api.build({ source: "lua", outDir: "out" })];
    const edited = {};
    edited.promise = new Promise((resolve) => (edited.resolve = resolve));
    const watcher = api.watch({ source: "lua", outDir: "out" }, (result) => results.push(result) === 3 && edited.resolve());
    await watcher.ready;
    fs.writeFileSync("lua/a.lua", "print(3)");
    await edited.promise;
    await watcher.close();
    return results;`,
    { "lua/a.lua": "print(1)", "lua/b.lua": "print(2)" },
  );
  expect(first).toMatchObject({ ok: true, files: 2, written: expect.arrayContaining(["a.js", "b.js"]) });
  expect(second.written).toEqual([]);
  expect(edit.written).toEqual(["a.lua.js", "a.lua.js.map"]);
});

test.concurrent("arguments of the wrong type come back as diagnostics", async () => {
  const messages = await resultOf(`const results = [
    api.compile(), api.compile("", { fileName: 5 }), await api.build("src"), await api.build({ config: true }),
    await api.check({ cwd: new URL(import.meta.url) }),
  ];
  await api.watch({ source: 5 }, (result) => results.push(result)).ready;
  return results.map(({ diagnostics }) => diagnostics[0].message);`);
  expect(messages).toEqual([
    "the code must be a string or bytes, not undefined",
    '"fileName" must be a string, not 5',
    'the options must be an object, not "src"',
    '"config" must be a path or false, not true',
    '"cwd" must be a string, not this object',
    '"source" must be a non-empty string, not 5',
  ]);
});

test.concurrent("a watcher needs no callback, and settles when it is closed while it starts", async () => {
  const body = `const early = api.watch();
    await null;
    await early.close();
    await early.ready;
    const watcher = api.watch();
    await watcher.ready;
    await watcher.close();
    return fs.existsSync("dist/a.js");`;
  expect(await resultOf(body, { "src/a.lua": "" })).toBe(true);
});
