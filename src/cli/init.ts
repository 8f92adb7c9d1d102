import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { version } from "../../package.json";
import { DiagnosticError } from "../diagnostics";
import type { ResolvedOptions } from "../shared/options";
import { CONFIG_NAME, resolveOptions } from "../project/config/resolve";
import { isRecord } from "../project/config/validate";
import { attempt, kindOf, makeFolder } from "../project/file-system";
import { displayPath, toPosix } from "../shared/paths";
import { discover } from "../project/sources/discover";
import { layoutOf } from "../project/sources/layout";

function configText({ source, outDir, lua }: ResolvedOptions): string {
  const config = { $schema: "./node_modules/luaclassc/luaclassc.schema.json", source, outDir, lua, enforceTypes: true };
  return `${JSON.stringify(config, undefined, 2)}\n`;
}

const SAMPLE = {
  "main.lua": `require "Greeter"

print(Greeter(arg[1] or "world"):greet())
`,
  "Greeter.lua": `class "Greeter" {
  constructor = function(self, name)
    self.name = name
  end,

  greet = function(self)
    return "Hello, " .. self.name .. "!"
  end,
}
`,
};

/** The Lua files that a build would start from, by their path under the source folder. */
function sourceNames(options: ResolvedOptions): string[] {
  if (kindOf(resolve(options.cwd, options.source)) === undefined) return [];
  const layout = layoutOf(options);
  return layout.entry === undefined ? discover(layout.roots[0], layout).map(({ name }) => name) : [layout.entry];
}

/** Where a project without a config keeps its Lua. */
function findSource(options: ResolvedOptions): string {
  const names = sourceNames({ ...options, source: "." });
  const mains = names.filter((name) => /^([^/]+\/)?main\.lua$/.test(name));
  if (mains.includes("main.lua")) return ".";
  if (names.length === 0 || names.some((name) => name.startsWith(`${options.source}/`))) return options.source;
  const folders = new Set(names.map((name) => (name.includes("/") ? name.split("/")[0] : ".")));
  return folders.size === 1 ? [...folders][0] : ".";
}

/** The output that `npm start` runs, if one file stands out as the program. */
function mainModule(names: string[], outDir: string): string | undefined {
  const main = names.length === 1 ? names[0] : names.find((name) => name === "main.lua");
  return main && `${toPosix(outDir)}/${main.replace(/\.lua$/i, ".js")}`;
}

function parsePackage(text: string, file: string): Record<string, unknown> {
  try {
    const parsed: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
    if (isRecord(parsed)) return parsed;
  } catch {
    // Reported below, like JSON that is not an object.
  }
  const help = "correct it, then run `luaclassc init` again";
  throw new DiagnosticError({ code: "invalid-config", severity: "error", file, message: "not a JSON object", help });
}

function quoted(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : JSON.stringify(path);
}

/** Adds each script under its plain name, or as `name:lua` when the project uses that name for something else. */
function withScripts(existing: unknown, main: string | undefined): Record<string, unknown> {
  const scripts = isRecord(existing) ? { ...existing } : {};
  const wanted = {
    build: "luaclassc build",
    watch: "luaclassc watch",
    check: "luaclassc check",
    ...(main && { start: `luaclassc build --quiet && node ${quoted(main)}` }),
  };
  for (const [name, command] of Object.entries(wanted)) {
    if (!Object.values(scripts).includes(command)) scripts[name in scripts ? `${name}:lua` : name] ??= command;
  }
  return scripts;
}

function packageText(folder: string, existing: string | undefined, main: string | undefined): string {
  const name =
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9-]+/g, "-")
      .replace(/^-|-$/g, "") || "lua-project";
  const json =
    existing === undefined ? { name, private: true, type: "module" } : parsePackage(existing, "package.json");
  const before = JSON.stringify(json);
  json.scripts = withScripts(json.scripts, main);
  if (![json.dependencies, json.devDependencies].some((group) => isRecord(group) && "luaclassc" in group)) {
    json.devDependencies = { ...(json.devDependencies as object), luaclassc: `^${version}` };
  }
  if (existing !== undefined && JSON.stringify(json) === before) return existing;
  const text = `${JSON.stringify(json, undefined, existing?.match(/^[ \t]+/m)?.[0] ?? 2)}\n`;
  return existing?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
}

/** Sets up a project. It adds files and package.json entries, and replaces none. */
export function initAction(target = "."): void {
  const folder = resolve(target);
  const found = resolveOptions({ cwd: folder });
  const options = found.configFile === undefined ? { ...found, source: findSource(found) } : found;
  const names = sourceNames(options);
  const main = mainModule(names.length > 0 ? names : Object.keys(SAMPLE), options.outDir);
  const packagePath = join(folder, "package.json");
  const shown = (path: string): string => displayPath(path, process.cwd());
  const existing = kindOf(packagePath) && attempt("read", shown(packagePath), () => readFileSync(packagePath, "utf8"));
  const packageJson = packageText(folder, existing, main);

  const samples =
    names.length > 0 ? [] : Object.entries(SAMPLE).map(([name, text]) => [join(options.source, name), text]);
  const files = [
    [CONFIG_NAME, configText(options)],
    [".gitignore", `node_modules\n${toPosix(options.outDir)}\n`],
    ...samples,
  ]
    .map(([name, text]) => [resolve(folder, name), text])
    .filter(([path]) => kindOf(path) === undefined);
  if (packageJson !== existing) files.push([packagePath, packageJson]);

  for (const [path, text] of files) {
    const verb = kindOf(path) ? "Updated" : "Created";
    attempt("write", shown(path), () => {
      makeFolder(dirname(path));
      writeFileSync(path, text);
    });
    console.log(`${verb} ${shown(path)}`);
  }
  const script = main === undefined ? "build" : "start";
  const next = `npm run ${packageJson.includes(`"${script}:lua"`) ? `${script}:lua` : script}`;
  const steps = [
    folder !== process.cwd() && `cd ${quoted(target)}`,
    !kindOf(join(folder, "node_modules/luaclassc")) && "npm install",
    next.replace(/run start$/, "start"),
  ];
  console.log(`${files.length === 0 ? "Already set up. " : ""}Next: ${steps.filter(Boolean).join(" && ")}`);
}
