// Bundles the package into lib/: the CLI and API, the runtime, and the compiler that `load` uses.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const common = { absWorkingDir: root, bundle: true, format: "esm", target: "es2022", logLevel: "warning" };

const bundles = [
  { entryPoints: { cli: "src/cli/main.ts" }, outdir: "lib", platform: "node", packages: "external" },
  // Not minified: the runtime finds library functions in stack frames by their names.
  { entryPoints: { runtime: "runtime/index.ts" }, outdir: "lib", platform: "neutral" },
];

const isPresent = ({ entryPoints }) => Object.values(entryPoints).every((file) => existsSync(join(root, file)));
try {
  await Promise.all(bundles.filter(isPresent).map((bundle) => build({ ...common, ...bundle })));
} catch (error) {
  if (!error.errors) throw error;
  process.exitCode = 1;
}
