// Programs that the real library cannot run, so no fixture can record them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildAndRun, readFiles, root, runLua } from "../support/cli.js";

const underSource = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text]));

describe.each(["rulings", "document"])("%s", (name) => {
  const shared = join(root, "test", "lua-class", "checking.lua");
  const files = { ...readFiles(join(root, "test", "lua-class", name)), "checking.lua": readFileSync(shared) };
  const titles = [...files["main.lua"].matchAll(/^check\("(.*?)",/gm)].map((match) => match[1]);
  let output;

  beforeAll(async () => {
    output = await buildAndRun(underSource(files));
  });

  test.each(titles)("%s", (title) => {
    const verdict = output.stdout.split("\n").find((line) => line.startsWith(`${title}\t`));
    expect(verdict ?? output.stderr).toBe(`${title}\tok`);
  });
});

test("the examples in the manual print what they say", async () => {
  const manual = readFileSync(join(root, "docs", "lua-class.md"), "utf8");
  const program = [...manual.matchAll(/```lua\r?\n(.*?)```/gs)].map((match) => match[1]).join("\n");
  const promised = [...program.matchAll(/--> (.*)/g)].map((match) => match[1].replaceAll("  ", "\t") + "\n");
  expect(await runLua(program)).toEqual({ code: 0, stdout: promised.join(""), stderr: "" });
});

describe.each([
  ["built", (files) => buildAndRun(underSource(files))],
  ["run", ({ "main.lua": main, ...files }) => runLua(main, { files })],
])("when %s", (_, execute) => {
  test("keywords that another file defines are left alone", async () => {
    const { stdout, stderr } = await execute({
      "words.lua": `
        function switch(value) return function (cases) return cases.otherwise(value) end end
        function try(block) return "own try " .. type(block) end
        function class(name) return function (body) body.name = name return body end end
        function namespace(name) return function (block) print(name, block[1].name, block[1].f(block[1]), block.size) end end
        function import(name) print("own import", name) end`,
      "main.lua": `
        require "words"
        print(switch (1) { [1] = "no"; otherwise = function (value) return "own switch " .. value end })
        try(function () print "not run" end)
        class "Free" {}
        namespace "space" { class "Inner" { f = function (self) return self.name end }; size = 2 }
        import "x"
        print(Free, space, Object, default, null)`,
    });
    expect(stdout + stderr).toBe("own switch 1\nspace\tInner\tInner\t2\nown import\tx\nnil\tnil\tnil\tnil\tnil\n");
  });

  test("a module of the project's own named class is left alone", async () => {
    const { stdout, stderr } = await execute({
      "class.lua": `return function (name) return function (body) print("own", name, body.x) end end`,
      "main.lua": `local class = require "class"\nclass "A" { x = 1 }\nprint(A, Object, default, null)`,
    });
    expect(stdout + stderr).toBe("own\tA\t1\nnil\tnil\tnil\tnil\n");
  });

  test("keywords work without require, under aliases, and beside lava's", async () => {
    const { stdout, stderr } = await execute({
      "Door.lua": `do class "Door"\n{ state = "shut" }\nfunction Initialize(self) end\nend`,
      "Key.lua": `local define = class\nreturn define "Key" { cut = function (self) return "cut" end }`,
      "main.lua": `
        local lava = require "lava"
        class = lava.class
        lava.loadClass "Door.lua"
        require "Lock"`,
      "Lock.lua": `
        require "Key"
        class ("Lo" .. "ck") extends "Key" {}
        print(Lock():cut(), switch (Door:New().state) { shut = "locked" })`,
    });
    expect(stdout + stderr).toBe("cut\tlocked\n");
  });

  test("require finds the base path after the program has set package.path", async () => {
    const { stdout, stderr } = await execute({
      "main.lua": `package.path = "./?.lua"\nrequire "class"\nimport "Thing"\nprint(Thing().size)`,
      "src/Thing.lua": `class "Thing" { size = 3 }`,
    });
    expect(stdout + stderr).toBe("3\n");
  });

  test("a declaration error names the line of the declaration", async () => {
    const { stderr, code } = await execute({ "main.lua": `class "A" {}\n\nclass "B" extends "Missing" {\n}` });
    expect(stderr).toContain('main.lua:3: Cannot declare class "B". Cannot find class "Missing"');
    expect(code).toBe(1);
  });
});
