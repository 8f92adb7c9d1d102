import { basename, dirname, isAbsolute, relative, resolve } from "node:path";
import { DiagnosticError } from "../../diagnostics";
import type { ResolvedOptions } from "../../shared/options";
import { kindOf, realPathOf } from "../file-system";
import { displayPath, isInside, toPosix } from "../../shared/paths";
import { globTest } from "./discover";
import type { OutputLayout, Root } from "../../link/inputs";

/** Where a project's files are, and which of them count. */
export interface Layout extends OutputLayout {
  cwd: string;
  /** The name of the file to build, when the source is not a folder. */
  entry: string | undefined;
  realOutDir: string;
  isIncluded(root: Root, name: string): boolean;
  isExcluded(root: Root, name: string): boolean;
}

function missing(file: string, message: string, help?: string): DiagnosticError {
  return new DiagnosticError({ code: "missing-source", severity: "error", file, message, help });
}

/** An absolute path from elsewhere keeps only its last step, so the output does not depend on the machine. */
function prefixOf(path: string, asWritten: string, cwd: string): string {
  return isAbsolute(asWritten) && !isInside(path, cwd) ? basename(path) : toPosix(relative(cwd, path));
}

function libraryRoots({ libraries, cwd }: ResolvedOptions): Root[] {
  const taken = new Set<string>();
  return libraries.map((library) => {
    const path = resolve(cwd, library);
    if (kindOf(path) !== "folder") throw missing(displayPath(path, cwd), "this library folder does not exist");
    let name = basename(path);
    while (taken.has(name.toLowerCase())) name += "_";
    taken.add(name.toLowerCase());
    return {
      path,
      isLibrary: true,
      prefix: prefixOf(path, library, cwd),
      outputPrefix: `luaclassc.libraries/${name}/`,
    };
  });
}

export function layoutOf(options: ResolvedOptions): Layout {
  const { cwd, source, include, exclude } = options;
  const sourcePath = resolve(cwd, source);
  const kind = kindOf(sourcePath);
  if (kind !== "file" && kind !== "folder") {
    const help = "name the folder or file to compile, or run `luaclassc init` to start a project";
    throw missing(displayPath(sourcePath, cwd), "no such file or folder", help);
  }
  const path = kind === "file" ? dirname(sourcePath) : sourcePath;
  const outDir = resolve(cwd, options.outDir);
  const matchesInclude = globTest(include, options);
  return {
    cwd,
    roots: [
      { path, isLibrary: false, prefix: prefixOf(path, source, cwd), outputPrefix: "" },
      ...libraryRoots(options),
    ],
    entry: kind === "file" ? basename(sourcePath) : undefined,
    outDir,
    realOutDir: realPathOf(outDir),
    isIncluded: (root, name) => root.isLibrary || include.length === 0 || matchesInclude(root, name),
    isExcluded: globTest(exclude, options),
  };
}
