import { resolve } from "node:path";
import { resolveOptions } from "../project/config/resolve";
import type { Options, ResolvedOptions } from "../shared/options";
import { isInside } from "../shared/paths";

/** A script of a configured project finds the project's modules, as it does when built. */
export function runOptions(given: Options): ResolvedOptions {
  const options = resolveOptions(given);
  if (options.configFile === undefined) return options;
  const { source } = resolveOptions({ config: options.configFile });
  const [script, folder] = [resolve(options.source), resolve(source)];
  const isInProject = isInside(script, folder) && folder !== script && folder !== options.cwd;
  return isInProject ? { ...options, libraries: [source, ...options.libraries] } : options;
}
