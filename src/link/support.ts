// The module that holds what the compiled files need but nobody reads: tables of sites, classes' fields and methods' adapters.
import { ADAPTER_HELPERS, adapterCopies } from "../emit/adapters";
import type { LinkedChunk } from "./file-outputs";
import { ModuleText } from "./module-text";
import { SUPPORT_FILE } from "./names";
import { quote, specifier } from "./text";

export function supportModule(chunks: LinkedChunk[], readsStack: boolean): ModuleText {
  const module = new ModuleText(SUPPORT_FILE);
  if (readsStack) module.run("openPositions");
  const tables = chunks.map(
    ({ file, quotedSites }) => `  [${module.importAs("", "chunk", specifier(SUPPORT_FILE, file))}, ${quotedSites}],\n`,
  );
  module.append({
    imports: ["addSites"],
    code: `// Lets an error find its Lua line.\n/* @__PURE__ */ addSites([\n${tables.join("")}]);`,
  });
  const fields = chunks.flatMap(({ fieldsByClass }) => fieldsByClass);
  if (fields.length > 0) module.run("hintFields", `[\n${fields.map((entry) => `  ${quote(entry)},\n`).join("")}]`);
  const methodCount = chunks.reduce((count, chunk) => count + chunk.methodCount, 0);
  if (methodCount > 0) {
    for (const helper of ADAPTER_HELPERS) module.helpers.add(helper);
    const comment = "// How Lua calls a method, once for each so that the engine optimises them apart.";
    const call = module.call("lendAdapters", adapterCopies(methodCount, ...ADAPTER_HELPERS));
    module.append({ imports: [], code: `${comment}\n${call};` });
  }
  return module;
}
