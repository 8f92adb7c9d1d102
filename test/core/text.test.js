// Nothing that a source says, or is named, may become code.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { built, node, readFiles, runLua } from "../support/cli.js";

const HAZARDS = [
  "*/",
  "</script>",
  "<!--",
  "`${boom()}`",
  "\u2028boom()",
  "\u2029boom()",
  "\x01",
  "//# sourceMappingURL=x",
];

test.each(HAZARDS)("%j stays text in strings, keys, comments, annotations and class names", async (hazard) => {
  const cwd = await built({
    "src/main.lua": `
      -- ${hazard} boom()
      --[[ ${hazard}
      boom() ]]
      local text = [==[${hazard}]==]
      local function keyed(t) return t[ [==[${hazard}]==] ] end
      io.write(keyed { [ [==[${hazard}]==] ] = text })
      require("lava").loadClass("Odd.lua")
      --- ${hazard} boom()
      ---@param value "${hazard}" ${hazard}
      local function documented(value) end
      return { documented = documented }`,
    "src/Odd.lua": `do class [==[A${hazard}]==] : namespace [==[n${hazard}]==] {}\n--- ${hazard}\nfunction Initialize(self) end end`,
  });
  expect(await node(["dist/main.js"], { cwd })).toEqual({ code: 0, stdout: hazard, stderr: "" });
  for (const [name, text] of Object.entries(readFiles(join(cwd, "dist")))) {
    if (!/^(main|Odd)\./.test(name) || name.endsWith(".map")) continue;
    expect([name, text.match(/<\/script|<!--|[\u2028\u2029\x01]|[#@] sourceMappingURL=x/i)]).toEqual([name, null]);
    if (name.endsWith(".d.ts")) expect(text.replace(/\/\*[^]*?\*\/|"(?:[^"\\]|\\.)*"/g, "")).not.toContain("boom");
  }
});

test("a comment cannot tell a bundler to drop a call", async () => {
  const cwd = await built({ "src/main.lua": '-- @__PURE__\nprint("kept")' });
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ["dist/main.js"],
    bundle: true,
    minify: true,
    format: "esm",
    outfile: "bundle.mjs",
  });
  expect((await node(["bundle.mjs"], { cwd })).stdout).toBe("kept\n");
});

test("no key reaches a JavaScript prototype", async () => {
  const { stdout } = await runLua(`
    for _, key in ipairs { "__proto__", "constructor", "prototype", "toString", "_meta", "_array", "length" } do
      local t = {}
      io.write(tostring(t[key]), " ")
      t[key] = { polluted = true }
      io.write(tostring(t.polluted), " ", tostring(({}).polluted), " ", tostring(next(t) == key), "\\n")
    end`);
  expect(stdout).toBe("nil nil nil true\n".repeat(7));
});

test("building runs none of the program", async () => {
  const cwd = await built({ "src/main.lua": 'io.open("ran.txt", "w"):close()' });
  expect(existsSync(join(cwd, "ran.txt"))).toBe(false);
  await node(["dist/main.js"], { cwd });
  expect(existsSync(join(cwd, "ran.txt"))).toBe(true);
});
