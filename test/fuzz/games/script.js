// JavaScript that drives a game from outside. Each line says in a comment what Lua would do in its place.
import { oddScriptValue } from "../probes.js";
import { block, statement, text } from "../tree.js";
import { METHODS } from "./design.js";
import { cast } from "./tampering.js";

// `attempt` leaves out the errors of the script's own lines, which each language words in its own way.
const OPENING = `import game from "./dist/main.js"; // lua: local game = require "main"
function attempt(f) { // lua: local function attempt(f)
  try { f(); } catch (error) { // lua: local ok, problem = pcall(f) if not ok then
    if (error.name === "LuaError" || !/^.*\\n.*app\\.js/.test(error.stack)) // lua: if not problem:find "^app" then
      game.show(error.message); // lua: game.show(problem) end
  } // lua: end
} // lua: end`;

const line = ([script, lua]) => statement`attempt(() => { ${script}; }); // lua: attempt(function() ${lua} end)`;

/** A whole float would cross as an integer, so an override passes and returns only values of its own. */
function subclass(game, parent) {
  const { random } = game;
  const method = random.pick(Object.keys(METHODS));
  const value = () => random.pick(["3", "0.5", '"10"', '"abc"', "false"]);
  const [operand, result, stored] = [value(), value(), oddScriptValue(random)];
  const { field } = cast(game);
  const [script, lua] = random.pick([
    ["", ""],
    [`super.${method}(${operand});`, `inherited(${parent}).${method}(self, ${operand})`],
    [`this.${field} = ${stored[0]};`, `self.${field} = ${stored[1]}`],
  ]);
  return text`class Custom extends ${parent} { ${method}() { ${script} return ${result}; } } // lua: local Custom = subclass(${parent}, { ${method} = function(self) ${lua} return ${result} end })`;
}

function action(game) {
  const { random } = game;
  const { method, field } = cast(game);
  const [script, lua] = oddScriptValue(random);
  return random.pick([
    [`hero.${field} = ${script}`, `hero.${field} = ${lua}`],
    [`hero.${field} = ${script}`, `hero.${field} = ${lua}`],
    [`hero.pos.x = ${script}`, `hero.pos.x = ${lua}`],
    [`hero.${method}(${script})`, `hero:${method}(${lua})`],
    [`hero.${method}(${script})`, `hero:${method}(${lua})`],
    [`hero.${method} = () => 0.25`, `hero.${method} = function() return 0.25 end`],
  ]);
}

/** Classes of the DSLs are imported. Others may stay plain Lua, so the script asks Lua for an object. */
function hero(game) {
  const { random, style, models } = game;
  if (!style.library || random.chance(0.2)) return [text`const hero = game.first(); // lua: local hero = game.first()`];
  const parent = random.pick(models).name;
  const isCustom = random.chance(0.6);
  const [name, hp] = [isCustom ? "Custom" : parent, random.pick(["30", "30", "0.5", '"10"'])];
  return [
    text`import { ${parent} } from "./dist/${parent}.js";`,
    isCustom ? subclass(game, parent) : [],
    text`let hero; // lua: local hero`,
    line([`hero = new ${name}("hero", ${hp})`, `hero = new(${name}, "hero", ${hp})`]),
  ].flat();
}

export function script(game) {
  const report = () => statement`game.report(hero); // lua: game.report(hero)`;
  return block([text`${OPENING}`, hero(game), line(action(game)), report(), game.random.chance(0.4) ? report() : []]);
}
