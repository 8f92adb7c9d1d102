import { analyse, generate } from "../../src/compile.ts";
import { Source } from "../../src/frontend/source.ts";
import { modelOf } from "../../src/program/index.ts";

/** A program of one file, as the model is shown it. */
export function sourcesOfOne(lua, { version = "5.4" } = {}) {
  const analysis = analyse(new Source("main.lua", lua), { version });
  const file = { summary: analysis.summary, copyOf: undefined };
  const sources = {
    version,
    files: [file],
    entries: [file],
    isImportable: true,
    wrapsMethods: false,
    severalResults: new Set(),
    filesOf: () => [],
    isMapped: () => false,
  };
  return { analysis, file, sources };
}

export function modelled(lua, options) {
  const { analysis, file, sources } = sourcesOfOne(lua, options);
  return { analysis, file, model: modelOf(sources) };
}

/** A chunk's JavaScript, without its imports and its machine data. */
export function lowered(lua, options) {
  const { analysis, file, model } = modelled(lua, options);
  const { code } = generate(analysis, model.facts, model.oracleFor(file), { format: "module", runtimePath: "./r.js" });
  return code.slice(code.indexOf("export default"));
}
