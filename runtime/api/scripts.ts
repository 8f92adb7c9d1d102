// Lua text that JavaScript supplies while the program runs.
import { encodeUtf8, raise, type Results } from "../core";
import { enterLua, resultsToJs } from "../border/calls";
import { flushOutput } from "../host";
import { runAsClassFile } from "../lava/load";
import { whileImporting } from "../modules/class-files";
import { compileText } from "../modules/compiler";
import { functionOf } from "../modules/loading";
import { withTimeLimit } from "./time-limit";

interface RunOptions {
  name?: string;
  timeoutMs?: number;
}

function execute(text: string, name: string): Results {
  const file = compileText(text, `@${name}`, "t");
  if (typeof file === "string") raise(file);
  return whileImporting(() =>
    "isLavaClassFile" in file
      ? runAsClassFile(name, (environment) => functionOf(file, environment))
      : functionOf(file)(),
  );
}

export function runSource(source: string, options: RunOptions = {}): unknown {
  const { name = "script", timeoutMs = Infinity, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new TypeError(`run has no option '${unknown}': it takes name and timeoutMs`);
  if (typeof source !== "string" || typeof name !== "string")
    throw new TypeError("run takes Lua text and its name as strings");
  if (typeof timeoutMs !== "number" || !(timeoutMs > 0)) throw new TypeError("run: timeoutMs must be a number above 0");
  // As at the start of a file.
  const text = encodeUtf8(source.replace(/^\uFEFF?(#.*)?/, ""));
  try {
    return resultsToJs(withTimeLimit(timeoutMs, name, () => enterLua(() => execute(text, encodeUtf8(name)))));
  } finally {
    flushOutput();
  }
}
