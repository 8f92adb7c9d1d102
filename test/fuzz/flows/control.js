// Scenes in which a call that looks plain turns out to yield, or to recur.
import { probe, probeYielding } from "../probes.js";
import { statement, text } from "../tree.js";
import { changeField } from "./changes.js";
import { carried } from "./routes.js";

// A field of `t`, which is its own metatable, and code that calls it. Lua refuses a yield through some.
const CALLERS = [
  ["hook", "return t.hook(1) + 1"],
  ["hook", "local sum = 0 for i = 1, 2 do sum = sum + t:hook(i) end return sum"],
  ["hook", "return t.hook(1)"],
  ["hook", "return pcall(t.hook, 1)"],
  ["hook", "return xpcall(function() return t.hook(1) * 2 end, tostring)"],
  ["hook", "local n = 0 for v in t.hook do n = n + v if n > 2 then break end end return n"],
  ["hook", "local function inner() return t.hook(1) end return { inner(), inner() }, inner()"],
  ["hook", 'return string.gsub("ab", ".", t.hook)'],
  ["hook", "table.sort({ 2, 1 }, t.hook)"],
  ["__index", "return t.absent + 1"],
  ["__index", "local k = 4 return t[k], t[k + 1]"],
  ["__index", "for i, v in ipairs(t) do return i, v end"],
  ["__newindex", "t.fresh = 1 return 2"],
  ["__call", "return t(1) + 1"],
  ["__add", "return (t + 1) * 2"],
  ["__unm", "return -t"],
  ["__concat", 'return "a" .. t .. "b"'],
  ["__len", "return #t + 1"],
  ["__lt", "if t < t then return 1 end"],
  ["__le", "return t >= t"],
  ["__eq", "return t == setmetatable({}, t)"],
];

export function yieldScene(file) {
  const { project } = file;
  const { random, version } = project;
  const closing = version === "5.4" ? [["__close", "do local _ <close> = t end return 1"]] : [];
  const [key, body] = random.pick([...CALLERS, ...closing]);
  const table = file.nearby().variable("hooks", `{ ${key} = function() return 2 end }`, file);
  file.add(key === "hook" ? [] : statement`setmetatable(${table}, ${table})`);
  let caller = file.helper("caller", "t", body);
  if (random.chance(0.5)) caller = file.define("outer", "t", `print("in") print(${caller}(t)) return "out"`);
  function trick() {
    const pause = random.pick([
      () => "coroutine.yield",
      () => file.helper("pause", "", 'return coroutine.yield("paused") + 1'),
      () => file.define("pause", "", text`local library = ${carried(file, "coroutine")} return (library.yield(1))`),
      () => file.define("pause", "", text`local wait = ${carried(file, "coroutine.yield")} return wait(1)`),
      () => file.define("pause", "", text`return coroutine[${carried(file, '"yield"')}](1)`),
    ])();
    return [changeField(file, table, key, pause), probeYielding(`return ${caller}(${table})`)];
  }
  return { checks: [probe(`return ${caller}(${table})`)], trick };
}

/** More than the stack has room for, unless the calls are proper tail calls. */
const DEPTH = 20_000;

export function recursionScene(file) {
  const { random } = file.project;
  const table = file.variable("steps", "{ step = function(_, n) return n end }");
  const jump = random.pick(["t.step(t, n - 1)", "t:step(n - 1)", 't["step"](t, n - 1)']);
  const start = file.helper("descend", "t, n", `if n == 0 then return "bottom", 2.0 end return ${jump}`);
  const next = random.pick([
    () => start,
    () => file.define("bounce", "t, n", `return ${start}(t, n)`),
    () => file.define("bounce", "...", `return ${start}(...)`),
    () => `setmetatable({}, { __call = function(_, t, n) return ${start}(t, n) end })`,
  ]);
  const trick = random.pick([
    () => changeField(file, table, "step", next()),
    () => changeField(file, table, "step", next()),
    () => {
      const self = file.helper("spin", "f, n", "if n == 0 then return n end return f(f, n - 1)");
      return probe(text`return ${self}(${carried(file, self)}, ${DEPTH})`);
    },
  ]);
  return { checks: [probe(`return ${start}(${table}, ${DEPTH})`)], trick };
}
