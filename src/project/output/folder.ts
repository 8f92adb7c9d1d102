import { type Stats, lstatSync, readFileSync, readdirSync, rmSync, rmdirSync } from "node:fs";
import { join, posix } from "node:path";
import { type Diagnostic, DiagnosticError } from "../../diagnostics";
import { attempt, kindOf, makeFolder } from "../file-system";
import { MANIFEST_NAME, GENERATED_MARK, NODE_FILE } from "../../link/names";
import { manifestText, readManifest } from "./manifest";
import { STAGING_NAME, Staging } from "./staging";
import { retryWhileBusy } from "./waiting";
import type { Outputs } from "../../link/inputs";

export const PACKAGE_JSON = `{\n  "type": "module",\n  "browser": { "./${NODE_FILE}": false }\n}\n`;

export interface WriteResult {
  written: string[];
  removed: string[];
  diagnostics: Diagnostic[];
}

function fingerprint(stats: Stats): string {
  return `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

function foldersAbove(file: string): string[] {
  const folder = posix.dirname(file);
  return folder === "." ? [] : [...foldersAbove(folder), folder];
}

/** Brings the output folder to a wanted state, touching only files that luaclassc wrote. */
export class OutputFolder {
  /** Saves a rebuild from reading files back. */
  private readonly known = new Map<string, { text: string; fingerprint: string }>();

  constructor(
    private readonly path: string,
    private readonly shownPath: string,
  ) {}

  write(outputs: Outputs): WriteResult {
    return attempt("write", this.shownPath, () => {
      if (kindOf(this.path) === "file") this.refuse([this.shownPath]);
      makeFolder(this.path);
      const staging = new Staging(this.path);
      try {
        return this.update(outputs, staging);
      } finally {
        staging.remove();
      }
    });
  }

  private update(outputs: Outputs, staging: Staging): WriteResult {
    const listed = new Set(readManifest(this.path, this.shownPath));
    const stale = [...listed].filter((file) => !outputs.has(file) && this.isGenerated(file));
    const isNew = readdirSync(this.path).every((name) => name === STAGING_NAME);
    const changes = new Map(isNew ? outputs : [...outputs].filter(([file, text]) => !this.holds(file, text)));
    if (!this.statOf("package.json")) changes.set("package.json", PACKAGE_JSON);
    if (!isNew) this.refuseObstacles(changes, listed);

    const manifest = manifestText(outputs.keys());
    const isManifestCurrent = this.holds(MANIFEST_NAME, manifest);
    if (changes.size > 0 || !isManifestCurrent) {
      // Until the build ends, the manifest lists old and new files alike, so a killed build orphans none.
      const manifests = isManifestCurrent ? [] : [manifestText([...stale, ...outputs.keys()]), manifest];
      this.apply(staging, changes, stale, manifests);
    }
    return { written: [...changes.keys()], removed: stale, diagnostics: this.packageWarnings() };
  }

  private apply(staging: Staging, changes: Outputs, stale: string[], manifests: string[]): void {
    const moves = [...changes].map(([file, text]) => ({ file, text, move: staging.add(text) }));
    const [announce, conclude] = manifests.map((text) => staging.add(text));
    announce?.(join(this.path, MANIFEST_NAME));
    // Before the moves: where names ignore case, a stale `a.js` is the same file as a new `A.js`.
    for (const file of stale) this.remove(file);
    for (const folder of new Set(moves.map(({ file }) => posix.dirname(file)))) makeFolder(join(this.path, folder));
    for (const { file, text, move } of moves) {
      move(join(this.path, file));
      this.known.set(file, { text, fingerprint: fingerprint(this.statOf(file)!) });
    }
    conclude?.(join(this.path, MANIFEST_NAME));
  }

  private remove(file: string): void {
    this.known.delete(file);
    retryWhileBusy(() => rmSync(join(this.path, file), { force: true }));
    for (const folder of foldersAbove(file).reverse()) {
      if (readdirSync(join(this.path, folder)).length > 0) return;
      rmdirSync(join(this.path, folder));
    }
  }

  private statOf(file: string): Stats | undefined {
    try {
      return lstatSync(`${this.path}/${file}`, { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }

  private read(file: string): string {
    return readFileSync(join(this.path, file), "utf8");
  }

  private holds(file: string, text: string): boolean {
    const stats = this.statOf(file);
    if (!stats?.isFile()) return false;
    const known = this.known.get(file);
    if (known?.fingerprint === fingerprint(stats)) return known.text === text;
    const found = this.read(file);
    this.known.set(file, { text: found === text ? text : found, fingerprint: fingerprint(stats) });
    return found === text && this.hasExactName(file);
  }

  /** False where names ignore case and the source was renamed from `a.lua` to `A.lua`. */
  private hasExactName(file: string): boolean {
    const name = posix.basename(file);
    const folder = posix.dirname(file);
    const ignoresCase = this.statOf(`${folder}/${name.toUpperCase()}`) !== undefined;
    return !ignoresCase || readdirSync(join(this.path, folder)).includes(name);
  }

  private isGenerated(file: string): boolean {
    const isReallyInside = foldersAbove(file).every((folder) => this.statOf(folder)?.isDirectory());
    return isReallyInside && this.statOf(file)?.isFile() === true && this.read(file).includes(GENERATED_MARK);
  }

  /** What a crash leaves of a file: its beginning, or zeros. */
  private isRemnant(file: string, text: string): boolean {
    return text.startsWith(this.read(file).replace(/\0+$/, ""));
  }

  private refuseObstacles(changes: Outputs, listed: Set<string>): void {
    const files = [...changes.keys()];
    const isOurs = (file: string): boolean =>
      this.isGenerated(file) || (listed.has(file) && this.isRemnant(file, changes.get(file)!));
    const folders = [...new Set(files.flatMap(foldersAbove))];
    const obstacles = [
      ...folders.filter((folder) => this.statOf(folder)?.isDirectory() === false),
      ...files.filter((file) => {
        const stats = this.statOf(file);
        return stats && !(stats.isFile() && isOurs(file));
      }),
    ].map((file) => `${this.shownPath}/${file}`);
    if (obstacles.length > 0) this.refuse(obstacles);
  }

  private refuse(obstacles: string[]): never {
    throw new DiagnosticError(
      ...obstacles.map((file) => ({
        code: "foreign-output",
        severity: "error" as const,
        file,
        message: "the build needs this path, but luaclassc did not write what is there",
        help: "move it away, or choose another output folder",
      })),
    );
  }

  private packageWarnings(): Diagnostic[] {
    if (kindOf(join(this.path, "package.json")) === "file" && /"type"\s*:\s*"module"/.test(this.read("package.json"))) {
      return [];
    }
    return [
      {
        code: "output-not-module",
        severity: "warning",
        file: `${this.shownPath}/package.json`,
        message: "this package.json does not make the output ES modules, so Node may refuse to run it",
        help: 'add "type": "module" to it, or choose another output folder',
      },
    ];
  }
}
