// Scenes about the standard library, the globals and the files: what is replaced, and what a build may leave out.
import { oddEnding, oddValue, probe } from "../probes.js";
import { block, statement, text } from "../tree.js";
import { changeField } from "./changes.js";
import { carried } from "./routes.js";

// No route depends on these, so a program can live with their replacement.
const CALLS = {
  math: { floor: "2.5", ceil: "2.5", abs: "-3", sqrt: "4", max: "1, 2", min: "1, 2.0", fmod: "7, 4", modf: "2.5" },
  string: {
    upper: '"a"',
    lower: '"A"',
    len: '"abc"',
    reverse: '"ab"',
    byte: '"ab", 1, 2',
    format: '"%5s", "a"',
    find: '"abc", "b"',
    match: '"a1", "%d"',
  },
  table: { concat: '{ 1, 2 }, "-"' },
  _G: { tonumber: '"12"', rawequal: "1, 1", type: "1" },
};

function someFunction(random, libraries) {
  const library = random.pick(libraries);
  const [name, operands] = random.pick(Object.entries(CALLS[library]));
  return { library, name, operands, path: library === "_G" ? name : `${library}.${name}` };
}

const asMethod = (name, operands) => operands.replace(/^("[^"]*")(?:, )?(.*)/, `($1):${name}($2)`);

export function replacementScene(file) {
  const { project } = file;
  const { random, isWild, version } = project;
  const { library, name, operands, path } = someFunction(random, ["math", "math", "string", "string", "table", "_G"]);
  const alias = file.variable("alias", path);
  const calls = [`${path}(${operands})`, `${path}(${operands}) .. ""`, `${alias}(${operands})`];
  if (library === "string") calls.push(asMethod(name, operands));
  const standIn = random.chance(0.9) ? `function() ${oddEnding(random)}` : "nil";
  const holders = [library, library, library, `package.loaded.${library}`, `require("${library}")`, `_G.${library}`];
  if (library === "string") holders.push('getmetatable("").__index');
  const load = version === "5.1" ? "loadstring" : "load";
  const source = `[[${path} = ${standIn}]]`;
  const trick = random.weighted([
    [library !== "_G" || isWild ? 10 : 0, () => changeField(file, random.pick(holders), name, standIn)],
    [1, () => statement`${file.helper("patch", "v", `${path} = v`)}(${carried(file, standIn)})`],
    [0.5, () => statement`${load}(${source}, "=loaded")()`],
    [isWild ? 3 : 0, () => statement`${load}(${carried(file, source)}, "=loaded")()`],
    [
      library === "_G" ? 0 : 1,
      () => statement`${library} = setmetatable({ ${name} = ${standIn} }, { __index = ${library} })`,
    ],
  ]);
  const check = (call) => (call.startsWith(alias) ? call : `${file.helper("use", "", `return ${call}`)}()`);
  return { checks: calls.map((call) => probe(`return ${check(call)}`)), trick };
}

/** Reaches a library function that the program may never name beside its library. */
export function reachScene(file) {
  const { project } = file;
  const { random, isWild } = project;
  const { library, name, operands } = someFunction(random, ["math", "string", "string", "table"]);
  const far = (source) => carried(file, source);
  const reach = random.weighted([
    [4, () => text`local library = ${far(library)} return library.${name}(${operands})`],
    [2, () => text`return ${library}[${far(`"${name}"`)}](${operands})`],
    [1, () => text`return ${library}["${name[0]}" .. ${far(`"${name.slice(1)}"`)}](${operands})`],
    [1, () => text`return setmetatable({}, { __index = ${far(library)} }).${name}(${operands})`],
    [1, () => text`for k, f in pairs(${far(library)}) do if k == "${name}" then return f(${operands}) end end`],
    [1, () => text`return require(${far(`"${library}"`)}).${name}(${operands})`],
    [1, () => text`return ${project.host()}.get(${library}, "${name}")(${operands})`],
    [library === "string" ? 3 : 0, () => text`local s = ${far('"s"')} return s.${name}(${operands})`],
    [library === "string" ? 2 : 0, () => text`return ("s")[${far(`"${name}"`)}](${operands})`],
    [isWild ? 6 : 0, () => text`local g = ${far("_G")} return g.${library}.${name}(${operands})`],
  ]);
  return { checks: [], trick: () => probe(reach()) };
}

export function globalScene(file) {
  const { project } = file;
  const { random, isWild } = project;
  const name = project.name("global");
  const isDefined = random.chance(0.7);
  if (isDefined) file.nearby().add(statement`function ${name}(n) return n + 1 end`);
  const value = random.chance(0.7) ? `function() ${oddEnding(random)}` : oddValue(random);
  const fallback = `{ __index = { ${name} = ${value} } }`;
  const trick = random.weighted([
    [2, () => statement`${file.helper("patch", "v", `${name} = v`)}(${carried(file, value)})`],
    [1, () => statement`_G.${name} = ${value}`],
    [1, () => statement`rawset(_G, "${name}", ${value})`],
    [1, () => statement`_G[${carried(file, `"${name}"`)}] = ${value}`],
    [isWild ? 9 : 0, () => changeField(file, "_G", name, value)],
    [
      isWild ? 3 : 0.5,
      () => statement`${name} = nil setmetatable(${isWild ? carried(file, "_G") : "_G"}, ${fallback})`,
    ],
  ]);
  return { checks: [probe(`return ${file.helper("use", "", `return ${name}(1)`)}()`)], trick };
}

/** A file that only a roundabout `require` reaches, and that changes what others rely on. */
export function pluginScene(file) {
  const { project } = file;
  const { random } = project;
  const [name, setting] = [project.name("plugin"), project.name("setting")];
  file.add(statement`${setting} = 1`);
  function trick() {
    const result = random.pick(["", "return false", "return 2.0, 3", "return { ... }", "return (...)"]);
    project.extras[`${name}.lua`] = block([statement`${setting} = ${oddValue(random)}`, statement`${result}`]);
    return probe(
      random.pick([
        () => text`return (require(${carried(file, `"${name}"`)}))`,
        () => text`local get = ${carried(file, "require")} return (get("${name}"))`,
        () => text`for _, n in ipairs { "${name.slice(6)}" } do print((require("plugin" .. n))) end`,
        () => text`local ok, result = pcall(require, "${name}") return ok, result`,
      ])(),
    );
  }
  return { checks: [probe(`return ${setting} + 1, ${setting} .. ""`)], trick };
}
