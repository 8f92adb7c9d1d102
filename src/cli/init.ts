import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { version } from "../../package.json";
import { DiagnosticError } from "../diagnostics";
import { CONFIG_NAME, resolveOptions } from "../project/config/resolve";
import { isRecord } from "../project/config/validate";
import { attempt, kindOf, makeFolder } from "../project/file-system";
import { displayPath, toPosix } from "../project/paths";
import { discover } from "../project/sources/discover";
import { layoutOf } from "../project/sources/layout";

const CONFIG = `{
  "$schema": "./node_modules/luaclassc/luaclassc.schema.json",
  "source": "src",
  "outDir": "dist",
  "lua": "5.4"
}
`;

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

/** Adds each script under its plain name, or as `name:lua` when the project uses that name for something else. */
function withScripts(existing: unknown, outDir: string): Record<string, unknown> {
  const scripts = isRecord(existing) ? { ...existing } : {};
  const wanted = {
    build: "luaclassc build",
    watch: "luaclassc watch",
    check: "luaclassc check",
    start: `luaclassc build --quiet && node ${JSON.stringify(`${outDir}/main.js`).replace(/^"([\w./-]+)"$/, "$1")}`,
  };
  for (const [name, command] of Object.entries(wanted)) {
    if (!Object.values(scripts).includes(command)) scripts[name in scripts ? `${name}:lua` : name] ??= command;
  }
  return scripts;
}

function packageText(folder: string, existing: string | undefined, outDir: string): string {
  const name =
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9-]+/g, "-")
      .replace(/^-|-$/g, "") || "lua-project";
  const json =
    existing === undefined ? { name, private: true, type: "module" } : parsePackage(existing, "package.json");
  const before = JSON.stringify(json);
  json.scripts = withScripts(json.scripts, outDir);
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
  const options = resolveOptions({ cwd: folder });
  const packagePath = join(folder, "package.json");
  const shown = (path: string): string => displayPath(path, process.cwd());
  const existing = kindOf(packagePath) && attempt("read", shown(packagePath), () => readFileSync(packagePath, "utf8"));
  const packageJson = packageText(folder, existing, toPosix(options.outDir));

  const layout = kindOf(resolve(folder, options.source)) && layoutOf(options);
  const hasSources = layout && (layout.entry !== undefined || discover(layout.roots[0], layout).length > 0);
  const samples = hasSources ? [] : Object.entries(SAMPLE).map(([name, text]) => [join(options.source, name), text]);
  const files = [[CONFIG_NAME, CONFIG], [".gitignore", `node_modules\n${toPosix(options.outDir)}\n`], ...samples]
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
  const start = packageJson.includes('"start:lua"') ? "npm run start:lua" : "npm start";
  const steps = [
    folder !== process.cwd() && `cd ${target}`,
    !kindOf(join(folder, "node_modules/luaclassc")) && "npm install",
    start,
  ];
  console.log(`${files.length === 0 ? "Already set up. " : ""}Next: ${steps.filter(Boolean).join(" && ")}`);
}
