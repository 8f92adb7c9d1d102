// Finds a load's file from the folders that the program is likely to run in.
import { posix } from "node:path";
import { textOfBytes } from "../../diagnostics";
import { DSLS } from "../../frontend/classes/styles";
import { LoadResolver, spellingsOf } from "../../program/hierarchy";
import type { Load } from "../facts/types";
import type { Program } from "./program";

export interface Resolution {
  /** Indexes of the files; several for `import "folder.*"`. */
  files: number[];
  /** The path as the file spells it, when only letter case differs. */
  spelling?: string;
}

export class FileIndex {
  private readonly resolver: LoadResolver<number>;
  private readonly roots: string[];
  private readonly basePaths: string[];
  private readonly resolutions = new Map<string, Resolution | undefined>();
  private readonly folders = new Map<string, string[]>();

  constructor(private readonly program: Program) {
    this.resolver = new LoadResolver([...program.paths.keys()], (file) => [program.paths[file]]);
    const rootOf = (path: string, file: number): string => path.slice(0, -program.files[file].source.name.length);
    this.roots = [...new Set([...program.paths.map(rootOf), program.cwd])];
    const basePaths = program.files.flatMap(({ facts }) => facts.basePaths);
    const ofDsls = DSLS.flatMap(({ name, basePath }) => (basePath && program.uses(name) ? basePath : []));
    this.basePaths = [...new Set(["", ...ofDsls, ...basePaths])];
  }

  resolve(load: Load, from: number): Resolution | undefined {
    const key = `${posix.dirname(this.program.paths[from])}\0${load.function}\0${load.name}`;
    if (!this.resolutions.has(key)) this.resolutions.set(key, this.search(load, from));
    return this.resolutions.get(key);
  }

  private search(load: Load, from: number): Resolution | undefined {
    let inexact: Resolution | undefined;
    for (const { path, written } of this.candidates(load, from)) {
      const files = this.resolver.at(path);
      if (files.length === 0) continue;
      if (path.endsWith("*.lua")) return load.function === "import" ? { files } : undefined;
      const exact = files.find((file) => this.program.paths[file] === path);
      if (exact !== undefined) return { files: [exact] };
      inexact ??= { files: files.slice(0, 1), spelling: this.program.paths[files[0]].slice(-written.length) };
    }
    return inexact;
  }

  /** Where the file could be. The sources do not say which folder the program runs in, so any likely one counts. */
  *candidates(load: Load, from: number): Generator<{ path: string; written: string }> {
    const name = textOfBytes(load.name).replaceAll("\\", "/");
    const isPath = load.function === "loadClass" || load.function === "dofile";
    const spellings = spellingsOf({ function: load.function, argument: isPath ? posix.normalize(name) : name });
    for (const folder of this.foldersFor(from)) {
      for (const base of isPath ? [""] : this.basePaths) {
        for (const written of spellings) {
          const isAbsolute = /^(\/|[a-z]:\/)/i.test(written) && isPath;
          yield { path: isAbsolute ? written : posix.join(folder, base.replaceAll("\\", "/"), written), written };
        }
      }
    }
  }

  private foldersFor(file: number): string[] {
    const own = posix.dirname(this.program.paths[file]);
    let folders = this.folders.get(own);
    if (folders) return folders;
    folders = [...this.roots, own];
    for (let above = own; above !== posix.dirname(above);) folders.push((above = posix.dirname(above)));
    this.folders.set(own, folders);
    return folders;
  }
}
