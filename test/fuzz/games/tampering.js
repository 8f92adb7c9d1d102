// What a program may do to its objects and classes that their declarations do not show.
import { oddEnding, oddValue, probe, probeYielding } from "../probes.js";
import { FIELDS, METHODS } from "./design.js";

/** One random choice of each thing that a trick may name. */
export function cast({ random, objects, models }) {
  const method = random.pick(Object.keys(METHODS));
  const [object, other] = [random.pick(objects), random.pick(objects)];
  const operand = { amount: random.pick(["3", "40"]), dt: random.pick(["0.5", "2.0"]), other };
  const operands = METHODS[method].parameters.map((parameter) => operand[parameter]);
  return {
    object,
    other,
    method,
    operands,
    field: random.pick([...Object.keys(FIELDS), "hp", "speed", "items", "pos", "target"]),
    owner: random.pick(models).name,
    call: `${object}:${method}(${operands.join(", ")})`,
  };
}

const LOOKALIKE = "{ hp = 2.0, speed = 1, name = 5, level = 0.5, alive = 0, items = {}, pos = { x = 1, y = 2 } }";

function objectTricks(game, { object, other, method, operands, field, owner, call }) {
  const { random, style } = game;
  const odd = oddValue(random);
  const stranger = random.pick([other, "nil", '"text"', LOOKALIKE, `setmetatable({}, { __index = ${other} })`]);
  return [
    `${object}.${field} = ${odd}`,
    `${object}.${field} = ${odd}`,
    `${object}.pos.${random.pick(["x", "y"])} = ${odd}`,
    `${object}.items[1] = ${odd}`,
    `for _, key in ipairs { "${field}" } do ${object}[key] = ${odd} end`,
    `local function set(t, k, v) t[k] = v end set(${object}, "${field}", ${odd})`,
    `for _, each in ipairs { ${object}, ${other} } do each.${field} = ${odd} end`,
    `${object}.${method} = function() ${oddEnding(random)} return ${call}`,
    `${object}["${method[0]}" .. ("${method.slice(1)}"):rep(1)] = function() ${oddEnding(random)}`,
    `${object}.${method} = ${random.pick([odd, `${other}.${method}`, `${other}.Power`])}`,
    `local old = ${object}.${method} function ${object}:${method}(...) print("wrapped") return 2.0, old(self, ...) end`,
    `${object}.pos.Length = function() ${oddEnding(random)}`,
    `local f = ${object}.${method} return f(${[stranger, ...operands].join(", ")})`,
    `return pcall(${object}.${method}, ${[stranger, ...operands].join(", ")})`,
    `return ${object}.${method}(${operands.join(", ")})`,
    `return ${object}:${method}(${odd})`,
    `return ${object}:Attack(${stranger})`,
    `return ${object}:Missing(1)`,
    `${object} = ${style.create(owner, random.pick([`"odd", ${odd}`, `${odd}, 5`, ""]))}`,
    `${object} = ${stranger}`,
  ];
}

function classTricks({ random }, { object, method, operands, field, owner, call }) {
  return [
    `function ${owner}:${method}() ${oddEnding(random)} return ${call}`,
    `${owner}.${method} = ${random.pick(["nil", "nil", oddValue(random)])} return ${call}`,
    `local old = ${owner}.${method} ${owner}.${method} = function(...) print("wrapped") return old(...) end`,
    `for k, f in pairs { ${method} = function() ${oddEnding(random)} } do ${owner}[k] = f end`,
    `function ${owner}:Late() return self.hp, self.${field} end return ${object}:Late()`,
    `${owner}.${field} = ${oddValue(random)} ${object}.${field} = nil`,
    `return ${owner}.${method}(${[random.pick([object, owner]), ...operands].join(", ")})`,
    `function Vector:Length() ${oddEnding(random)}`,
  ];
}

