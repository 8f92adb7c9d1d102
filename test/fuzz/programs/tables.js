// Table operations, and the string functions that loop. Nothing here depends on the order of `pairs` or on a border.
import { block, commas, statement, text } from "../tree.js";
import { expression, key, values } from "./expressions.js";
import { between } from "./literals.js";
import { pattern } from "./patterns.js";

export function listOperation(scope) {
  const { random } = scope;
  const list = scope.find("list")?.name;
  if (!list) return undefined;
  const number = () => text`(${expression(scope, "number")})`;
  const integers = () => commas(random.several(0, 6, () => text`(${expression(scope, "integer", 1)})`));
  return random.pick([
    () => statement`table.insert(${list}, ${number()})`,
    () => statement`table.insert(${list}, ${random.pick([1, 2, `#${list}`, `#${list} + 1`])}, ${number()})`,
    () => statement`if #${list} > 1 then print(table.remove(${list}${random.pick(["", ", 1", ", 2"])})) end`,
    () => statement`if #${list} > 1 then ${list}[#${list}] = nil end`,
    () => statement`print(#${list}, table.concat(${list}, " ", 1, math.min(#${list}, 8)))`,
    () => statement`print(table.unpack(${list}, ${between(random, -1, 2)}, ${between(random, 0, 5)}))`,
    () => statement`table.move(${list}, 1, math.min(#${list}, 3), ${between(random, 1, 2)})`,
    () => statement`do local p = table.pack(${values(scope)}) print(p.n, p[1], p[p.n]) end`,
    () =>
      statement`do local p = { x = ${number()}, [0] = ${number()}, ${values(scope)} } print(p.x, p[0], p[1], p[2], p[3]) end`,
    () => {
      const order = random.pick(["", ", function(a, b) return a > b end", ", math.ult"]);
      return statement`do local p = { ${integers()} } table.sort(p${order}) print(table.unpack(p)) end`;
    },
  ])();
}

/** Fills a table under keys of every kind, and prints its sorted contents. */
export function dictionary(scope) {
  const { random } = scope;
  const name = scope.name("map");
  const anyKey = () => (random.chance(0.7) ? key(scope) : expression(scope, random.pick(["integer", "string"]), 1));
  const value = () => (random.chance(0.25) ? "nil" : expression(scope, random.pick(["integer", "boolean"]), 1));
  const change = () =>
    random.pick([
      () => statement`${name}[${anyKey()}] = ${value()}`,
      () => statement`rawset(${name}, ${anyKey()}, ${value()})`,
      () => statement`print(${name}[${anyKey()}], rawget(${name}, ${anyKey()}))`,
      () => statement`for i = ${random.pick(["1, 6", "6, 1, -1", "2, 8, 2", "1.0, 3"])} do ${name}[i] = i end`,
      () =>
        statement`for k, v in pairs(${name}) do if type(k) == "${random.pick(["number", "string"])}" then ${name}[k] = ${random.pick(["nil", "not v"])} end end`,
    ])();
  return statement`do local ${name} = { ${random.pick(["", "1, 2, 3", "x = 1", "1, nil, 3, y = false"])} }${block([
    random.several(2, 6, change),
    statement`local lines = {} for k, v in ${random.pick([`pairs(${name})`, `next, ${name}`])} do lines[#lines + 1] = type(k) .. tostring(k) .. "=" .. tostring(v) end table.sort(lines) print(table.concat(lines, " "))`,
  ])}end`;
}

export function matching(scope) {
  const { random } = scope;
  const subject = expression(scope, "string");
  const replacement = () =>
    random.pick(['"%1%0"', "{ a = 1, b = false, ab = 2.0 }", "function(...) print(...) return (...) ~= 'a' and 7 end"]);
  return random.pick([
    () => statement`for a, b in string.gmatch(${subject}, ${pattern(random)}) do print(a, b) end`,
    () => statement`print(string.gsub(${subject}, ${pattern(random)}, ${replacement()}, ${between(random, 0, 9)}))`,
    () => statement`print(string.match(${subject}, ${pattern(random)}, ${between(random, -4, 4)}))`,
    () => statement`print(string.find(${subject}, ${expression(scope, "string", 0)}, 1, true))`,
    () => statement`print(string.byte(${subject}, ${between(random, -4, 4)}, ${between(random, -4, 4)}))`,
  ])();
}
