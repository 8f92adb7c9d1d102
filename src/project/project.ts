import { readFileSync, statSync } from "node:fs";
import { type Diagnostic, DiagnosticError, isError } from "../diagnostics";
import type { ResolvedOptions } from "../shared/options";
import { attempt } from "./file-system";
import { findings } from "./findings";
import { Linker } from "../link/linker";
import type { CompilerNote } from "../shared/compiler-note";
import type { Target } from "../link/target";
import { displayPath } from "../shared/paths";
import type { Progress } from "../shared/progress";
import { reviseClasses } from "./revision";
import { type Layout, layoutOf } from "./sources/layout";
import { missingMappedFiles } from "./sources/mapped-files";
import { excuseNewerSyntax } from "./sources/newer-syntax";
import { adoptOutsideCopies } from "./sources/outside-copies";
import { refuseOversized } from "./sources/read";
import { selectUnits } from "./sources/select";
import { Unit } from "./unit";
import type { Outputs, SourceFile } from "../link/inputs";

export interface Findings {
  diagnostics: Diagnostic[];
  files: number;
}

export interface Compilation extends Findings {
  /** Undefined when there is an error. */
  outputs: Outputs | undefined;
  compiler: CompilerNote | undefined;
  units: Unit[];
}

/** No file can be generated until all are read. Trees beyond this much source are parsed again rather than kept. */
const KEPT_SOURCE_BYTES = 4 * 2 ** 20;

/** Compiles a project in memory. Compiling again redoes only what the changed files affect. */
export class Project {
  /** Counts the changes seen in the sources. */
  revision = 0;
  private units = new Map<string, Unit>();
  private readonly linker: Linker;

  constructor(
    private readonly options: ResolvedOptions,
    target: Target = "folder",
  ) {
    this.linker = new Linker(options, target);
  }

  check(onProgress?: Progress): Findings {
    const { diagnostics, files } = this.compile(onProgress);
    return { diagnostics, files };
  }

  compile(onProgress?: Progress): Compilation {
    const layout = layoutOf(this.options);
    const units = this.read(layout, onProgress);
    try {
      const diagnostics = [...missingMappedFiles(this.options), ...findings(units, this.options)];
      const linked = diagnostics.some(isError) ? undefined : this.linker.link(units, layout, onProgress);
      return { diagnostics, files: units.length, outputs: linked?.outputs, compiler: linked?.compiler, units };
    } finally {
      for (const unit of this.units.values()) unit.dropTree();
    }
  }

  private read(layout: Layout, onProgress?: Progress): Unit[] {
    const seen = new Map<string, Unit>();
    let keptBytes = 0;
    const unitOf = (file: SourceFile): Unit => {
      const key = file.root.outputPrefix + file.name;
      const last = this.units.get(key);
      const unit = this.currentUnit(file, last);
      if (unit !== last) {
        this.revision++;
        if (keptBytes > KEPT_SOURCE_BYTES) unit.dropTree();
        keptBytes += unit.bytes.length;
      }
      seen.set(key, unit);
      return unit;
    };
    const selected = selectUnits(layout, unitOf, onProgress);
    const units = excuseNewerSyntax([
      ...selected,
      ...adoptOutsideCopies(selected, layout, this.options.dsl).map(unitOf),
    ]);
    if (seen.size !== this.units.size) this.revision++;
    this.units = seen;
    if (units.length > 0) return reviseClasses(units);
    throw new DiagnosticError({
      code: "no-sources",
      severity: "error",
      file: displayPath(layout.roots[0].path, layout.cwd),
      message: "there is no .lua file to compile in this folder",
      help: "check the folder's name, and the include and exclude options",
    });
  }

  /** The last build's unit, if the file still holds the same bytes. */
  private currentUnit(file: SourceFile, last: Unit | undefined): Unit {
    try {
      const bytes = attempt("read", file.name, () => {
        refuseOversized(file.name, statSync(file.path).size);
        return readFileSync(file.path);
      });
      return last?.bytes.equals(bytes) && !last.readFault ? last : new Unit(file, bytes, this.options);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      return last?.readFault?.message === error.message ? last : new Unit(file, Buffer.alloc(0), this.options, error);
    }
  }
}
