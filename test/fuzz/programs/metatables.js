// Objects whose metatables change between uses of the same operation.
import { binary, block, commas, statement, text, unary } from "../tree.js";
import { expression, key } from "./expressions.js";

const BINARY = {
  __add: "+",
  __sub: "-",
  __mul: "*",
  __div: "/",
  __mod: "%",
  __pow: "^",
  __idiv: "//",
  __band: "&",
  __bor: "|",
  __bxor: "~",
  __shl: "<<",
  __shr: ">>",
  __concat: "..",
  __eq: "==",
  __lt: "<",
  __le: ">=",
};
const UNARY = { __unm: "-", __bnot: "~", __len: "#" };
const EVENTS = [
  ...Object.keys(BINARY),
  ...Object.keys(UNARY),
  ...Array(6).fill(["__index", "__newindex"]).flat(),
  "__call",
  "__call",
];

function handler(scope, event, { store }) {
  const { random } = scope;
  if (random.chance(0.12)) return "nil";
  if (/index/.test(event) && random.chance(0.4)) return store;
  const inner = scope.function({ yields: scope.frame.yields });
  const pause = scope.frame.yields && random.chance(0.4) ? `coroutine.yield("${event}") ` : "";
  const effect = event === "__newindex" && random.chance(0.5) ? "rawset(a, b, c) " : "";
  const results = commas(random.several(1, 2, () => expression(inner, random.pick(["number", "any"]), 1)));
  return text`function(a, b, c) print("${event}", a, b, c) ${pause}${effect}return ${results} end`;
}

function use(scope, event, { first, second }) {
  const { random } = scope;
  const number = () => expression(scope, event === "__concat" ? "integer" : "number", 1);
  const other = () => (random.chance(0.4) ? second : number());
  if (event in UNARY) return statement`print(${unary("any", UNARY[event], first)})`;
  if (event in BINARY) {
    const [left, right] = random.chance(0.6) ? [first, other()] : [other(), first];
    const result = binary("any", left, BINARY[event], right);
    const compound = /^__(add|sub|mul|div)/.test(event) && random.chance(0.5);
    return statement`print(${compound ? binary("any", result, random.pick(["+", "*", "-"]), other()) : result})`;
  }
  if (event === "__call") return statement`print(${first}(${number()}))`;
  const place = random.chance(0.6) ? `${first}.${random.pick(["x", "y", "z"])}` : text`${first}[${key(scope)}]`;
  if (event === "__index") return statement`print(${place}, ${first}.x)`;
  return statement`${place} = ${expression(scope, "any", 1)}`;
}

function change(scope, event, objects) {
  const { first, meta, store } = objects;
  const assign = () => {
    const value = handler(scope, event, objects);
    // Only some builds of Lua 5.4 fall back from `__le` to `__lt`.
    if (/__l[te]$/.test(event)) return statement`${meta}.__lt = ${value} ${meta}.__le = ${meta}.__lt`;
    return scope.random.chance(0.8)
      ? statement`${meta}.${event} = ${value}`
      : statement`rawset(${meta}, "__" .. "${event.slice(2)}", ${value})`;
  };
  const rearrange = () =>
    statement`${scope.random.pick([
      `setmetatable(${first}, nil)`,
      `setmetatable(${first}, ${meta})`,
      `rawset(${first}, "x", nil)`,
      `rawset(${first}, "y", false)`,
      `${store}.x = nil`,
      `${store}.z = 2.0`,
      `setmetatable(${store}, { __index = function(_, k) return k end })`,
      `setmetatable(${store}, { __index = { x = 9, z = false }, __newindex = function(_, k, v) print("store", k, v) end })`,
    ])}`;
  return { assign, rearrange };
}

export function changingMetatable(scope) {
  const { random } = scope;
  const objects = Object.fromEntries(["first", "second", "meta", "store"].map((role) => [role, scope.name(role)]));
  const { first, second, meta, store } = objects;
  const events = random.several(1, 3, () => random.pick(EVENTS));
  const inner = scope.immediate().inner({ repeats: scope.repeats * 8 });
  const probe = scope.name("probe");
  const uses = block(events.flatMap((event) => random.several(1, 2, () => use(inner, event, objects))));
  const tryAll = () => statement`print(pcall(${probe}))`;
  const nextChange = () => change(inner, random.pick(events), objects)[random.pick(["assign", "rearrange"])]();
  return statement`do${block([
    statement`local ${meta}, ${store} = {}, { x = 1, 10 }`,
    statement`local ${first}, ${second} = setmetatable({ y = 2 }, ${meta}), setmetatable({}, ${meta})`,
    statement`local function ${probe}()${uses}end`,
    events.map((event) => change(inner, event, objects).assign()),
    tryAll(),
    random.several(1, 3, () => [nextChange(), tryAll()]).flat(),
    statement`print(rawget(${first}, "x"), rawget(${first}, "y"), rawget(${store}, "x"), rawget(${store}, 1))`,
  ])}end`;
}
