// The module that sets a program up: its libraries, its files and its mapped modules.
import { relative, resolve } from "node:path";
import { type ClassIndex, emitClassFiles } from "../../emit/declarations";
import type { Dsl } from "../../frontend/classes/model";
import { allInstallers, installersFor } from "../../libraries";
import { lavaSteps } from "../../load/dsl-setup";
import type { LanguageOptions, ResolvedOptions } from "../config/options";
import { bytesOfText, isFileSpecifier, toPosix } from "../paths";
import type { OutputLayout } from "../sources/layout";
import type { Unit } from "../unit";
import { ModuleText } from "./module-text";
import { COMPILER_FILE, PROGRAM_FILE, RUNTIME_FILE } from "./names";
import type { Needs } from "./needs";
import { quote, specifier, urlOfPath } from "./text";

const DSL_MODULES: Record<Dsl, { name: string; loader: string }> = {
  lava: { name: "lava", loader: "requireLava" },
  "lua-class": { name: "class", loader: "requireLuaClass" },
};

function objectText(entries: [key: string, code: string][]): string {
  // A computed key, because a plain `__proto__` would set the prototype.
  const keyText = (key: string): string => (key === "__proto__" ? `[${quote(key)}]` : quote(bytesOfText(key)));
  return `{\n${entries.map(([key, code]) => `  ${keyText(key)}: ${code},\n`).join("")}}`;
}

function addFiles(module: ModuleText, units: Unit[], { roots }: OutputLayout): void {
  for (const root of roots) {
    const entries = units
      .filter(({ file }) => file.root.outputPrefix === root.outputPrefix)
      .map(({ file, names, copyOf }): [string, string] => [
        file.name,
        copyOf
          ? module.call("builtIn", module.use(DSL_MODULES[copyOf].loader))
          : module.importAs("", `${file.name.replace(/^.*\/|\.lua$/g, "")}Chunk`, specifier(PROGRAM_FILE, names.chunk)),
      ]);
    if (entries.length > 0) module.run("registerFiles", objectText(entries), quote(bytesOfText(root.prefix)));
  }
}

function addModules(module: ModuleText, needs: Needs, options: ResolvedOptions, layout: OutputLayout): void {
  const canRequire = (name: string): boolean => needs.compiler || needs.required.has(name);
  const entries: [string, string][] = Object.entries(DSL_MODULES)
    .filter(([, { name }]) => options.dsl !== "none" && canRequire(name))
    .map(([, { name, loader }]) => [name, module.use(loader)]);
  if (canRequire("js")) entries.push(["js", module.use("requireJs")]);
  for (const [name, target] of Object.entries(options.modules)) {
    if (!canRequire(bytesOfText(name))) continue;
    const path = isFileSpecifier(target) && toPosix(relative(layout.outDir, resolve(options.cwd, target)));
    const from = path ? urlOfPath(path.startsWith("../") ? path : `./${path}`) : target;
    entries.push([name, module.call("jsModule", module.importAs("* as ", `${name}Module`, from))]);
  }
  if (entries.length > 0) module.run("registerModules", objectText(entries));
}

function addCompiler(module: ModuleText, { lua, dsl, lavaShared, encoding }: LanguageOptions): void {
  const runtime = module.importAs("* as ", "runtime", `./${RUNTIME_FILE}`);
  const createCompiler = module.importAs("", "createCompiler", `./${COMPILER_FILE}`);
  module.run("registerCompiler", `() => ${createCompiler}(${runtime}, ${quote({ lua, dsl, lavaShared, encoding })})`);
}

export interface ProgramParts {
  units: Unit[];
  needs: Needs;
  classes: ClassIndex;
  layout: OutputLayout;
  options: ResolvedOptions;
}

export function programModule({ units, needs, classes, layout, options }: ProgramParts): ModuleText {
  const module = new ModuleText(PROGRAM_FILE);
  module.run("startProgram", quote(options.lua));
  for (const installer of needs.compiler ? allInstallers(options.lua) : installersFor(needs, options.lua))
    module.run(installer);
  addFiles(module, units, layout);
  addModules(module, needs, options, layout);
  if (needs.compiler) addCompiler(module, options);
  if (needs.dsls.has("lava")) {
    for (const [step, ...args] of lavaSteps(needs, options)) module.run(step, ...args.map((word) => quote(word)));
  }
  if (needs.dsls.has("lua-class")) module.run("openLuaClass");
  module.append(emitClassFiles(classes));
  return module;
}
