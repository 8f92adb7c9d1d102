// Follows a value across files, through modules, globals and fields, to where it is made.
import { groupBy } from "./group-by";
import { LoadResolver, spellingsOf } from "./load-resolver";
import type { Made, TableOutline, Term } from "./table-outline";

export interface OutlinedFile {
  tables: TableOutline;
  /** As Lua code may write them, in bytes. */
  paths: string[];
}

export interface Origin<File> extends Made {
  file: File;
  /** Its place in the file's `made`. Undefined for a class library, which its whole file stands for. */
  index?: number;
}

const GLOBALS = {};
const LONGEST_CHAIN = 100;

type Value<File> = Origin<File> | typeof GLOBALS;
type Store<File> = TableOutline["stores"][number] & { file: File };

/** An answer lists what the sources show, and a value may still be something else. */
export class Origins<File extends OutlinedFile> {
  private readonly made: Map<File, Origin<File>[]>;
  private readonly loads: LoadResolver<File>;
  private readonly stores: Map<string, Store<File>[]>;
  private readonly storesByOwner = new Map<string, Map<Value<File>, Store<File>[]>>();
  private readonly values = new Map<Term, Value<File>[]>();
  private depth = 0;

  constructor(files: readonly File[]) {
    const madeIn = (file: File): Origin<File>[] =>
      file.tables.library ? [{ file }] : file.tables.made.map((made, index) => ({ file, index, ...made }));
    this.made = new Map(files.map((file) => [file, madeIn(file)]));
    this.loads = new LoadResolver(files, ({ paths }) => paths);
    const stores = files.flatMap((file) => file.tables.stores.map((store) => ({ file, ...store })));
    this.stores = groupBy(stores, ({ name }) => name);
  }

  madeIn(file: File): Origin<File>[] {
    return this.made.get(file)!;
  }

  all(term: Term | undefined, file: File): Origin<File>[] {
    return term ? (this.valuesOf(term, file).filter((value) => value !== GLOBALS) as Origin<File>[]) : [];
  }

  /** Undefined unless the sources show exactly one. */
  only(term: Term | undefined, file: File): Origin<File> | undefined {
    const [origin, another] = this.all(term, file);
    return another ? undefined : origin;
  }

  field(owner: Value<File>, name: string): Origin<File>[] {
    // A library's own functions are not outlined. hump.class has its call under this name too.
    if ("file" in owner && owner.index === undefined) return name === "new" ? [owner] : [];
    const stores = this.storesNamed(name).get(owner) ?? [];
    return [...new Set(stores.flatMap(({ value, file }) => this.all(value, file)))];
  }

  private storesNamed(name: string): Map<Value<File>, Store<File>[]> {
    let byOwner = this.storesByOwner.get(name);
    if (byOwner) return byOwner;
    this.storesByOwner.set(name, (byOwner = new Map()));
    // The owner of `Dog.Dog` is found through one of these stores itself.
    const stores = this.stores.get(name) ?? [];
    const isDirect = ({ owner }: Store<File>): boolean => owner.kind === "globals" || owner.kind === "made";
    for (const store of [...stores.filter(isDirect), ...stores.filter((each) => !isDirect(each))]) {
      for (const owner of this.valuesOf(store.owner, store.file))
        if (!byOwner.get(owner)?.push(store)) byOwner.set(owner, [store]);
    }
    return byOwner;
  }

  private valuesOf(term: Term, file: File): Value<File>[] {
    if (term.kind === "globals") return [GLOBALS];
    if (term.kind === "made") return [this.madeIn(file)[term.index]];
    let values = this.values.get(term);
    if (values || this.depth > LONGEST_CHAIN) return values ?? [];
    this.values.set(term, []);
    this.depth++;
    if (term.kind === "either") values = term.terms.flatMap((each) => this.valuesOf(each, file));
    else if (term.kind === "loaded") values = this.resultOf(term);
    else values = this.valuesOf(term.owner, file).flatMap((owner) => this.field(owner, term.name));
    this.depth--;
    this.values.set(term, (values = [...new Set(values)]));
    return values;
  }

  private resultOf(load: Term & { kind: "loaded" }): Origin<File>[] {
    const exact = load.isEnding ? [] : spellingsOf(load).flatMap((path) => this.loads.at(path));
    // The program may have changed `package.path`, or put its own folder in front of the name.
    const stem = load.function === "dofile" ? load.argument.replace(/\.lua$/, "") : load.argument;
    const search = { function: "require", argument: stem.replace(/^[./]+/, ""), offset: 0 } as const;
    const [file, another] = new Set(exact.length > 0 ? exact : this.loads.filesOf(search));
    if (!file || another) return [];
    return file.tables.library ? this.madeIn(file) : this.all(file.tables.result, file);
  }
}
