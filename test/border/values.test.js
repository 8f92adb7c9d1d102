import { checkFromJavaScript } from "./support.js";

const values = `
local M = { version = "1.0", count = 0 }
function M.echo(...) return ... end
function M.same(a, b) return rawequal(a, b) end
function M.kind(value) return math.type(value) or type(value) end
function M.get(t, key) return t[key] end
function M.set(t, key, value) t[key] = value end
function M.bytes(text) return { text:byte(1, -1) } end
function M.text(bytes) return string.char(table.unpack(bytes)) end
function M.numbers() return 10 / 2, 1 << 53, (1 << 53) - 1, math.mininteger, 2 ^ 60 end
function M.fresh() return { list = { 1, "é", { 2 } }, empty = {}, sparse = { [10] = true }, mixed = { 1, n = 1 } } end
function M.copy(value)
  if type(value) ~= "table" then return value end
  local copy = {}
  for key, item in pairs(value) do copy[key] = M.copy(item) end
  return copy
end
function M.library(name, ...) return table[name](...) end
function M.half(t) t[1] = 4 / 2; t.x = 4 / 2; return tostring(t[1]) .. tostring(t.x) end
function M.cycle() local t = { name = "t" }; t.self = t; return t end
function M.setOf(key) return { [key] = "member", [true] = 1 } end
function M.callable() return setmetatable({ base = 1 }, { __call = function(self, n) return self.base + n end }) end
function M.strict() return setmetatable({ a = 1 }, { __index = function(_, key) error("no " .. key) end }) end
function M:bump(by) self.count = self.count + by; return self.count end
function M.clear(t) for key in pairs(t) do t[key] = nil end end
function M.raise(value) error(value) end
function M.protect(f, ...) return pcall(f, ...) end
function M.handle(f) return xpcall(f, function(problem) return "handled " .. problem end) end
function M.describe(f) local _, problem = pcall(f); return problem.message, "got " .. problem end
function M.recurse() return 1 + M.recurse() end
function M.greet(object) return object:greet("a"), object.greet("b") end
M["then"], M.delete = M.echo, M.echo

local Account = {}
Account.__index = Account
function Account.__tostring(account) return "Account " .. account.balance end
function Account:deposit(amount) self.balance = self.balance + amount end
function M.account() return setmetatable({ balance = 0 }, Account) end
function M.counter() return { n = 0, step = function(self) self.n = self.n + 1; return self.n end } end
function M.deepCounter()
  local function nest() return function() return function() return function()
    return { n = 0, add = function(self, by) M.pause(); self.n = self.n + by; return self.n end }
  end end end end
  return coroutine.wrap(function() coroutine.yield(nest()()()()) end)()
end
function M.pause() if M.isPaused then coroutine.yield() end end
return M`;

