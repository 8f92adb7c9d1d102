// The module that sets a program up: its libraries, its files and its mapped modules.
import { relative, resolve } from "node:path";
import { type DeclaredProgram, emitClassFiles } from "../declarations";
import type { Dsl } from "../frontend/classes/model";
import { DSLS, STYLES } from "../frontend/classes/styles";
import type { LanguageOptions, ResolvedOptions } from "../shared/options";
import { bytesOfText, isFileSpecifier, toPosix } from "../shared/paths";
import { guardedGlobals } from "./host-limits";
import type { Reach } from "./reach";
import { reflectiveUsesIn } from "./ready-texts";
import { ModuleText } from "./module-text";
import { COMPILER_FILE, NODE_FILE, PROGRAM_FILE, RUNTIME_FILE, WHOLE_REACH, reachName, textFile } from "./names";
import { packageNameOf } from "./package-name";
import type { Needs } from "../program";
import { mayReach } from "../program/needs";
import { SET_UP } from "../program/setup";
import { NATIVE_MODULES, installersFor } from "../standard/functions";
import { quote, specifier, urlOfPath } from "./text";
import type { OutputLayout, LinkUnit } from "./inputs";

/** The Lua function that stands for a DSL's library. */
function loaderOf(module: ModuleText, dsl: Dsl, needs: Needs): string {
  const trimmed = SET_UP[dsl].trimmed?.(needs);
  if (!trimmed) return module.use(STYLES[dsl].loader);
  return module.call(trimmed.loader, ...trimmed.parts.map((part) => module.use(part)));
}

function objectText(entries: [key: string, code: string][]): string {
  // A computed key, because a plain `__proto__` would set the prototype.
  const keyText = (key: string): string => (key === "__proto__" ? `[${quote(key)}]` : quote(bytesOfText(key)));
  return `{\n${entries.map(([key, code]) => `  ${keyText(key)}: ${code},\n`).join("")}}`;
}

function addFiles(module: ModuleText, { units, needs, reach, layout: { roots } }: ProgramParts): void {
  const groups = new Map<string, string>();
  for (const root of roots) {
    const folder = quote(bytesOfText(root.prefix));
    const all: [string, string][] = [];
    const builtIn: [string, string][] = [];
    for (const unit of units.filter(({ file }) => file.root.outputPrefix === root.outputPrefix)) {
      const { file, names, copyOf } = unit;
      const code = copyOf
        ? module.call("builtIn", loaderOf(module, copyOf, needs))
        : module.importAs("", `${file.name.replace(/^.*\/|\.lua$/g, "")}Chunk`, specifier(PROGRAM_FILE, names.chunk));
      (copyOf && reach.isKnown ? builtIn : all).push([file.name, code]);
      if (copyOf || !reach.isKnown) continue;
      const next = reach.nextFrom(unit).map((other) => reachName(other.names));
      groups.set(reachName(names), [`{ [${quote(bytesOfText(file.name))}]: ${code} }`, folder, ...next].join(", "));
    }
    if (all.length + builtIn.length === 0) continue;
    if (reach.isKnown) module.run("registerFiles", builtIn.length > 0 ? objectText(builtIn) : "{}", folder);
    const call = module.call("registerFiles", objectText(all), folder);
    module.append({ imports: [], code: `${reach.isKnown ? "/* @__PURE__ */ " : ""}${call};` });
  }
  if (reach.isKnown) {
    groups.set(WHOLE_REACH, ["{}", quote(bytesOfText(roots[0].prefix)), ...groups.keys()].join(", "));
    const lines = [...groups].map(([name, items]) => `const ${name} = () => [${items}];\n`);
    const comment = "// What each import can lead to. A bundle holds no other files.";
    module.append({ imports: [], code: `${comment}\n${lines.join("")}export { ${[...groups.keys()].join(", ")} };` });
  }
  const packageName = needs.compiler ? packageNameOf(units, roots[0]) : undefined;
  if (packageName) module.run("nameSourceFolder", quote(packageName));
}

