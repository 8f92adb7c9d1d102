// The files that a script can load, found and read before it runs, so that `run` has a model of the whole program too.
import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Analysis, type Summary, analyse } from "../compile";
import { textOfBytes } from "../diagnostics";
import type { ClassModel, Dsl } from "../frontend/classes/model";
import { STYLES } from "../frontend/classes/styles";
import { Source } from "../frontend/source";
import type { ProgramFile } from "../program";
import type { ResolvedOptions } from "../shared/options";
import { readSource } from "../project/sources/read";

/** What a file may add to `package.path`. */
const TEMPLATE = /(?<=^|;)[\w./-]*\?[\w./-]*\.lua/g;

export class DiskFile implements ProgramFile {
  readonly source: Source;
  readonly copyOf: Dsl | undefined;
  /** Undefined for a file with an error, which is reported if it is ever loaded. */
  readonly summary: Summary | undefined;
  readonly classes: ClassModel[] = [];
  private analysis: Analysis | undefined;

  constructor(name: string, content: Buffer, options: ResolvedOptions) {
    ({ source: this.source, copyOf: this.copyOf } = readSource(name, content, options));
    try {
      const dsl = options.dsl === "auto" ? undefined : options.dsl;
      this.analysis = this.copyOf ? undefined : analyse(this.source, { version: options.lua, dsl });
      this.summary = this.analysis?.summary;
      this.classes = this.analysis?.classes ?? [];
    } catch {
      this.summary = undefined;
    }
  }

  /** Lowering uses a tree up, and bakes in the name that it has. */
  takeAnalysis({ name, text }: Source): Analysis | undefined {
    const { analysis } = this;
    if (name !== this.source.name || text !== this.source.text) return undefined;
    this.analysis = undefined;
    return analysis;
  }
}

export class Disk {
  private readonly byPath = new Map<string, DiskFile | undefined>();
  private readonly templates: Set<string>;

  constructor(
    searchPath: string,
    private readonly options: ResolvedOptions,
  ) {
    this.templates = new Set(searchPath.split(";"));
  }

  get files(): DiskFile[] {
    return [...this.byPath.values()].filter((file) => file !== undefined);
  }

  add(path: string, file: DiskFile): DiskFile {
    this.byPath.set(resolve(textOfBytes(path)), file);
    return file;
  }

  /** `path` is bytes, as Lua has it. */
  at(path: string): DiskFile | undefined {
    const absolute = resolve(textOfBytes(path));
    if (!this.byPath.has(absolute)) {
      const content = contentOf(absolute);
      this.byPath.set(absolute, content && new DiskFile(path, content, this.options));
    }
    return this.byPath.get(absolute);
  }

  readonly filesOf = (name: string, isModule: boolean): DiskFile[] => {
    const stem = name.replaceAll(".", "/");
    const paths = isModule ? [...this.templates].map((template) => template.split("?").join(stem)) : [name];
    return [...new Set(paths.flatMap((path) => this.at(path) ?? []))].filter((file) => file.summary ?? file.copyOf);
  };

  /** Follows the loads that the files spell. Scripts often put their own folder in front of a template. */
  readAhead(scriptPath: string): void {
    for (const file of this.byPath.values()) {
      if (!file?.summary) continue;
      for (const { basePath } of file.summary.dsls.map((dsl) => STYLES[dsl]))
        if (basePath) this.templates.add(`${basePath}/?.lua`);
      for (const [template] of file.summary.flows.strings.flatMap((text) => [...text.matchAll(TEMPLATE)]))
        for (const folder of ["", ".", dirname(scriptPath)]) this.templates.add(join(folder, template));
      for (const { function: loader, argument } of file.summary.loads)
        if (argument !== undefined && !loader.match(/^load(string)?$/))
          this.filesOf(argument, /^(require|import)$/.test(loader));
    }
  }
}

function contentOf(path: string): Buffer | undefined {
  try {
    // Reading a pipe here would take its text from the script.
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
