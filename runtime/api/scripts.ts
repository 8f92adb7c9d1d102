// Lua text that JavaScript supplies while the program runs.
import { encodeUtf8, raise, type Results } from "../core";
import { enterLua, resultsToJs } from "../border/calls";
import { hintLateFields } from "../border/late-fields";
import { flushOutput } from "../host";
import { features } from "../lava/features";
import { openLavaGlobals } from "../lava/library";
import { runAsClassFile } from "../lava/load";
import { whileImporting } from "../modules/class-files";
import { compileText } from "../modules/compiler";
import type { LuaFile } from "../modules/files";
import { functionOf } from "../modules/loading";
import { withTimeLimit } from "./time-limit";

interface RunOptions {
  name?: string;
  timeoutMs?: number;
}

const LAVA_GLOBALS = /\b(is_a|implements|validClass|loadClass|removeClass|lava(?=\s*\.))\b/g;
/** May find too many, which does no harm. */
const ASSIGNED_FIELDS = /(?<=\.)[A-Za-z_]\w*(?=\s*(?:=(?!=)|,))/g;

function compile(text: string, name: string): LuaFile {
  const file = compileText(text, `@${name}`, "t");
  if (typeof file === "string") raise(file);
  // A program that has lava and runs scripts has all of its features, but only the globals that its own files use.
  if (features.compose) openLavaGlobals(...new Set(text.match(LAVA_GLOBALS)));
  hintLateFields(text.match(ASSIGNED_FIELDS) ?? []);
  return file;
}

function execute(file: LuaFile, name: string): Results {
  return whileImporting(() =>
    "isClassFile" in file ? runAsClassFile(name, (environment) => functionOf(file, environment)) : functionOf(file)(),
  );
}

export function runSource(source: string, options: RunOptions = {}): unknown {
  if (typeof options !== "object" || options === null)
    throw new TypeError('run takes its options as an object, such as { name: "mod.lua", timeoutMs: 200 }');
  const { name = "script", timeoutMs = Infinity, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new TypeError(`run has no option '${unknown}': it takes name and timeoutMs`);
  if (typeof source !== "string" || typeof name !== "string")
    throw new TypeError("run takes Lua text and its name as strings");
  if (typeof timeoutMs !== "number" || !(timeoutMs > 0)) throw new TypeError("run: timeoutMs must be a number above 0");
  // As at the start of a file.
  const text = encodeUtf8(source.replace(/^\uFEFF?(#.*)?/, ""));
  // The limit is on the script, not on the compiler.
  const file = enterLua(() => compile(text, encodeUtf8(name)));
  try {
    return resultsToJs(withTimeLimit(timeoutMs, name, () => enterLua(() => execute(file, encodeUtf8(name)))));
  } finally {
    flushOutput();
  }
}
