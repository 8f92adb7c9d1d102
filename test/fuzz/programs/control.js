// Branches, loops and jumps.
import { block, statement, text } from "../tree.js";
import { expression } from "./expressions.js";
import { functionLiteral, returnStatement } from "./functions.js";
import { between, constant, oneOf } from "./literals.js";
import { body, statements } from "./statements.js";

const condition = (scope) => expression(scope, scope.random.pick(["boolean", "boolean", "boolean", "any"]), 2);

export function branch(scope) {
  const { random } = scope;
  const arms = random.several(
    0,
    random.chance(0.3) ? 2 : 0,
    () => text`elseif ${condition(scope)} then${body(scope.inner())}`,
  );
  if (random.chance(0.5)) arms.push(text`else${body(scope.inner())}`);
  return statement`if ${condition(scope)} then${body(scope.inner())}${{ type: "text", parts: arms }}end`;
}

export function jump(scope) {
  const jumps = scope.exits.map((label) => statement`goto ${label}`);
  if (scope.inLoop) jumps.push(statement`break`);
  if (scope.frame.results) jumps.push(returnStatement(scope));
  return jumps.length > 0 ? statement`if ${condition(scope)} then ${scope.random.pick(jumps)} end` : undefined;
}

/** A block that can be left by a label just after it. */
export function labelled(scope) {
  const label = scope.name("skip");
  return statement`do${body(scope.inner({ exits: [...scope.exits, label] }), 4)}end ::${label}::`;
}

const loopBody = (scope) => (scope.random.chance(0.25) ? block([labelled(scope)]) : body(scope));

function shortRange(scope) {
  const { random } = scope;
  const step = random.pick(["", "", ", 1", ", 2", ", -1", ", -2"]);
  const [low, high] = [between(random, -1, 2), oneOf(random, "text", "0 2 3 4 3.5")];
  return ["integer", step.includes("-") ? text`4, ${low}${step}` : text`${low}, ${high}${step}`];
}

function wildRange(scope) {
  const { random } = scope;
  const edge = () => (random.chance(0.5) ? constant(random, "number") : expression(scope, "number", 1));
  const type = random.pick(["integer", "integer", "float", "number"]);
  const start = expression(scope, type, random.between(0, 1));
  const step = random.chance(0.5)
    ? ""
    : text`, ${random.chance(0.7) ? constant(random, type) : expression(scope, type, 0)}`;
  return [type, text`${start}, ${edge()}${step}`];
}

function edgeRange({ random }) {
  const edge = random.pick([
    "math.maxinteger",
    "math.mininteger",
    "9007199254740992",
    "-9007199254740992",
    "2147483648",
  ]);
  const [before, after] = [random.between(0, 3), edge.includes("max") ? 0 : random.between(0, 2)];
  return ["integer", text`${edge} - ${before}, ${edge} + ${after}${random.pick(["", ", 2", ", math.maxinteger"])}`];
}

export function numericFor(scope) {
  const range = scope.random.pick([shortRange, shortRange, wildRange, wildRange, edgeRange]);
  const [type, bounds] = range(scope);
  const inner = scope.loop(4);
  const name = inner.declare(scope.name("i"), type, { fixed: scope.random.chance(0.8) });
  if (range === shortRange) return statement`for ${name} = ${bounds} do${loopBody(inner)}end`;
  const fuel = scope.name("fuel");
  const brake = `${fuel} = ${fuel} + 1 if ${fuel} > 4 then break end print(${name})`;
  return statement`local ${fuel} = 0 for ${name} = ${bounds} do ${brake}${loopBody(inner)}end`;
}

/** A long loop over a few numbers, so that they overflow and change representation on the way. */
export function accumulation(scope) {
  if (scope.repeats > 1) return undefined;
  const { random } = scope;
  const inner = scope.inner({ variables: [], frame: { steps: 1 } });
  const types = random.several(1, 3, () => random.pick(["integer", "integer", "float", "number"]));
  const names = types.map((type) => inner.declare(scope.name("sum"), type));
  const locals = names.map((name, i) => statement`local ${name} = ${constant(random, types[i])}`);
  const index = inner.declare(scope.name("i"), "integer");
  const update = (name, i) =>
    statement`${name} = ${name} ${random.pick(["+", "-", "*", "* 3 +", `+ ${name} +`])} (${expression(inner, types[i])})`;
  const loop = statement`for ${index} = 1, ${random.between(5, 70)} do${block(names.map(update))}end`;
  scope.frame.steps += 30;
  return statement`do${block([locals, loop, statement`print(${names.join(", ")})`])}end`;
}

export function countedLoop(scope) {
  const { random } = scope;
  const name = scope.declare(scope.name("n"), "integer", { fixed: true });
  const inner = scope.loop(3);
  const step = `${name} = ${name} + 1`;
  const form = random.pick(["while", "repeat", "goto"]);
  if (form === "while") {
    return statement`local ${name} = 0 while ${name} < 3 and (${condition(scope)} or ${name} < 2) do ${step}${loopBody(inner)}end`;
  }
  if (form === "repeat") {
    return statement`local ${name} = 0 repeat ${step}${body(inner)}until ${name} >= 3 or (${condition(inner)})`;
  }
  const label = scope.name("again");
  inner.inLoop = scope.inLoop;
  return statement`local ${name} = 0 do ::${label}:: ${step}${body(inner)}if ${name} < 3 then goto ${label} end end`;
}

export function genericFor(scope) {
  const inner = scope.loop(4);
  const index = inner.declare(scope.name("k"), "integer", { fixed: true });
  const value = inner.declare(scope.name("v"), "number");
  const list = expression(scope, "list");
  const source = scope.random.pick([
    text`ipairs(${list})`,
    text`ipairs(${list})`,
    text`pairs({ 3, 0.5, -1 })`,
    text`next, { 2.0, 7 }`,
    text`function(list, i) if list[i + 1] then return i + 1, list[i + 1] end end, ${list}, 0`,
  ]);
  return statement`for ${index}, ${value} in ${source} do if ${index} > 4 then break end${loopBody(inner)}end`;
}

/** Closures made in a loop and called after it: each must keep its own copy of the loop's variables. */
export function closuresInLoop(scope) {
  const [kept, count] = [scope.name("kept"), scope.name("n")];
  const inner = scope.loop(3).inner({ inLoop: false, exits: [], room: scope.room - 1 });
  const index = inner.declare(scope.name("i"), "integer");
  const start = `${count} = ${count} + 1 local ${index} = ${count}`;
  const first = statements(inner, 2);
  const { source } = functionLiteral(inner, { parameters: [], results: ["number", "any"], yields: false });
  const made = block([first, statement`${kept}[#${kept} + 1] = function${source}`]);
  const loop = scope.random.pick([
    text`for ${index} = 1, 3 do${made}end`,
    text`while ${count} < 3 do ${start}${made}end`,
    text`repeat ${start}${made}until ${count} >= 3`,
    text`do ::${kept}:: ${start}${made}if ${count} < 3 then goto ${kept} end end`,
  ]);
  return statement`local ${kept}, ${count} = {}, 0 ${loop} for _, f in ipairs(${kept}) do print(f()) print(f()) end`;
}