function addModules(module: ModuleText, needs: Needs, options: ResolvedOptions, layout: OutputLayout): void {
  const canRequire = (name: string): boolean => needs.modules?.has(name) ?? true;
  const dsls = DSLS.filter((style) => options.dsl !== "none" && canRequire(style.module));
  const entries = dsls.map((style): [string, string] => [style.module, loaderOf(module, style.name, needs)]);
  if (canRequire("js")) entries.push(["js", module.use("requireJs")]);
  for (const [name, target] of Object.entries(options.modules)) {
    if (!canRequire(bytesOfText(name))) continue;
    const path = isFileSpecifier(target) && toPosix(relative(layout.outDir, resolve(options.cwd, target)));
    const from = path ? urlOfPath(path.startsWith("../") ? path : `./${path}`) : target;
    entries.push([name, module.call("jsModule", module.importAs("* as ", `${name}Module`, from))]);
  }
  if (entries.length > 0) module.run("registerModules", objectText(entries));
  const natives = [...NATIVE_MODULES].flatMap(([name, installer]) => (canRequire(name) ? installer : []));
  for (const installer of new Set(natives)) module.run(installer);
}

function addCompiler(module: ModuleText, options: ResolvedOptions, units: LinkUnit[]): void {
  const { lua, dsl, lavaShared, encoding, allowScripts: hasTicks } = options;
  const reflectiveUses = reflectiveUsesIn(units);
  const runtime = module.importAs("* as ", "runtime", `./${RUNTIME_FILE}`);
  const createCompiler = module.importAs("", "createCompiler", `./${COMPILER_FILE}`);
  module.run(
    "registerCompiler",
    `() => ${createCompiler}(${runtime}, ${quote({ lua, dsl, lavaShared, encoding, reflectiveUses, hasTicks })})`,
  );
}

function addTexts(module: ModuleText, { texts }: Needs): void {
  texts.forEach(({ text, chunkName, problem }, position) => {
    const compiled = problem === undefined ? module.importAs("", "text", `./${textFile(position)}`) : quote(problem);
    module.run("registerText", compiled, quote(text), ...(chunkName === text ? [] : [quote(chunkName)]));
  });
}

function addClasses(module: ModuleText, needs: Needs, options: LanguageOptions): void {
  if (needs.methods.length > 0) module.run("declareMethods", quote(needs.methods));
  for (const [path, dsl] of needs.classes) {
    const peek = `() => ${module.use("globals")}.$${path.replaceAll(".", "?.$")}`;
    const { factory } = STYLES[dsl];
    module.run("declareConstructor", quote(path), peek, ...(factory ? [quote(factory)] : []));
  }
  for (const dsl of needs.opened) {
    const trimmed = SET_UP[dsl].trimmed?.(needs);
    if (trimmed) module.run(trimmed.opener, ...trimmed.parts.map((part) => module.use(part)));
    else
      for (const [step, ...args] of SET_UP[dsl].steps(needs, options))
        module.run(step, ...args.map((word) => quote(word)));
  }
}

export interface ProgramParts {
  units: LinkUnit[];
  needs: Needs;
  reach: Reach;
  classes: DeclaredProgram;
  layout: OutputLayout;
  options: ResolvedOptions;
  hasNodeModule: boolean;
}

/** Pages import classes, so there the set-up for Node is worth a module of its own, unless the program relies on Node. */
export function wantsNodeModule(needs: Needs, units: LinkUnit[]): boolean {
  const hasClasses = units.some(({ description }) => description?.record.classes.length);
  return hasClasses && !needs.compiler && !mayReach(needs, units, "io", "os", "arg");
}

export function nodeModule(): ModuleText {
  const module = new ModuleText(NODE_FILE);
  module.run("openNode");
  return module;
}

export function programModule(parts: ProgramParts): ModuleText {
  const { units, needs, classes, layout, options, hasNodeModule } = parts;
  const module = new ModuleText(PROGRAM_FILE);
  if (hasNodeModule) module.importForEffect(NODE_FILE);
  else module.run("openNode");
  // Bundlers drop a pure call. They move every chunk, so only one that is loaded later would keep its positions.
  module.append({ imports: ["openPositions"], code: `${needs.compiler ? "" : "/* @__PURE__ */ "}openPositions();` });
  module.run("startProgram", quote(options.lua));
  for (const installer of installersFor(options.lua, needs.reached)) module.run(installer);
  if (needs.hasLifetimes) module.run("openMemory");
  if (needs.guardsStrings) module.run("openStringGuard");
  const guarded = guardedGlobals(needs, options);
  if (guarded.length > 0) module.run("guardGlobals", quote(guarded.join(" ")));
  addFiles(module, parts);
  addModules(module, needs, options, layout);
  if (needs.compiler) addCompiler(module, options, units);
  addTexts(module, needs);
  addClasses(module, needs, options);
  parts.reach.addUsedClasses(module);
  module.append(emitClassFiles(classes));
  return module;
}
