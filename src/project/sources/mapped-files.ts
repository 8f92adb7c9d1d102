import { dirname, resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics";
import type { ResolvedOptions } from "../../shared/options";
import { kindOf } from "../file-system";
import { displayPath, isFileSpecifier } from "../../shared/paths";

/** A bundler or `tsc` may yet make the file from one of these. */
const SOURCE_ENDINGS = ["", ".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"];

/** The program imports each entry of `modules` as it starts, so one that leads nowhere stops all of it. */
export function missingMappedFiles({ modules, cwd, configFile, strict }: ResolvedOptions): Diagnostic[] {
  const severity = strict ? "error" : "warning";
  return Object.entries(modules).flatMap(([name, target]): Diagnostic[] => {
    const fault = (path: string, message: string, help: string): Diagnostic[] => [
      { code: "missing-module", severity, file: displayPath(path, cwd), message, help },
    ];
    if (!isFileSpecifier(target)) {
      const path = resolve(configFile === undefined ? cwd : dirname(configFile), target);
      if (kindOf(path) !== "file") return [];
      const message = `"modules" maps "${name}" to "${target}", which names an npm package and not this file`;
      return fault(path, message, `write "./${target}"`);
    }
    const path = resolve(cwd, target);
    const stem = path.replace(/\.[cm]?js$/, "");
    if (SOURCE_ENDINGS.some((ending) => kindOf(stem + ending) === "file") || kindOf(path)) return [];
    return fault(
      path,
      `"modules" maps "${name}" to this file, which does not exist`,
      "correct the path, or add the file",
    );
  });
}
