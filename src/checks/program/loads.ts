// Checks that each `require`, `import` and `loadClass` finds its file.
import { nearest } from "../../diagnostics";
import { DSLS, dslOfModule } from "../../frontend/classes/styles";
import { NATIVE_MODULES } from "../../standard/functions";
import { didYouMean, type Finding } from "../finding";
import type { Program, ResolvedLoad } from "./program";

/** Found without a file, in at least one version. A missing one is the version's doing, not a missing file. */
const BUILT_IN =
  /^(_G|bit|bit32|coroutine|debug|ffi|io|jit(\..*)?|math|os|package|string(\.buffer)?|table(\.new|\.clear)?|utf8|js)$/;

export function* checkLoads(program: Program): Generator<Finding> {
  const modules = new Set(program.options.modules);
  for (const load of program.loads) {
    const { name, file, range, resolution } = load;
    if (resolution?.spelling !== undefined) {
      const message = `"${name}" differs in letter case from the file it finds`;
      const help = `spell it like ${bytesOf(resolution.spelling)}, or Lua will not find it where case matters`;
      yield { code: "path-case", file, range, message, help };
    }
    if (resolution || modules.has(name) || !isSurelyMissing(load, program)) continue;
    const suggestion = suggest(load, program);
    // Where it need not run, it may well be an optional module, or one that only another platform has.
    if (load.function === "require" && load.context !== "always" && suggestion === undefined) continue;
    yield {
      code: "missing-file",
      file,
      range,
      message: `\`${load.function}\` finds no file for "${name}"`,
      help: didYouMean(suggestion, "add the file to the source folder, or its folder to `libraries`"),
    };
  }
}

function hasOwnImport(program: Program): boolean {
  return program.assignments.has("import") || (program.has("has an import function") && program.mayExport());
}

function isSurelyMissing(load: ResolvedLoad, program: Program): boolean {
  const { name, function: loader } = load;
  if (load.mayBeGenerated || loader === "dofile" || (loader === "require" && load.context === "protected"))
    return false;
  if (DSLS.some((style) => style.loadFunction === loader && !program.uses(style.name))) return false;
  if (loader === "import" && hasOwnImport(program)) return false;
  if (loader === "loadClass") {
    const isOwnFunction = program.assignments.get(loader)?.some(({ kind }) => kind === "other");
    if (isOwnFunction) return false;
  } else {
    const isProvided = ["preload", "loaded"].some((table) => program.assignments.has(`package.${table}.${name}`));
    if (
      isProvided ||
      BUILT_IN.test(name) ||
      dslOfModule(name) ||
      NATIVE_MODULES.has(name) ||
      program.has("changes module search")
    )
      return false;
  }
  const candidates = [...program.index.candidates(load, load.file)];
  return !candidates.some(({ path }) => program.options.exists?.(path.replace(/\*\.lua$/, "")));
}

/** The nearest file, spelled as this loader takes it. */
function suggest({ name, function: loader }: ResolvedLoad, program: Program): string | undefined {
  const separator = loader === "loadClass" ? "/" : ".";
  const written = name.replace(/[\\/]/g, separator);
  const depth = written.split(separator).length;
  const spell = (path: string): string[] => {
    const parts = bytesOf(loader === "loadClass" ? path : path.replace(/(\/init)?\.lua$/, "")).split("/");
    return written.endsWith("*") ? [...parts.slice(0, -1), "*"] : parts;
  };
  const tails = program.paths.map((path) => spell(path).slice(-depth).join(separator));
  const names = program.files.map(({ source }) => spell(source.name).join(separator));
  const base = separator + written.split(separator).at(-1);
  const moved = names.find((candidate) => !written.endsWith("*") && (separator + candidate).endsWith(base));
  const withExtension = loader === "loadClass" ? tails.find((tail) => tail === `${written}.lua`) : undefined;
  return withExtension ?? moved ?? nearest(written, tails, Math.min(3, Math.ceil(base.length / 4)));
}

function bytesOf(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}
