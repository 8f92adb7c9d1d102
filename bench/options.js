import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { ENGINES, OURS } from "./engines.js";

const QUICK_SCALE = 0.02;
const ENGINE_NAMES = [OURS, ...ENGINES.map((engine) => engine.name)];

/** npm runs scripts in the package's folder, and says where the user was. */
const fromUser = (path) => resolve(process.env.INIT_CWD ?? ".", path);

/** Takes the file itself, or a folder that has it at one of these places. */
function fileAt(...places) {
  return (given) => {
    const found = [...places.map((place) => join(given, place)), given]
      .map(fromUser)
      .find((path) => existsSync(path) && statSync(path).isFile());
    if (!found) throw new InvalidArgumentError(`There is no ${places.join(" or ")} there.`);
    return found;
  };
}

function positive(isValid, kind) {
  return (text) => {
    if (!(isValid(Number(text)) && Number(text) > 0)) throw new InvalidArgumentError(`Give a positive ${kind}.`);
    return Number(text);
  };
}

function engineNames(text, earlier = []) {
  const names = text.toLowerCase().split(",");
  if (names.every((name) => ENGINE_NAMES.includes(name))) return [...earlier, ...names];
  throw new InvalidArgumentError(`The engines are ${ENGINE_NAMES.join(", ")}.`);
}

function listOf(sections) {
  const lines = sections.map(({ name, title, programs }) => {
    return `  ${name.padEnd(16)}${title}${programs ? `: ${programs.join(" ")}` : ""}`;
  });
  return `\nSections and their programs:\n${lines.join("\n")}`;
}

export function readOptions(sections) {
  const command = new Command("npm run bench --")
    .description("Measures luaclassc and prints Markdown. Exits with 1 if it crashes or prints what Lua does not.")
    .argument("[names...]", "sections to run, and programs to narrow them to (default: all)")
    .option("--only <engines>", `run only these beside ${OURS}: ${ENGINE_NAMES.join(",")}`, engineNames)
    .option("--runs <n>", "take the median of this many runs (default: 3)", positive(Number.isInteger, "integer"))
    .option("--scale <x>", "multiply the work, except in other people's programs", positive(Number.isFinite, "number"))
    .option("--quick", "tiny inputs and one run, to check that everything works")
    .option("--lava <path>", "lava.lua or its repository", fileAt("lava.lua"))
    .option("--lua-class <path>", "class.lua or its repository", fileAt("class.lua", "src/class.lua"))
    .option("--awfy <path>", "the are-we-fast-yet repository", fileAt("harness.lua", "benchmarks/Lua/harness.lua"))
    .option("--libraries <path>", "where dkjson, markdown and MessagePack are, such as /usr/share/lua", fromUser)
    .option("--fennel <path>", "Fennel's repository", fileAt("bootstrap/fennel.lua"))
    .option("--luacheck <path>", "Luacheck's repository or its modules", fileAt("src/luacheck/init.lua", "init.lua"))
    .option("--sha2 <path>", "pure_lua_SHA's sha2.lua or its repository", fileAt("sha2.lua"))
    .option("--keep", "keep the sources and their compiled output, for profiling")
    .addHelpText("after", listOf(sections))
    .parse();

  const options = command.opts();
  const names = command.args.map((name) => name.toLowerCase());
  const known = sections.flatMap(({ name, programs = [] }) => [name, ...programs]).map((name) => name.toLowerCase());
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) command.error(`error: no section or program is named '${unknown}'\n${listOf(sections)}`);

  const engines = ENGINES.filter((engine) => (options.only?.includes(engine.name) ?? true) && engine.isPresent());
  const absent = options.only?.find((name) => name !== OURS && !engines.some((engine) => engine.name === name));
  if (absent) command.error(`error: ${absent} is not installed`);

  const { runs = options.quick ? 1 : 3, scale = options.quick ? QUICK_SCALE : 1 } = options;
  return { ...options, names, engines, runs, scale };
}
