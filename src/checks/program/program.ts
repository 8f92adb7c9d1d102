import type { LuaVersion } from "../../frontend/ast";
import type { Dsl } from "../../frontend/classes/model";
import type { Source } from "../../frontend/source";
import { type ClassProgram, fullNameOf, groupBy, type Hierarchy } from "../../program/hierarchy";
import type { Assignment, ClassFacts, Escape, FileFacts, Load } from "../facts/types";
import { FileIndex, type Resolution } from "./files";
import { SlotIndex } from "./slots";

export interface CheckedFile {
  source: Source;
  /** Absent for a copy of a DSL's library, and for a file with a syntax error. */
  facts?: FileFacts;
  /** Absolute. It defaults to the source's name under `cwd`. */
  path?: string;
  /** A library's files take part, but nothing in them is reported. */
  isLibrary?: boolean;
}

export interface CheckOptions {
  version: LuaVersion;
  cwd?: string;
  /** Names that `require` finds without a file, besides the standard ones. */
  modules?: Iterable<string>;
  /** Also say why each table that has methods is not taken for a class. */
  explainClasses?: boolean;
  /** Whether a file or folder outside the build is there. */
  exists?: (path: string) => boolean;
}

export interface Class extends ClassFacts {
  file: number;
  /** Dotted, or a description when part of it is computed. */
  fullName: string;
}

export type ClassHierarchy = Hierarchy<Class, Program>;
export type FileAssignment = Assignment & { file: number };
export type ResolvedLoad = Load & { file: number; resolution: Resolution | undefined };

const NO_FACTS: FileFacts = {
  dsls: [],
  classes: [],
  onlyDeclares: false,
  findings: [],
  silences: [],
  assignments: [],
  possibleNames: [],
  computed: { tables: [], keys: [] },
  removed: [],
  instantiations: [],
  loads: [],
  basePaths: [],
  versionedReads: [],
  unsupportedCalls: [],
  plainTables: [],
  escapes: [],
};

/** The facts of all files, indexed. */
export class Program implements ClassProgram<Class> {
  readonly files: (CheckedFile & { facts: FileFacts })[];
  readonly cwd: string;
  /** Absolute, with forward slashes. */
  readonly paths: string[];
  readonly classes: Class[];
  readonly assignments: Map<string, FileAssignment[]>;
  readonly slots: SlotIndex;
  readonly index: FileIndex;
  readonly loads: ResolvedLoad[];
  private readonly escapes: Set<Escape>;
  private readonly possibleNames: Set<string>;
  private readonly unanalysed: string[];
  private readonly computed: { tables: Set<string>; keys: Set<string> }[];

  constructor(
    files: CheckedFile[],
    readonly options: CheckOptions,
  ) {
    this.files = files.map((file) => ({ ...file, facts: file.facts ?? NO_FACTS }));
    this.unanalysed = files.flatMap(({ facts, source }) => (facts ? [] : [source.text]));
    this.computed = this.files
      .filter(({ facts }) => facts.computed.tables.length > 0)
      .map(({ facts: { computed } }) => ({ tables: new Set(computed.tables), keys: new Set(computed.keys) }));
    this.cwd = (options.cwd ?? "/").replaceAll("\\", "/");
    this.paths = files.map(
      ({ path, source }) => path?.replaceAll("\\", "/") ?? `${this.cwd.replace(/\/$/, "")}/${source.name}`,
    );
    this.escapes = new Set(this.files.flatMap(({ facts }) => facts.escapes));
    if (this.has("has a keyword function") && this.mayExport()) this.escapes.add("defines keywords");
    this.possibleNames = new Set(this.files.flatMap(({ facts }) => facts.possibleNames));
    this.assignments = groupBy(this.collect("assignments"), ({ name }) => name);
    this.classes = this.collect("classes")
      .filter(({ usesGlobalKeyword }) => !usesGlobalKeyword || !this.has("defines keywords"))
      .map((facts) => Object.assign(facts, { fullName: fullNameOf(facts) }));
    this.slots = new SlotIndex(this.classes);
    this.index = new FileIndex(this);
    this.loads = this.collect("loads").map((load) =>
      Object.assign(load, { resolution: this.index.resolve(load, load.file) }),
    );
  }

  /** One list from the facts of every file, with each item's file. */
  collect<
    Key extends
      | "assignments"
      | "classes"
      | "loads"
      | "instantiations"
      | "versionedReads"
      | "findings"
      | "unsupportedCalls"
      | "plainTables",
  >(key: Key): (FileFacts[Key][number] & { file: number })[] {
    return this.files.flatMap(({ facts }, file) =>
      facts[key].map((item: FileFacts[Key][number]) => ({ file, ...item })),
    );
  }

  /** A warning needs certainty. */
  choose(declarations: Class[], path: string): Class | undefined {
    const isReplaced = this.assignments.get(path)?.some(({ kind }) => kind === "unknown");
    return declarations.length === 1 && !isReplaced ? declarations[0] : undefined;
  }

  mayDefine(path: string): boolean {
    return this.has("declares computed names") || this.mayAssign(path);
  }

  has(escape: Escape): boolean {
    return this.escapes.has(escape);
  }

  /** Whether it may copy a table's fields to the globals: it fills `_G`, or hands it to code that could. */
  mayExport(): boolean {
    return this.has("passes globals") || this.computed.some(({ tables }) => tables.has("_G"));
  }

  uses(dsl: Dsl): boolean {
    return this.files.some(({ facts }) => facts.dsls.includes(dsl));
  }

  /** Whether a class of this short name may be deleted, which frees the name. */
  mayRemove(name = ""): boolean {
    return this.has("removes classes") || this.files.some(({ facts }) => facts.removed.includes(name));
  }

  /** Whether anything but a class declaration may give a dotted path its value. */
  mayAssign(path: string): boolean {
    const parts = path.split(".");
    const last = parts[parts.length - 1];
    const table = parts.slice(0, -1).join(".") || "_G";
    if (this.possibleNames.has(last)) return true;
    if (this.unanalysed.some((text) => text.includes(`"${last}"`) || text.includes(`'${last}'`))) return true;
    if (this.computed.some(({ tables, keys }) => tables.has(table) && keys.has(last))) return true;
    return parts.some((_, index) => {
      const assignments = this.assignments.get(parts.slice(0, index + 1).join(".")) ?? [];
      const isWhole = index === parts.length - 1;
      return assignments.some(({ kind }) => kind === "unknown" || kind === "table" || (isWhole && kind !== "nil"));
    });
  }
}
