// Texts for `load` that differ only in their literals, and texts that only return data. Many of them raise an error.
import { block, statement } from "../tree.js";

/** In a text, each of these marks stands for a literal. */
const LITERALS = {
  "@": ["0", "1", "2", "7", "255", "256", "300", "4096", "123456789012345"],
  "?": ["0.0", "0.5", "2.0", "1.25", "300.0"],
  $: ['"a"', '"x"', "'10'", '""', '"n"', '"1e1"', '"#"', '"it\'s 5"', '"__index"'],
};
const RARE = ["0x10", "1e2", '"\\65"', "[[b]]", "9007199254740993", "nil", "true"];

function expression(random, depth) {
  if (depth <= 0) return random.pick(["@", "@", "@", "?", "$", "$", "x", "x", "t", "t.n", "nothing", "..."]);
  const inner = () => expression(random, random.between(0, depth - 1));
  const operator = () => random.pick("+ + * / % .. .. == < >= and and or or // & | <<".split(" "));
  return random.pick([
    ...Array(5).fill(() => `${inner()} ${operator()} ${inner()}`),
    () => `(${inner()} ${operator()} ${inner()})`,
    () => `${random.pick(["- ", "not ", "#", "~"])}${inner()}`,
    () => `t[${inner()}]${random.pick(["", "", ".n"])}`,
    () => `(${inner()})${random.pick([".n", "()", ":len()"])}`,
    () => `${random.pick(["type", "tostring", "tonumber", "assert", "math.abs"])}(${inner()})`,
    () => `type ${random.pick(["$", "{ @ }"])}`,
    () => `({ n = ${inner()}, ${inner()}, [${inner()}] = 1 })[${random.pick(["1", "'n'", "@"])}]`,
  ])();
}

function code(random) {
  const value = () => expression(random, random.between(0, 2));
  const line = random.pick([
    ...Array(3).fill(() => ""),
    () => `local y = ${value()} x = y`,
    () => `local y <const> = ${value()} x = t[y].n`,
    () => `t.n = ${value()}\n(print)(t.n)`,
    () => `t.n = ${value()} -- 5 "\n`,
    () => `if ${value()} then error(${value()}) end`,
    () => `for i = @, 3 do x = ${value()} end`,
    () => `for _ in ${value()} do end`,
    () => `local function f(...) return ${value()} end x = f(${value()})`,
  ]);
  return `local x, t = ... ${line()}${random.pick([" ", "\n"])}return ${value()}, ${value()}`;
}

function data(random, depth) {
  if (depth <= 0 || random.chance(0.3)) return random.pick(["@", "-@", "?", "-?", "$", "false", "nil"]);
  const key = () => random.pick(["", "", "", "n = ", "a = ", "[$] = ", "[@] = ", "[?] = "]);
  return `{ ${random.several(0, 4, () => key() + data(random, depth - 1)).join(", ")} }`;
}

const SHOW = `local function show(value)
  if type(value) ~= "table" then return type(value) .. " " .. tostring(value):gsub("0x%x+", "") end
  local parts = {}
  for key, item in pairs(value) do parts[#parts + 1] = show(key) .. "=" .. show(item) end
  table.sort(parts)
  return "{" .. table.concat(parts, ",") .. "}"
end`;

export function similarTexts(scope) {
  const { random } = scope;
  const form = random.chance(0.25) ? `return ${random.several(1, 2, () => data(random, 2)).join(", ")}` : code(random);
  const usual = [...form].map((mark) => LITERALS[mark] && random.chance(0.2) && random.pick(LITERALS[mark]));
  const text = () =>
    form.replace(/[@?$]/g, (mark, at) => usual[at] || random.pick(random.chance(0.02) ? RARE : LITERALS[mark]));
  const run = () => statement`run([==[${text()}]==], ${random.pick(["3", "3", "2.5", '"4"', "nil"])})`;
  scope.frame.steps += 40 * scope.repeats;
  return statement`do ${SHOW}
local function run(text, x)
  local chunk, problem = load(text .. tostring(""))
  print(problem or show({ pcall(chunk, x, { 5, n = 2, a = { n = 1 }, [300] = { n = 4 } }) }))
end${block(random.several(6, 12, run))}end`;
}
