// Lets jest load the TypeScript sources and ES modules.
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";

export default {
  process(source, path) {
    return transformSync(source, {
      loader: path.endsWith(".ts") ? "ts" : "js",
      format: "cjs",
      target: "node20",
      banner: '"use strict";',
      sourcemap: "inline",
      sourcefile: path,
      define: { "import.meta.url": JSON.stringify(pathToFileURL(path).href) },
    });
  },
};