checkFromJavaScript(
  {
    "src/values.lua": values,
    "src/broken.lua": "\nerror({ code = 7 })",
    "src/double.lua": "return function(n) return 2 * n end",
  },
  {
    "a module's result and fields are exported": async ({ assert, load }) => {
      const module = await load("values");
      assert.deepEqual([module.version, module.bump(1), module.default.bump(2), module.delete(4)], ["1.0", 1, 3, 4]);
      assert.equal(module.default.echo, module.echo);
      assert.equal((await load("double")).default(4), 8);
    },
    "an array that Lua clears is empty": async ({ assert, load }) => {
      const items = [1, 2, 3];
      (await load("values")).clear(items);
      assert.deepEqual(items, []);
    },
    "numbers, nil and results": async ({ assert, load }) => {
      const { numbers, kind, echo } = await load("values");
      assert.deepEqual(numbers(), [5, 2n ** 53n, 2 ** 53 - 1, -(2n ** 63n), 2 ** 60]);
      const kinds = [1, 1.5, -0, 2 ** 53, 5n, null, undefined].map((value) => kind(value));
      assert.deepEqual(kinds, ["integer", "float", "float", "float", "integer", "nil", "nil"]);
      assert.deepEqual([echo(), echo(null), echo(1, null), echo(5n)], [undefined, undefined, [1, undefined], 5]);
      assert.throws(() => echo(2n ** 63n), RangeError);
    },
    "tables come out as ordinary arrays and objects": async ({ assert, inspect, load }) => {
      const table = (await load("values")).fresh();
      const plain = { list: [1, "é", [2]], empty: [], sparse: { 10: true }, mixed: { 1: 1, n: 1 } };
      assert.deepEqual(table, plain);
      assert.deepEqual([JSON.stringify(table), inspect(table)], [JSON.stringify(plain), inspect(plain)]);
      assert.deepEqual(
        [Array.isArray(table.list), [...table.list], { ...table.mixed }],
        [true, plain.list, plain.mixed],
      );
    },
    "each side sees the other's changes": async ({ assert, load }) => {
      const { fresh, get, set, library, half } = await load("values");
      const table = fresh();
      table.empty.push(3, 1);
      table.empty.unshift(4, 2, 5);
      table.empty.sort().splice(1, 1);
      assert.equal(library("concat", table.empty), "1345");
      delete table.sparse[10];
      assert.equal(get(table.sparse, 10), undefined);
      set(table.empty, "name", "x");
      assert.deepEqual(table.empty, { 1: 1, 2: 3, 3: 4, 4: 5, name: "x" });

      const array = ["é", "c", "a"];
      library("insert", array, 1, "b");
      library("sort", array);
      assert.deepEqual([library("remove", array, 1), library("unpack", array), array], ["a", array, ["b", "c", "é"]]);
      const object = { gone: 1 };
      [["gone"], [2, "two"], [1, "one"], [9, "nine"], ["é", 1]].forEach(([key, value]) => set(object, key, value));
      assert.deepEqual(object, { 1: "one", 2: "two", 9: "nine", é: 1 });
      assert.equal(half({}), "2.02.0");
      assert.throws(() => set(Object.freeze({}), "x", 1), /cannot change property 'x'/);
    },
    "identity survives, cycles included": async ({ assert, inspect, load }) => {
      const { echo, same, cycle, get } = await load("values");
      const loop = [];
      loop.push(loop);
      for (const value of [loop, {}, () => {}, new Date(), Date, Symbol(), cycle(), echo]) {
        assert.ok(echo(value) === value && same(value, value));
      }
      const table = cycle();
      assert.ok(get(loop, 1) === loop && table.self === table);
      assert.equal(inspect(table), "{ name: 't', self: [Circular] }");
    },
    "tables with other keys, __call or __index": async ({ assert, load }) => {
      const { setOf, callable, strict, account, counter, deepCounter } = await load("values");
      const key = {};
      const map = setOf(key);
      assert.deepEqual([map instanceof Map, map.size, map.get(key), [...map.keys()]], [true, 2, "member", [key, true]]);
      assert.deepEqual([callable()(2), callable().base], [3, 1]);
      assert.equal(JSON.stringify(await strict()), '{"a":1}');
      const mine = account();
      mine.deposit(5);
      assert.deepEqual([`${mine}`, counter().step(), deepCounter().add(2)], ["Account 5", 1, 2]);
    },
    "a JavaScript object's function gets it as this": async ({ assert, load }) => {
      const object = {
        name: "o",
        greet: function (text) {
          return this.name + text;
        },
      };
      assert.deepEqual((await load("values")).greet(object), ["oa", "ob"]);
    },
    "errors cross both ways": async ({ assert, load }) => {
      const { raise, protect, handle, describe, recurse } = await load("values");
      const problem = new TypeError("é");
      const thrower = () => {
        throw problem;
      };
      assert.throws(
        () => raise("é"),
        (error) => error instanceof Error && error.value === `values.lua:${error.line}: é`,
      );
      await assert.rejects(load("broken"), { value: { code: 7 }, file: "broken.lua", line: 2 });
      assert.deepEqual(protect(thrower), [false, problem]);
      assert.deepEqual(describe(thrower), ["é", "got TypeError: é"]);
      assert.throws(
        () => raise(problem),
        (error) => error === problem,
      );
      assert.match(handle(() => raise("inner"))[1], /^handled values.lua:\d+: inner$/);
      assert.deepEqual(
        protect(() => assert.throws(() => raise("x"), { message: /: x$/ })),
        [true, undefined],
      );
      assert.throws(() => recurse(), { name: "LuaError", message: /stack overflow/ });
    },
    "no Lua key reaches a prototype": async ({ assert, load }) => {
      const { get, set, copy, fresh } = await load("values");
      const hostile = JSON.parse('{ "__proto__": { "polluted": 1 }, "constructor": 2 }');
      assert.deepEqual(Object.entries(copy(hostile)), Object.entries(hostile));
      for (const target of [{}, [], fresh(), new Date(), Date]) {
        const prototype = Object.getPrototypeOf(target);
        assert.deepEqual(
          [get(target, "__proto__"), get(target, "constructor"), get(target, "prototype")],
          Array(3).fill(),
        );
        if (target === Date || target instanceof Date)
          assert.throws(() => set(target, "__proto__", {}), /cannot change/);
        else set(target, "__proto__", { polluted: 1 });
        assert.equal(Object.getPrototypeOf(target), prototype);
      }
      assert.equal({}.polluted, undefined);
    },
    "any value keeps its meaning there and back": async ({ assert, load, require }) => {
      const fc = require("fast-check");
      const { echo, copy, bytes, text } = await load("values");
      const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 5, numRuns: 500 });
      const string = fc.string({ unit: "binary" });
      const large = fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n });
      const key = fc.oneof(string, fc.constantFrom("__proto__", "_meta", "$x", "length", "0", "1", "toString"));
      const { value } = fc.letrec((tie) => ({
        value: fc.oneof(
          { maxDepth: 3 },
          string,
          fc.double(),
          fc.maxSafeInteger(),
          large,
          fc.boolean(),
          tie("list"),
          tie("record"),
        ),
        list: fc.array(tie("value"), { maxLength: 4 }),
        record: fc.dictionary(key, tie("value"), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
      }));
      holds(value, (original) => {
        assert.equal(echo(original), original);
        assert.deepEqual(copy(original), original);
      });
      holds(string, (original) => assert.deepEqual(bytes(original), [...Buffer.from(original)]));
      holds(fc.array(fc.nat(255)), (original) => assert.deepEqual(bytes(text(original)), original));
    },
    "a number key that Lua gave an object follows JavaScript's changes": async ({ assert, load }) => {
      const { get, set, copy } = await load("values");
      const byId = {};
      for (const id of [7, 9]) set(byId, id, "old");
      byId[7] = "new";
      delete byId[9];
      assert.deepEqual([get(byId, 7), get(byId, 9), copy(byId)], ["new", undefined, { 7: "new" }]);
    },
    "any sequence of array operations matches a real array": async ({ assert, load, require }) => {
      const fc = require("fast-check");
      const { fresh, copy } = await load("values");
      const names = fc.constantFrom("push", "pop", "shift", "unshift", "splice", "reverse", "sort", "slice", "indexOf");
      const steps = fc.array(fc.tuple(names, fc.array(fc.nat(5), { maxLength: 4 })));
      const agrees = (operations) => {
        const [view, real] = [fresh().empty, []];
        for (const [name, args] of operations) {
          const apply = (array) => array[name](...(name === "sort" ? [] : args));
          assert.deepEqual(apply(view), apply(real));
          assert.deepEqual(copy(view), real);
        }
      };
      fc.assert(fc.property(steps, agrees), { seed: 5, numRuns: 300 });
    },
  },
);

describe("a float and an operand from JavaScript", () => {
  checkFromJavaScript(
    { "src/half.lua": "return function(a, b) return tostring(a / 2 * b) end" },
    {
      "give what Lua gives": async ({ assert, load }) => {
        const { default: half } = await load("half");
        assert.deepEqual([half(6, 2), half(6, "0x10"), half(4, 2n ** 62n)], ["6.0", "48.0", "9.2233720368548e+18"]);
        assert.throws(() => half(6, "ten"), /half\.lua:1: attempt to mul a 'number' with a 'string'/);
        assert.throws(() => half(6), /half\.lua:1: attempt to perform arithmetic on a nil value \(local 'b'\)/);
      },
    },
  );
});
