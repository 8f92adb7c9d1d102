// A Jest transformer for `.lua` files. Each becomes a few lines of CommonJS over one file that holds its whole program.
import { createHash } from "node:crypto";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { renderText } from "./diagnostics";
import { InlinedModules } from "./link/inlining";
import { API_FILE } from "./link/names";
import { quote } from "./link/text";
import { BundledModules } from "./project/bundled-modules";
import type { Options } from "./shared/options";
import { kindOf } from "./project/file-system";
import type { Outputs } from "./link/inputs";

interface Context {
  config: { rootDir: string; cacheDirectory: string };
}

interface Transformer {
  getCacheKey(text: string, path: string, context: Context): string;
  process(text: string, path: string, context: Context): { code: string };
}

interface Joined {
  text: string;
  hash: string;
  outside: string[];
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Its export takes the modules from outside, and gives the function that imports by name. A test file gets it anew. */
function joined(outputs: Outputs, entries: string[]): Joined {
  const body = new InlinedModules(outputs, () => false);
  const loaders = [...entries, API_FILE].map((name) => `[${quote(name)}, ${body.defer(name)}]`);
  const text = `"use strict";
function open($outside$) {
${body}
return new Map([${loaders.join(", ")}]);
}
let loaders;
module.exports = (name, outside) => {
  loaders ??= open(outside().map((each) => (each?.__esModule ? each : { ...each, default: each })));
  globalThis[Symbol.for("luaclassc.api")] ??= loaders.get(${quote(API_FILE)})();
  return Object.defineProperty(loaders.get(name)(), "__esModule", { value: true });
};
`;
  return { text, hash: hashOf(text), outside: body.outside };
}

function store({ text, hash }: Joined, folder: string): string {
  const path = join(folder, `${hash}.cjs`);
  if (kindOf(path) !== undefined) return path;
  // Jest's workers all do this at once.
  const partial = `${path}.${process.pid}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(partial, text);
  renameSync(partial, path);
  return path;
}

function createTransformer(options: Options = {}): Transformer {
  const modules = new BundledModules({ ...options }, "tests");
  let last: { outputs: Outputs; program: Joined } | undefined;

  function codeOf(path: string, { config }: Context): string {
    modules.startAt(config.rootDir);
    // In watch mode the transformer outlives an edit.
    modules.invalidate();
    const { errors, whole } = modules.wholeProgramOf(path);
    if (whole === undefined) {
      const message = errors.map((error) => renderText(error)).join("\n\n");
      throw Object.assign(new Error(message), { stack: message });
    }
    const { outputs, entries, entry, folder } = whole;
    const isSame =
      last?.outputs.size === outputs.size && [...outputs].every(([name, text]) => last!.outputs.get(name) === text);
    if (!isSame) last = { outputs, program: joined(outputs, entries) };
    const { program } = last!;
    const located = program.outside.map((name) =>
      /^\.\.?\//.test(name) ? resolve(folder, decodeURIComponent(name)) : name,
    );
    const outside = located.map((name) => `require(${quote(name)})`).join(", ");
    const stored = store(program, join(config.cacheDirectory, "luaclassc"));
    return `module.exports = require(${quote(stored)})(${quote(entry)}, () => [${outside}]);\n`;
  }

  return {
    getCacheKey: (_text, path, context) => hashOf(codeOf(path, context)),
    process: (_text, path, context) => ({ code: codeOf(path, context) }),
  };
}

export default { createTransformer };
