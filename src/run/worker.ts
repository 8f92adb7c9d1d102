// The worker thread of `luaclassc run`.
import type { Runtime } from "../load/compiler";
import { libraryPath } from "../shared/package-files";
import { runCached } from "./code-cache";
import type * as Main from "./main";

const runtime = runCached<Runtime>(libraryPath("runtime.script.js"));
const main = runCached<typeof Main>(libraryPath("run.script.js"));
void main.exports.run({
  runtime: runtime.exports,
  importModule: (specifier) => import(specifier),
  onCompiled() {
    runtime.save();
    main.save();
  },
});