function metatableTricks({ random }, { object, other, method, field, owner, call }) {
  const meta = `getmetatable(${object})`;
  return [
    `setmetatable(${object}, ${random.pick([owner, "nil", "{}", `getmetatable(${other})`, `{ __index = ${owner} }`])})`,
    `setmetatable(${owner}, ${random.pick(["nil", "{ __index = Vector }", "{ __index = function(_, k) return k end }"])})`,
    `${meta}.__index = ${random.pick(["nil", owner, `function(_, k) return ${owner}[k] end`, LOOKALIKE])}`,
    `${meta}.__newindex = function(t, k, v) print("new", k) rawset(t, k, v) end ${object}.${field} = nil`,
    `${meta}.__newindex = {} ${object}.${field} = nil ${object}.${field} = 1`,
    `${meta}.__metatable = "locked" return ${meta}, pcall(setmetatable, ${object}, {})`,
    `${meta}.__eq = function() return true end return ${object} == ${other}`,
    `${meta}.__tostring = function(self) return self.name end return tostring(${object})`,
    `${meta}.__call = ${object}.Describe return ${object}()`,
    `getmetatable(${owner}).__index = ${random.pick(["nil", "Vector", LOOKALIKE])}`,
    `rawset(${random.pick([object, owner])}, "${method}", function() ${oddEnding(random)}) return ${call}`,
    `rawset(${object}, "${field}", ${oddValue(random)})`,
    `local copy = {} for k, v in pairs(${object}) do copy[k] = v end ${other} = setmetatable(copy, ${meta})`,
    `${object}.__index = ${object} ${other} = setmetatable({}, ${object})`,
    random.pick([
      `for k in pairs(${object}) do ${object}[k] = nil end`,
      // Sorted, since `__newindex` would show the order of `pairs`, which Lua leaves open.
      `local all = {} for k in pairs(${owner}) do all[#all + 1] = tostring(k) end table.sort(all) for _, k in ipairs(all) do ${object}[k] = nil end`,
    ]),
    `${object}[1], ${object}[2.5], ${owner}[2] = "one", true, "two" return #${object}, ${object}[2]`,
    `local Sub = setmetatable({}, { __index = ${owner} }) Sub.__index = Sub function Sub:${method}() ${oddEnding(random)} setmetatable(${object}, Sub)`,
  ];
}

/** Lists a table's own entries in order. */
export const KEYS = `local function keys(t) local all = {} for k, v in pairs(t) do all[#all + 1] = tostring(k) .. ":" .. type(v) end table.sort(all) return table.concat(all, " ") end`;

export function reflection(game) {
  const { object, other, method, field, owner } = cast(game);
  const looks = [
    `keys(${object})`,
    `keys(${owner})`,
    `keys(getmetatable(${object}))`,
    `keys(getmetatable(${owner}))`,
    `getmetatable(${object}) == ${owner}, getmetatable(${object}) == getmetatable(${other})`,
    `getmetatable(${object}).__index == ${owner}, rawget(${owner}, "__index") == ${owner}`,
    `rawget(${object}, "${field}"), rawget(${object}, "${method}"), rawget(${owner}, "${method}")`,
    `${object}.${method} == ${owner}.${method}, ${object}.${method} == ${other}.${method}`,
    `type(${owner}), type(${object}), #${object}, next(${object}) ~= nil, ${owner}.${field}`,
    `${object}.constructor, ${object}.prototype, ${object}.toString, ${owner}.name, ${owner}.length`,
  ];
  return probe(`return ${game.random.pick(looks)}`);
}

export function trick(game) {
  const { random, style } = game;
  const names = cast(game);
  if (random.chance(0.1)) {
    const holder = style.hasOpenClasses && random.chance(0.5) ? names.owner : names.object;
    const pause = `function ${holder}:${random.pick(["Power", "Position"])}() return coroutine.yield("paused"), 0.5 end`;
    return probeYielding(`${pause} return ${names.call}, ${names.object}:Describe()`);
  }
  const family = random.weighted([
    [3, objectTricks],
    [style.hasOpenClasses ? 2 : 0, classTricks],
    [style.showsMetatables ? 4 : 0, metatableTricks],
  ]);
  return probe(random.pick(family(game, names)));
}
