// Ways for a value to travel and arrive unchanged, each of which an analysis must follow or give up on.
import { typed } from "../tree.js";

const any = typed("any");

// Bodies of a function of `v` that returns it. `KEY` becomes a new name.
const BODIES = [
  "return v",
  "local a, b = 1, v a, b = b, a return a",
  "local a, b, c for i = 1, 3 do c = b b = a a = v end return c",
  "local a = 1 local function set() a = v end set() return a",
  "local function both() return 1, v end local _, b = both() return b",
  "local function pass(...) return ... end return (select(2, pass(1, v, 3)))",
  "local function last(...) return (select(-1, ...)) end return last(1, 2, v)",
  "local function pack(...) return { ... } end return pack(0, v)[2]",
  "local function deep(n, x) if n == 0 then return x end return deep(n - 1, x) end return deep(3, v)",
  "local function apply(f, ...) return f(...) end return apply(function(_, x) return x end, 1, v)",
  "local t = { KEY = 1 } local u = t u.KEY = v return t.KEY",
  "local t = { inner = {} } t.inner.KEY = v return t.inner.KEY",
  "local t = { KEY = v } function t:get() return self.KEY end return t:get()",
  'local t = { KEY = 1 } t[("KEY_"):sub(1, -2)] = v return t.KEY',
  'local t = { KEY = 1 } t[("a.b.KEY"):match("([^.]+)$")] = v return t.KEY',
  'local t = { KEY = 1 } t[("KEY.init"):gsub("%.init$", "")] = v return t.KEY',
  'local t = { KEY = 1, ey = 2 } t[("-KEY"):gsub("^%-(%a)", "%1", 1)] = v return t.KEY',
  'local t = { KEY = 1 } for _, k in ipairs { "other", "KEY" } do t[("%s"):format(k:upper():lower())] = v end return t.KEY',
  'local t = { KEY = v } return t[("x"):match("y") or select(2, ("a/KEY"):match("(.-)/(.*)"))]',
  'local t, k = { KEY = v }, "KEY" return t[k .. ""]',
  'local t = { KEY = 1 } for _, k in ipairs { "other", "KEY" } do t[k] = v end return t.KEY',
  "local t = {} t[1.0] = v return t[1]",
  'local t = {} rawset(t, "KEY", v) return t.KEY',
  'return rawget({ KEY = v }, "KEY")',
  "local t = {} table.insert(t, { v }) return table.remove(t)[1]",
  "local t = { {} } table.insert(t, 1, { v }) return t[1][1]",
  "return (UNPACK({ 1, v }, 2, 2))",
  "local found table.sort({ { v }, { v } }, function(a) found = a[1] return false end) return found",
  "for _, box in ipairs { { v } } do return box[1] end",
  "local copy = {} for k, x in pairs { KEY = v } do copy[k] = x end return copy.KEY",
  "for box in pairs { [{ v }] = true } do return box[1] end",
  "local _, x = next { KEY = v } return x",
  "for _, x in function(state, done) if not done then return true, state end end, v do return x end",
  "return setmetatable({}, { __index = { KEY = v } }).KEY",
  "return setmetatable({}, { __index = function() return v end }).KEY",
  "local store = {} setmetatable({}, { __newindex = store }).KEY = v return store.KEY",
  "local found setmetatable({}, { __newindex = function(_, _, x) found = x end }).KEY = v return found",
  "return setmetatable({}, { __call = function(_, x) return x end })(v)",
  "return setmetatable({}, { __add = function(_, x) return x end }) + v",
  "return setmetatable({}, { __concat = function(_, x) return x end }) .. v",
  "return -setmetatable({ v }, { __unm = function(t) return t[1] end })",
  "return getmetatable(setmetatable({}, { KEY = v })).KEY",
  "return getmetatable(setmetatable({}, { __metatable = { v } }))[1]",
  "local _, x = pcall(function(x) return x end, v) return x",
  "local _, box = pcall(error, { v }) return box[1]",
  "local function fail() error({ v }) end local _, box = pcall(fail) return box[1]",
  "local _, x = xpcall(function() error({ v }) end, function(box) return box[1] end) return x",
  "return (select(2, assert(true, v)))",
  'local found string.gsub("a", ".", function() found = v end) return found',
  "KEY = v return KEY",
  "return coroutine.wrap(function(x) coroutine.yield(x) end)(v)",
  "local co = coroutine.wrap(function() return (coroutine.yield()) end) co() return co(v)",
  "local _, x = coroutine.resume(coroutine.create(function() return v end)) return x",
  'package.loaded.KEY = { v } return require("KEY")[1]',
  'return LOAD("return ...")(v)',
  'KEY = v return LOAD("return KEY")()',
  "_G.KEY = v return KEY",
  'KEY = v return rawget(_G, "KEY")',
];

const NEWER_BODIES = [
  "return table.pack(1, v)[2]",
  "return table.move({ v }, 1, 1, 2, {})[2]",
  "local a, b ::again:: b = a a = { v } if not b then goto again end return b[1]",
  "local _ENV = { KEY = v } return KEY",
  "for _, x in pairs(setmetatable({}, { __pairs = function() return next, { { v } } end })) do return x[1] end",
  "local found do local _ <close> = setmetatable({ v }, { __close = function(t) found = t[1] end }) end return found",
];

const WILD_BODIES = [
  'return LOAD(("return ..."):rep(1))(v)',
  'local g = (function(x) return x end)(_G) g[("KEY"):rep(1)] = v return KEY',
  'KEY = v for k, x in pairs(_G) do if k == "KEY" then return x end end',
  "local function f() return v end return (select(2, debug.getupvalue(f, 1)))",
  "local a = 1 local function f() return a end debug.setupvalue(f, 1, v) return a",
];

function throughHelper(file, value, bodies) {
  const { project } = file;
  const isOld = project.version === "5.1";
  const body = project.random
    .pick(bodies)
    .replaceAll("KEY", project.name("key"))
    .replace("UNPACK", isOld ? "unpack" : "table.unpack")
    .replace("LOAD", isOld ? "loadstring" : "load");
  return any`(${file.helper("route", "v", body)}(${value}))`;
}

function throughSharedSlot(file, value) {
  const home = file.nearby();
  const slot = home.variable("slot", "0");
  const [put, get] = [
    { parameters: "(v)", body: `${slot} = v` },
    { parameters: "()", body: `return ${slot}` },
  ].map((code) => home.variable("access", code, file));
  return any`(${put}(${value}) or ${get}())`;
}

/** In a box, since a whole float would come back as an integer. */
function throughJavaScript(file, value) {
  const host = file.project.host();
  return file.project.random.pick([
    any`${host}.same({ ${value} })[1]`,
    any`(${host}.keep({ ${value} }) or ${host}.take())[1]`,
    any`${host}.get({ box = { ${value} } }, "box")[1]`,
  ]);
}

/** An expression for `file` that gives `source`'s value after a step or two. */
export function carried(file, source) {
  const { random, version, isWild } = file.project;
  let value = any`(${source})`;
  for (let steps = random.pick([1, 1, 1, 2, 2, 3]); steps > 0; steps--) {
    value = random.weighted([
      [20, () => throughHelper(file, value, BODIES)],
      [version === "5.4" ? 2 : 0, () => throughHelper(file, value, NEWER_BODIES)],
      [isWild ? 8 : 0, () => throughHelper(file, value, WILD_BODIES)],
      [2, () => throughSharedSlot(file, value)],
      [1, () => throughJavaScript(file, value)],
      [1, () => any`({ 0, ${value} })[2]`],
    ])();
  }
  return value;
}
