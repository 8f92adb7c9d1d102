// Our side of the comparison: the package's `build`, and then the modules that it wrote.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runModule } from "./modules.js";

/** The options that a program's files call for. JavaScript other than app.js is a module that Lua may require. */
export function optionsFor(files) {
  const scripts = Object.keys(files).filter((path) => path.endsWith(".js") && path !== "app.js");
  return { modules: Object.fromEntries(scripts.map((path) => [path.slice(0, -3), `./${path}`])) };
}

/** A string from Lua as its bytes. Those that were not UTF-8 arrive as lone surrogates. */
const bytesOf = (text) =>
  text.replace(/[^\0-\x7f]/gu, (character) =>
    /[\udc80-\udcff]/u.test(character)
      ? String.fromCharCode(character.charCodeAt(0) & 0xff)
      : Buffer.from(character).toString("latin1"),
  );

function describeThrown(error) {
  if (error?.name !== "LuaError") return `crashed: ${error} ${/\n +(at .*)/.exec(error?.stack)?.[1]}\n`;
  return `uncaught\t${typeof error.value === "string" ? bytesOf(error.value) : "no string"}\n`;
}

/**
 * Gives a function from a program's files to what it prints. The program starts at app.js if it has one, and otherwise
 * at main.lua. `folder` is emptied for each, and `edit` sees the text of each module before it runs.
 */
export function createSubject({ build, folder, options, edit = (text) => text }) {
  return async (files) => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(join(folder, "src"), { recursive: true });
    for (const [path, text] of Object.entries(files))
      writeFileSync(join(folder, path.endsWith(".lua") ? "src" : "", path), text);
    let output = "";
    try {
      const { ok, diagnostics } = await build({ cwd: folder, config: false, ...optionsFor(files), ...options });
      const fault = diagnostics.find(({ severity }) => severity === "error");
      if (!ok) return `refused: ${fault.code} ${fault.file}: ${fault.message}\n`;
      const entry = join(folder, "app.js" in files ? "app.js" : "dist/main.js");
      await runModule(entry, { write: (buffer) => (output += buffer.toString("latin1")), edit });
    } catch (error) {
      output += describeThrown(error);
    }
    return output;
  };
}
