// The records of all files, and what the names in them mean.
import { STYLES, isDsl } from "../frontend/classes/styles";
import {
  Hierarchy,
  LoadResolver,
  groupBy,
  isClass,
  spellingsOf,
  type ClassProgram,
  type TableOutline,
} from "../program/hierarchy";
import { colonCallsOf, type ColonCalls } from "./colon-calls";
import type { ClassRecord, ModuleRecord, TypeRecord } from "./record";
import { TableClasses } from "./table-classes";
import type { Type } from "./type";

export interface DescribedFile {
  record: ModuleRecord;
  /** Its path in the output folder, with the extension of the source. */
  outputName: string;
  /** As Lua code may write them, in bytes. */
  paths: string[];
}

export interface DeclaredModule extends DescribedFile {
  file: number;
  tables: TableOutline;
  /** Without those that a keyword of the project's own declares. */
  classes: DeclaredClass[];
  types: DeclaredType[];
}

export interface DeclaredClass extends ClassRecord {
  file: number;
  module: DeclaredModule;
  /** The other files that say what it is. */
  sources?: Set<DeclaredModule>;
}

export interface DeclaredType extends TypeRecord {
  module: DeclaredModule;
}

export class DeclaredProgram implements ClassProgram<DeclaredClass> {
  readonly modules: DeclaredModule[];
  readonly classes: DeclaredClass[];
  readonly hierarchy: Hierarchy<DeclaredClass>;
  readonly colonCalls: ColonCalls;
  readonly hasOwnKeywords: boolean;
  private readonly loads: LoadResolver<DeclaredModule>;
  private readonly types: Map<string, DeclaredType[]>;
  private readonly globals: Map<string, { type: Type; module: DeclaredModule }[]>;

  constructor(files: DescribedFile[]) {
    const modules = (this.modules = files
      .toSorted((a, b) => (a.record.name < b.record.name ? -1 : 1))
      .map(({ record, outputName, paths }, file): DeclaredModule => ({
        record,
        tables: record.tables,
        outputName,
        paths,
        file,
        classes: [],
        types: [],
      })));
    const records = modules.map(({ record }) => record);
    this.loads = new LoadResolver(modules, ({ paths }) => paths);
    this.hasOwnKeywords = records.some(
      ({ definesKeyword, classModules }) => definesKeyword || classModules.some((name) => this.required(name)),
    );
    for (const module of modules) {
      const { file, record } = module;
      const isOurs = ({ dsl, usesGlobalKeyword }: ClassRecord): boolean =>
        !this.hasOwnKeywords || !usesGlobalKeyword || (isDsl(dsl) && STYLES[dsl].classFiles !== undefined);
      module.classes = record.classes.filter(isOurs).map((each) => ({ file, module, ...each }));
      module.types = record.types.map((each) => ({ module, ...each }));
    }
    this.types = groupBy(
      modules.flatMap(({ types }) => types),
      ({ name }) => name,
    );
    this.globals = groupBy(
      modules.flatMap((module) => module.record.globals.map(({ path, type }) => ({ path, type, module }))),
      ({ path }) => path,
    );
    const tableClasses = new TableClasses(modules);
    for (const module of modules) {
      const isOwn = ({ name }: DeclaredClass): boolean => !module.classes.some((other) => other.name === name);
      module.classes.push(...tableClasses.of(module).filter(isOwn));
    }
    this.classes = modules.flatMap(({ classes }) => classes);
    this.hierarchy = new Hierarchy(this);
    this.colonCalls = colonCallsOf(records, (name) => this.required(name)?.record);
  }

  /** Of several with one name, the first that is sure to be declared stands for them. */
  choose(declarations: DeclaredClass[]): DeclaredClass {
    const named = declarations.filter(({ dsl }) => isDsl(dsl));
    return named.find(({ isUnconditional }) => isUnconditional) ?? named[0] ?? declarations[0];
  }

  mayDefine(): boolean {
    return false;
  }

  findClass(path: string, from?: DeclaredModule): DeclaredClass | undefined {
    const target = this.hierarchy.find(path, from?.file ?? -1);
    return isClass(target) ? target : undefined;
  }

  /** For an annotation, which may leave the namespace out. */
  findByShortName(name: string, from: DeclaredModule): DeclaredClass | undefined {
    const found = this.hierarchy.namesakes(name);
    return found.length === 1 ? found[0] : found.find(({ module }) => module === from);
  }

  findType(name: string, from: DeclaredModule): DeclaredType | undefined {
    const found = this.types.get(name);
    return found?.find(({ module }) => module === from) ?? found?.[0];
  }

  definitionsOf(path: string): { type: Type; module: DeclaredModule }[] {
    return this.globals.get(path) ?? [];
  }

  /** The file that `require` finds without a change to `package.path`. */
  required(name: string): DeclaredModule | undefined {
    const found = spellingsOf({ function: "require", argument: name }).flatMap((path) => this.loads.at(path));
    return found.length === 1 ? found[0] : undefined;
  }

  /** The classes that some file of this DSL names without declaring them. */
  neededClasses(dsl: string): DeclaredClass[] {
    const users = this.modules.filter(({ record }) => record.classes[0]?.dsl === dsl);
    const needed = new Set(users.flatMap(({ record }) => record.needs));
    return [...needed].flatMap((name) => this.findClass(name) ?? []).filter((each) => isDsl(each.dsl));
  }
}
