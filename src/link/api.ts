// The module through which an application embeds the program.
import { textOfBytes } from "../diagnostics";
import type { ClassLoader } from "../frontend/classes/style";
import type { Settings } from "../shared/options";
import { ModuleText } from "./module-text";
import { API_FILE, PROGRAM_FILE, STATE_FILE, WHOLE_REACH } from "./names";
import { quote } from "./text";

/** A compiled file, as the API knows it. */
export interface ApiFile {
  /** As `import` takes it. */
  name: string;
  /** As the runtime finds it. */
  path: string;
  entry: string;
  /** Full names. */
  classes: string[];
  loader: ClassLoader | undefined;
}

export interface Api extends Pick<Settings, "states" | "allowScripts"> {
  files: ApiFile[];
  /** Whether a bundle may be without the files that its imports do not lead to. */
  hasReach: boolean;
  /** See `host-limits.ts`. */
  singleResults: string[];
}

/** Gives an expression for one of the runtime's exports. */
type Use = (name: string) => string;

function refusal(name: string, flag: string): string {
  return `() => {\n  throw new Error("${name} needs a build with --${flag}");\n}`;
}

/** The runtime's `Sources`. `wholeReach` is an expression for the program's export of that name. */
export function sourcesText({ files, hasReach }: Api, use: Use, wholeReach: string): string {
  const rows = files.map(({ path, classes }) => `    ${quote([path, ...classes])},\n`);
  const choices = [...new Set(files.flatMap(({ loader }) => loader ?? []))].map((loader) => {
    const paths = files.flatMap((file) => (file.loader === loader ? file.path : []));
    return `${quote(paths)}.includes(path) ? ${use(loader)} : `;
  });
  const loader = choices.length > 0 ? `, ${choices.join("")}undefined` : "";
  const run = `${use("runEntry")}(path, ""${loader})`;
  const load = hasReach ? `(${use("registerReach")}(${wholeReach}), ${run})` : run;
  return `{\n  files: [\n${rows.join("")}  ],\n  load: (path) => ${load},\n}`;
}

export function runText({ allowScripts }: Api, use: Use): string {
  return allowScripts ? use("runSource") : refusal("run", "allow-scripts");
}

export function hintsText({ singleResults }: Api, use: Use): string {
  return singleResults.length > 0 ? `${use("hintSingleResults")}(${quote(singleResults.map(textOfBytes))});\n` : "";
}

export function apiModule(api: Api): ModuleText {
  const module = new ModuleText(API_FILE);
  const use = (name: string): string => module.use(name);
  if (api.hasReach) module.importNamed(WHOLE_REACH, PROGRAM_FILE);
  else module.importForEffect(PROGRAM_FILE);
  const createLua = api.states ? module.importAs("", "createLua", `./${STATE_FILE}`) : refusal("createLua", "states");
  const code = `${hintsText(api, use)}const sources = ${sourcesText(api, use, WHOLE_REACH)};
const snapshot = (value) => ${use("snapshotAny")}(sources, value);
const restore = (saved) => ${use("restoreIn")}(sources, saved);
const createLua = ${createLua};
const run = ${runText(api, use)};
export { ${use("asMap")}, createLua, ${use("multiple")}, restore, run, snapshot };`;
  module.append({ imports: [], code });
  return module;
}
