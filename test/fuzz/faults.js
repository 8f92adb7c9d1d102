// Faults to plant in the compiler or the runtime, each of which the fuzzer must find.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Each runs `code` at the start of the top-level function `name`. The compiler's may be TypeScript. */
const inRuntime = (name, code) => ({ part: "runtime", name, code });
const inCompiler = (name, code) => ({ part: "compiler", name, code });

const DROP_ARGUMENTS = `for (const key of Object.getOwnPropertyNames(arguments[0].prototype).slice(1)) {
  const body = arguments[0].prototype[key];
  if (!key.endsWith("twin")) arguments[0].prototype[key] = function (first) { return body.call(this, first); };
}`;

/** A wrong answer to one kind of question about the program. `answer` is an expression of the true one. */
const misinforming = (title, kind, topic, answer) => ({
  title: `a model that ${title}`,
  kind,
  ...inCompiler(
    "oracleOf",
    `const truth = new Answers(arguments[0], arguments[0].files.get(arguments[1]));
    return (topic, id, name) => {
      const answer: any = truth.answer(topic, id, name);
      return topic === Topic.${topic} ? ${answer} : answer;
    };`,
  ),
});

/** Shrinking takes many builds, so it is tried only where `isShrunk` asks. */
export const FAULTS = [
  {
    title: "integer addition that loses bits beyond 2^53",
    kind: "lua",
    ...inRuntime("addIntegers", "return integer(BigInt(Number(arguments[0]) + Number(arguments[1])));"),
  },
  {
    title: "a whole float that turns into an integer",
    kind: "setmetatable",
    ...inRuntime("float", "if (arguments[0] === 2) return 2;"),
  },
  {
    title: "a float remainder with the dividend's sign",
    kind: "lua",
    ...inRuntime("floatModulo", "return arguments[0] % arguments[1];"),
  },
  {
    title: "assignments that ignore __newindex",
    kind: "lua",
    ...inRuntime("guardWrites", "return;"),
  },
  {
    title: "a compiler that sees no yield",
    kind: "flow",
    isShrunk: true,
    ...inCompiler("findYields", "return;"),
  },
  {
    title: "a tail call that grows the stack",
    kind: "flow",
    ...inRuntime("tailCall", "return call(arguments[1])(...[...arguments].slice(2));"),
  },
  {
    title: "a build that trims a library function in use",
    kind: "flow",
    ...inCompiler("keepsFunction", 'if (arguments[2] === "upper") return false;'),
  },
  misinforming("forgets that a value may be nil", "flow", "Kinds", "answer & ~NIL"),
  misinforming(
    "takes a replaced function for the standard one",
    "flow",
    "Standard",
    '(arguments[0].standard.entries.get("math").has(name) ? `math.${name}` : answer)',
  ),
  misinforming("overlooks __index", "setmetatable", "Read", "Math.max(answer, Access.Checked)"),
  misinforming("overlooks __newindex", "setmetatable", "Write", "Math.max(answer, Access.Checked)"),
  misinforming("overlooks a class's value", "lua-class-game", "Default", "0"),
  misinforming("overlooks a value that a class gets later", "lua-class-game", "Inherited", "0"),
  misinforming("takes a replaced `switch` for the keyword", "lua-class", "Keyword", 'answer || "switch"'),
  misinforming("takes any method for one of an ES class", "lava-game", "Method", 'answer || "$"'),
  misinforming("takes any callee for `error`", "flow", "Callee", 'answer === "print" ? "error" : answer'),
  misinforming("takes several results for one", "flow", "Call", "answer | CallFact.FirstIsAll"),
  misinforming("takes anything for a function", "flow", "Call", "answer | CallFact.IsFunction"),
  misinforming("sees no cycle of tail calls", "flow", "Call", "answer & ~CallFact.MayRecur"),
  misinforming("sees no metamethod yield", "flow", "Function", "answer & ~FunctionFact.OperationsYield"),
  {
    title: "a model that misses a load",
    kind: "flow",
    ...inCompiler("needsOf", "arguments[0].standard.loader.texts.clear();"),
  },
  ...["lava", "lua-class", "lava-game", "lua-class-game"].map((kind) => ({
    title: `a lowered ${kind} method that drops an argument`,
    kind,
    ...inRuntime("takeMethods", DROP_ARGUMENTS),
  })),
  {
    title: "a border that mangles bytes",
    kind: "border",
    ...inRuntime("toJs", 'if (typeof arguments[0] === "string") return arguments[0];'),
  },
];

/** The package's API, bundled from its sources after `edit`. It still takes the runtime from lib/. */
async function editedPackage(edit, outfile) {
  const { build } = await import("esbuild");
  const library = JSON.stringify(new URL("../../lib/index.js", import.meta.url));
  const load = ({ path }) => ({ contents: edit(readFileSync(path, "utf8")), loader: "ts" });
  await build({
    entryPoints: [fileURLToPath(new URL("../../src/index.ts", import.meta.url))],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    mainFields: ["module", "main"],
    define: { "import.meta.url": library },
    banner: { js: `const require = process.getBuiltinModule("module").createRequire(${library});` },
    plugins: [{ name: "fault", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) }],
  });
  return import(pathToFileURL(outfile));
}

/** Gives a faulty `build`, or an `edit` for the modules that the true one writes. */
export async function plant(title, folder) {
  const index = FAULTS.findIndex((fault) => fault.title === title);
  const { part, name, code } = FAULTS[index];
  const opening = new RegExp(`^(?:export )?function\\*? ${name}\\b(?:.*|[^]*?^\\).*)\\{$`, "m");
  let isPlanted = false;
  const edit = (text) => text.replace(opening, (head) => ((isPlanted = true), `${head} ${code}`));
  if (part === "runtime") edit(readFileSync(new URL("../../lib/runtime.js", import.meta.url), "utf8"));
  const planted = part === "runtime" ? { edit } : await editedPackage(edit, join(folder, `fault${index}.mjs`));
  if (!isPlanted) throw new Error(`The ${part} has no function ${name} to plant a fault in`);
  return planted;
}
