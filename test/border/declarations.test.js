import { cpSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { built, luaclassc, node, readFiles, root, scratch, writeFiles } from "../support/cli.js";
import { lavaProgram, luaClassProgram } from "./programs.js";
import { typeCheck } from "./support.js";

/** Checks `user` and every declaration file. A line under `@ts-expect-error` must be refused. */
async function complaintsAbout(files, user = "") {
  const cwd = await built({ ...files, "user.mts": user });
  const declarations = Object.keys(readFiles(cwd)).filter((name) => name.endsWith(".d.ts"));
  return { cwd, complaints: await typeCheck(cwd, ["user.mts", ...declarations]) };
}

const usesPlayer = `
  import { Player, game } from "./dist/Player.js";
  import { Entity } from "./dist/base/Entity.js";
  import { Named } from "./dist/Named.js";
  const player: game.Player = new Player("Zoë");
  const entity: Entity = player, named: Named = player;
  const [x, y]: [number, number] = player.GetPos();
  const name: string = player.GetName();
  player.lastHit = entity.hp + 1;
  class Boss extends Player { Die() { return super.Die().toUpperCase(); } }
  // @ts-expect-error
  new Player(1);
  // @ts-expect-error
  player.hp = "full";
  // @ts-expect-error
  player.Missing();`;

test("lava classes have types", async () => {
  const user = `${usesPlayer}
    const made: Player = Player.New("made");
    made.toJSON().hp;
    for (const each of Player.GetInstances().values()) each.hp.toFixed();
    // @ts-expect-error
    new Entity();`;
  const { cwd, complaints } = await complaintsAbout(lavaProgram, user);
  expect(complaints).toBe("");
  expect(readFiles(cwd)["dist/base/Entity.d.ts"]).toContain("/** Anything in the world. */\ndeclare abstract class");
});

test("lua-class classes have types", async () => {
  const user = `${usesPlayer}
    import { Tally } from "./dist/Tally.js";
    const sum: number = Tally.add(Tally.made, 2);
    // @ts-expect-error
    Tally.add("1", 2);`;
  const { cwd, complaints } = await complaintsAbout(luaClassProgram, user);
  expect(complaints).toBe("");
  expect(readFiles(cwd)["dist/base/Entity.d.ts"]).toContain("/** Anything in the world. */\ndeclare class");
});

test("assigned statics, keyed fields and inherited constructors have types", async () => {
  const files = {
    "src/A.lua": `do class "A" {}
      this.MAX = 3
      ---@param n number
      function this.Twice(n) return n * 2 end
      ---@param name string
      function Initialize(self, name) end
    end`,
    "src/Same.lua": 'do class "Same" : extends "A" {} function Initialize(self, name) end end',
    "src/Other.lua": 'do class "Other" : extends "A" {} function Initialize(self, level) end end',
    "src/B.lua": `class "B" { constructor = function(self) end }
      B.LIMIT = 3
      B.thrice = function(n) return n * 3 end
      ---@class Stock
      ---@field [string] integer

      ---@class Style
      ---@field ["font-size"] number
      ---@field [string] string`,
  };
  const user = `
    import { A } from "./dist/A.js";
    import { Same } from "./dist/Same.js";
    import { Other } from "./dist/Other.js";
    import { B, type Stock, type Style } from "./dist/B.js";
    const numbers: number[] = [A.MAX, A.Twice(1), B.LIMIT, new B().LIMIT, B.thrice(1)];
    const stock: Stock = { nails: 1 }, style: Style = { "font-size": 1, color: "red" };
    new Other(1);
    // @ts-expect-error
    new Same(1);
    // @ts-expect-error
    A.Twice("1");
    // @ts-expect-error
    stock.nails = "many";
    // @ts-expect-error
    style["font-size"] = "big";`;
  expect((await complaintsAbout(files, user)).complaints).toBe("");
});

test("a result's type follows how many values each return gives", async () => {
  const files = {
    "src/io.lua": `local M = {}
      ---@return integer? size
      ---@return string? problem
      function M.size(ok) if ok then return 5 end return nil, "bad" end
      ---@return string
      function M.swap(text) return text:gsub("a", "b") end
      ---@param make fun(): integer, integer
      function M.use(make) end
      return M`,
  };
  const user = `
    import { size, swap, use } from "./dist/io.js";
    const outcome = size(true);
    const found: number | undefined = Array.isArray(outcome) ? outcome[0] : outcome;
    const swapped: string = swap("a")[0];
    use(() => 1);
    // @ts-expect-error
    const [value, problem] = size(true);
    // @ts-expect-error
    swap("a").toUpperCase();
    // @ts-expect-error
    use(() => [1, 2]);`;
  expect((await complaintsAbout(files, user)).complaints).toBe("");
});

test("a module's annotations become types", async () => {
  const files = {
    "src/types/shapes.lua": `
      ---@alias Side
      ---| "left" # port
      ---| "right"

      ---@class Point
      ---@field x number
      ---@field label? string

      ---@class Spot : Point
      ---@field side Side`,
    "src/geometry.lua": `
      local M = { origin = { x = 0 } }
      ---@type table<string, Point[]>
      M.named = {}

      --- Finds one.
      ---@generic T
      ---@param items T[]
      ---@param accepts fun(item: T, position: integer): boolean
      ---@param from? integer Where to start.
      ---@return T? item
      ---@return integer position
      local function find(items, accepts, from) end
      M.find = find

      ---@param spot Spot
      ---@param ... string
      ---@overload fun(self, label: string): number
      function M:delete(spot, ...) return spot.x > 0 end
      return M`,
  };
  const user = `
    import geometry, { find, named, delete as remove } from "./dist/geometry.js";
    import type { Spot } from "./dist/types/shapes.js";
    const spot: Spot = { x: geometry.origin.x, side: "left" };
    const [found, position]: [string | undefined, number] = find(["a"], (item) => item.length > 0, null);
    const label: string | undefined = named.home[0].label;
    const gone: boolean = remove(spot, "a", "b");
    const count: number = remove("label");
    // @ts-expect-error
    remove({ x: 1, side: "up" });
    // @ts-expect-error
    geometry.delete(spot, 1);
    // @ts-expect-error
    geometry.missing;`;
  const { cwd, complaints } = await complaintsAbout(files, user);
  expect(complaints).toBe("");
  expect(readFiles(cwd)["dist/geometry.d.ts"]).toContain(" * Finds one.\n * @param from Where to start.\n");
});

test("hierarchies that TypeScript would not allow still give valid declarations", async () => {
  const files = {
    "src/odd.lua": `
      class "Map" { size = 1; get = function(self, a, a) return 1 end; new = function(self) return "" end }
      class "string" { size = "large"; get = 2; name = 1; call = function(n) end }
      class "default" extends ("Map", "string") { size = function(self) end; clone = 3 }
      class "Loop" extends "Knot" {}
      namespace "a.b" { class "Map" { size = true }; helper = function() return 1 end }
      namespace "a" { class "Map"; extends "Missing" {} }
      return { Map = 1, a = 2, result = 3, class = Map }`,
    "src/knot.lua": `class "Knot" extends "Loop" {}\nreturn Knot`,
  };
  expect((await complaintsAbout(files)).complaints).toBe("");
});

test("text stays text", async () => {
  const hostile = "*/ `${x}` </script> \u2028 //# sourceMappingURL=x @ts-expect-error \\";
  const name = `[==[${hostile}"]==]`;
  const files = {
    "src/it's `a` $file.lua": `
      --- ${hostile}
      ---@field kind '${hostile}"'
      do class ${name} : namespace ${name} { [ ${name} ] = 1 } function Initialize(self) end end`,
    "src/Child.lua": `do class "Child" : extends ${name} : from ${name} {} end`,
    "src/module.lua": `return {\n--- ${hostile}\n[ ${name} ] = function() end, fine = 1 }`,
  };
  const { cwd, complaints } = await complaintsAbout(files);
  expect(complaints).toBe("");
  for (const [path, text] of Object.entries(readFiles(join(cwd, "dist")))) {
    if (path.endsWith(".d.ts")) expect(text).not.toMatch(/<\/script|\u2028|sourceMappingURL/);
  }
  const script = `import { fine } from "./dist/module.js"; import { Child } from "./dist/Child.js"; console.log(fine, new Child().constructor.name);`;
  writeFiles(cwd, { "use.mjs": script });
  expect(await node(["use.mjs"], { cwd })).toMatchObject({ stdout: "1 Child\n", stderr: "" });
});

test("any annotation gives valid declarations", async () => {
  const words = `string integer nil table fun fun( ( ) [ ] [] { } < > , : ? | ... a b T A B self any void "x" '"y"' \`T\` 1 -2.5 # */ é " async 1e9 new`;
  const soup = fc
    .array(fc.constantFrom(...words.split(" "), " ", "\0"), { maxLength: 12 })
    .map((parts) => parts.join(""));
  const { type } = fc.letrec((tie) => {
    const of = (write) => fc.tuple(tie("type"), tie("type")).map(([a, b]) => write(a, b));
    const forms = [
      (a, b) => `${a}|${b}`,
      (a) => `${a}[]`,
      (a) => `(${a})?`,
      (a, b) => `table<${a}, ${b}>`,
      (a, b) => `fun(a?: ${a}, ...: ${b}): ${b}`,
      (a, b) => `{ x: ${a}, [${b}]: ${a} }`,
      (a, b) => `[${a}, ${b}]`,
    ];
    const simple = fc.constantFrom("string", "integer", "nil", "T", "A", "B", "table", "function", "'x'", "true");
    return { type: fc.oneof({ maxDepth: 3 }, simple, soup, ...forms.map(of)) };
  });
  const tags = [
    "param a",
    "param b?",
    "param ...",
    "return",
    "field x",
    "field [string]",
    "field [integer]",
    "field ['x']",
    "field",
    "type",
    "generic T",
    "generic",
  ];
  const line = fc.tuple(
    fc.constantFrom(...tags, "overload", "alias A", "alias B<T>", "class A :", "class B", "class", ""),
    type,
  );
  const block = fc
    .array(line, { maxLength: 5 })
    .map((lines) => lines.map(([tag, text]) => `---@${tag} ${text}\n`).join(""));
  const blocks = fc.sample(block, { seed: Number(process.env.SEED ?? 5), numRuns: 600 });
  blocks.push(
    `---@type ${"(".repeat(100_000)}\n`,
    `---@type a${"[]".repeat(100_000)}\n`,
    `---@return ${"fun():".repeat(50_000)}\n`,
  );
  const files = {};
  for (let i = 0; i + 2 < blocks.length; i += 3) {
    const [first, second, third] = blocks.slice(i, i + 3);
    files[`src/m${i}.lua`] =
      `${first}class "C${i}" {\n${second}f = function(self, a, b, ...) end }\nreturn {\n${third}g = function(a, b) return a end }`;
  }
  expect((await complaintsAbout(files)).complaints).toBe("");
});

test("the example game's page passes tsc --strict", async () => {
  const cwd = scratch();
  cpSync(join(root, "examples/game"), cwd, { recursive: true, filter: (path) => !/(dist|node_modules)$/.test(path) });
  expect(await luaclassc(["types", "lua", "--strict"], { cwd })).toMatchObject({ code: 0 });
  expect(await node([join(root, "node_modules/typescript/bin/tsc")], { cwd })).toMatchObject({ code: 0, stdout: "" });
});

test("a function may mix returns of any widths, in any order", async () => {
  const forms = ["return", "return 1", "return 1, 'a'", "return ...", "return f()", "return (f())", "error('no')", ""];
  const bodies = forms.flatMap((first) => forms.map((second) => `(f, ...) if f then ${first} end ${second} end`));
  const module = bodies.flatMap((body, i) => [
    `function M.f${i}${body}`,
    `M.t${i} = { f = function${body} }`,
    `---@return integer?, string\nfunction M:m${i}${body}`,
  ]);
  const { complaints } = await complaintsAbout({ "src/main.lua": `local M = {}\n${module.join("\n")}\nreturn M` });
  expect(complaints).toBe("");
});

test("annotations are read as LuaLS reads them", async () => {
  const module = `local M = {}
    ---@class my-lib.user-record
    ---@field id integer
    ---@alias log-level "info"|"warn"

    ---@type string, integer
    M.name, M.count = os.getenv("A"), tonumber("1")
    ---@param level log-level
    ---@return my-lib.user-record
    function M.find(level) return { id = 1 } end
    ---@return integer x, table<string, boolean> seen, string? why the reason, if any
    function M.several() return 1, {}, nil end
    ---@return integer count, or nothing at all
    function M.described() return M.count end
    return M`;
  const user = `import { count, described, find, name, several } from "./dist/main.js";
    const all: [string, number, number, number] = [name, count, find("info").id, described()];
    const [x, seen, why]: [number, { [key: string]: boolean }, string | undefined] = several();
    // @ts-expect-error
    const text: string = count;
    // @ts-expect-error
    find("loud");
    // @ts-expect-error
    find("warn").missing;
    // @ts-expect-error
    several()[2].length;`;
  expect((await complaintsAbout({ "src/main.lua": module }, user)).complaints).toBe("");
});
