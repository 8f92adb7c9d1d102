import type { ClassRecord, ModuleRecord, TypeRecord } from "./record";
import { typeExportsOf } from "./type-scope";

export interface Declared<T> {
  record: T;
  module: ModuleRecord;
}

/** The classes and annotated types of a whole project. */
export class ClassIndex {
  private readonly classes = new Map<string, Declared<ClassRecord>[]>();
  private readonly byShortName = new Map<string, Declared<ClassRecord>[]>();
  private readonly types = new Map<string, Declared<TypeRecord>[]>();
  readonly modules: ModuleRecord[];

  constructor(modules: Iterable<ModuleRecord>) {
    this.modules = [...modules].sort((a, b) => (a.name < b.name ? -1 : 1));
    const classes = this.modules.flatMap((module) => module.classes.map((record) => ({ record, module })));
    // Of several with one name, the first that is sure to be declared stands for them.
    classes.sort((a, b) => Number(b.record.isUnconditional) - Number(a.record.isUnconditional));
    for (const declared of classes) {
      add(this.classes, declared.record.fullName, declared);
      add(this.byShortName, declared.record.fullName.replace(/^.*\./s, ""), declared);
    }
    for (const module of this.modules) {
      for (const record of module.types) add(this.types, record.name, { record, module });
    }
  }

  /** Changes whenever one file's edit could change another's declarations. */
  get signature(): string {
    const needed = new Set(this.modules.flatMap(({ needs }) => needs));
    const visiblePart = (module: ModuleRecord): unknown[] => {
      const { name, classes, types } = module;
      const isNeeded = classes.some(({ fullName }) => needed.has(fullName));
      return [
        name,
        isNeeded ? classes : classes.map(({ fullName, isUnconditional }) => [fullName, isUnconditional]),
        types.map(({ name, alias, parents }) => [name, alias, parents]),
        // A new field of the module's result can take a type's name.
        [...typeExportsOf(module).values()],
      ];
    };
    const declaring = this.modules.filter(({ classes, types }) => classes.length + types.length > 0);
    return JSON.stringify(declaring.map(visiblePart), (key, value) => (key === "doc" ? undefined : value));
  }

  fileOf(fullName: string): string | undefined {
    return this.classes.get(fullName)?.[0].module.name;
  }

  /** The first of `candidates` that is a class. */
  findClass(candidates: readonly string[], from: ModuleRecord): Declared<ClassRecord> | undefined {
    const name = candidates.find((candidate) => this.classes.has(candidate));
    return name === undefined ? undefined : nearest(this.classes.get(name)!, from);
  }

  /** For an annotation, which may leave the namespace out. */
  findByShortName(name: string, from: ModuleRecord): Declared<ClassRecord> | undefined {
    const found = this.byShortName.get(name) ?? [];
    return found.length === 1 ? found[0] : found.find(({ module }) => module.name === from.name);
  }

  findType(name: string, from: ModuleRecord): Declared<TypeRecord> | undefined {
    const found = this.types.get(name);
    return found && nearest(found, from);
  }

  /** The classes that some file of this DSL names without declaring them. */
  neededClasses(dsl: string): Declared<ClassRecord>[] {
    const users = this.modules.filter(({ classes }) => classes[0]?.dsl === dsl);
    const needed = new Set(users.flatMap(({ needs }) => needs));
    return [...needed].flatMap((name) => this.classes.get(name)?.[0] ?? []);
  }
}

function add<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function nearest<T>(declarations: Declared<T>[], from: ModuleRecord): Declared<T> {
  return declarations.find(({ module }) => module.name === from.name) ?? declarations[0];
}
