import { generateBorderProgram } from "./border.js";
import { declaredAtRunTime } from "./classes/design.js";
import { generateLavaProgram } from "./classes/lava.js";
import { generateLuaClassProgram } from "./classes/lua-class.js";
import { generateFlowProgram } from "./flows/index.js";
import { lava, luaClass } from "./games/dsl-styles.js";
import { generateGame } from "./games/index.js";
import { metatables } from "./games/metatable-style.js";
import { generateProgram } from "./programs/index.js";

/** Where an endless recursion stops is each implementation's own affair. */
function realLua(files, { oracle }) {
  const output = oracle(files);
  return output?.includes("stack overflow") ? undefined : output;
}

async function runTimePath(files, { subject }) {
  const output = await subject(declaredAtRunTime(files));
  return output.startsWith("refused: ") ? undefined : output;
}

const dslGame = (style) => ({
  generate: (seed) => generateGame(style, seed),
  expected: (files, runners) => realLua({ ...files, "library.lua": style.library }, runners),
});

/**
 * Each kind of program. `expected` gives what one must print, or undefined if it cannot be judged. A portable kind's
 * `generate` takes the Lua version after the seed; the others write Lua 5.4.
 */
export const KINDS = {
  lua: { generate: generateProgram, expected: realLua },
  flow: { generate: generateFlowProgram, expected: realLua, isPortable: true },
  setmetatable: { generate: (...choice) => generateGame(metatables, ...choice), expected: realLua, isPortable: true },
  "lava-game": dslGame(lava),
  "lua-class-game": dslGame(luaClass),
  lava: { generate: generateLavaProgram, expected: runTimePath },
  "lua-class": { generate: generateLuaClassProgram, expected: runTimePath },
  border: { generate: generateBorderProgram, expected: realLua },
};
