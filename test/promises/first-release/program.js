// Written against the documents of the first release. It must keep passing as it is.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { build, check, compile, formatDiagnostic, watch } from "luaclassc";
import plugin from "luaclassc/plugin";

const run = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const luaclassc = (...args) => run("node_modules/luaclassc/bin/luaclassc.js", ...args);

// The API.
const steps = [];
const result = await build({ outDir: "out" }, (step) => steps.push(step));
assert.deepEqual([result.ok, result.diagnostics, result.removed, steps.length > 0], [true, [], [], true]);
assert.deepEqual([typeof result.files, typeof result.milliseconds], ["number", "number"]);
for (const name of ["util.js", "util.d.ts", "util.lua.js", "util.lua.js.map"]) assert(result.written.includes(name));
assert.equal((await check({ cwd: process.cwd(), config: "luaclassc.json" })).ok, true);
const watcher = watch({ outDir: "out" }, ({ ok, written }) => steps.push([ok, written]));
await watcher.ready;
await watcher.close();
assert.deepEqual(steps.at(-1), [true, []]);
const { ok, code, map, declarations, files } = compile("return 1", { fileName: "one.lua", lua: "5.1" });
assert.deepEqual(
  [ok, code, map, declarations],
  [true, files["one.lua.js"], files["one.lua.js.map"], files["one.d.ts"]],
);
const [fault] = compile("\nreturn )").diagnostics;
assert.deepEqual([fault.severity, fault.file, fault.range.start], ["error", "main.lua", { line: 2, column: 8 }]);
assert.match(formatDiagnostic(fault), /main\.lua:2:8/);
for (const bundler of ["vite", "esbuild", "rollup"]) assert.equal(plugin[bundler]({ source: "src" }).name, "luaclassc");

// The command line.
assert.equal(run("out/main.js", "word"), "Lua 5.3\tHello\t42\tword\n");
assert.equal(luaclassc("run", "--lua", "5.2", "src/main.lua", "word"), "Lua 5.2\tHello\t42\tword\n");
assert.equal(luaclassc("check", "--format", "json").trim(), "[]");
const flags = "--lua jit --dsl none --lava-shared instance --encoding bytes --strict --no-source-map --no-declarations";
const inputs = "--include main.lua --exclude old --library lib-lua --config luaclassc.json --no-watch -q";
luaclassc("build", "src", "-o", "flagged", ...`${flags} ${inputs}`.split(" "));
assert.equal(run("flagged/main.js"), "Lua 5.1\tHello\t42\tnil\n");

// What compiled modules export.
const { Player, game } = await import("./out/Player.js");
const { Entity } = await import("./out/Entity.js");
const player = new Player("Zoë");
player.hp -= 10;
player.items.push("sword");
assert.deepEqual([game.Player, player instanceof Entity, player.GetPos()], [Player, true, [1, 2.5]]);
assert.deepEqual([player.Damage(5), player.hp, player.CountItems()], [undefined, 85, 1]);
assert.deepEqual(JSON.parse(JSON.stringify(player)), { name: "Zoë", hp: 85, items: ["sword"] });
assert.throws(() => new Entity(), TypeError);
assert.throws(() => player.Damage(-1), { name: "LuaError", message: "Entity.lua:6: out of range", line: 6 });
assert.throws(() => player.Damage(), { name: "LuaError", file: "Entity.lua", line: 6 });
class Boss extends Player {
  Die() {
    return `${super.Die()} loudly`;
  }
}
assert.equal(new Boss("Orc").Damage(100), "Orc falls loudly");
player.Die = () => "replaced";
assert.equal(player.Damage(100), "replaced");

const { Vector } = await import("./out/Vector.js");
assert.deepEqual([String(new Vector(2)), Vector.zero().x], ["(2)", 0]);

const { default: util, add, describe, each, huge, limit } = await import("./out/util.js");
assert.deepEqual([limit, add(2), util.add(3), util.total, huge()], [3, 2, 5, 5, 2n ** 63n - 1n]);
assert.equal([1, 1.5, null, "", [], new Date()].map(describe).join(), "integer,float,nil,string,table,userdata");
const visited = [];
each(["a", "b"], (...args) => visited.push(args.join("")));
assert.deepEqual(visited, ["a1", "b2"]);
assert.throws(util.raise, (error) => error.value.code === 7);
assert.equal(
  util.try(() => assert.fail("from JavaScript")),
  "from JavaScript",
);
console.log("kept");
