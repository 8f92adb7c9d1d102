// The standard library as things: the globals, the libraries, and the metatable of strings.
import { standardLibrary, type StandardEntry, type StandardLibrary } from "../../standard/functions";
import { STRING, UNSEEN } from "../../standard/kinds";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { ANY_COUNT, type List } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, Exposure, ITEM } from "../values/thing";
import type { World } from "../world";
import { baseBehaviours } from "./base";
import { Builtin, giveAny, Library, type Behaviour } from "./builtin";
import { coroutineBehaviours } from "./coroutines";
import { libraryBehaviours } from "./libraries";
import { Loader } from "./loading";
import { Strings } from "./strings";

export class Standard {
  readonly entries: StandardLibrary;
  readonly globals: Library;
  readonly strings: Strings;
  readonly loader: Loader;
  /** Adds no value to a list, but makes its length unknown. */
  readonly anyCount: List;
  /** The counts of a file's methods, once the program can have a file. */
  readonly nativeCounts: Cell;
  /** Some call may give more values than the main thread's stack holds. */
  spreadsLists = false;
  private readonly libraries = new Map<string, Library>();
  private readonly functions = new Map<string, Builtin>();
  private readonly behaviours: Record<string, Behaviour | undefined>;

  constructor(private readonly world: World) {
    this.entries = standardLibrary(world.sources.version);
    this.nativeCounts = world.cell();
    const nothing = world.cell();
    this.anyCount = { at: () => nothing, all: () => nothing, counts: () => world.constant(ANY_COUNT), observe() {} };
    const names = [...this.entries.get("")!.keys(), ...this.libraryNames, "_G", ...world.classes.globalNames];
    this.globals = new Library(world, names, (name, cell) => this.fillGlobal(name, cell));
    this.strings = new Strings(world);
    this.loader = new Loader(world, this);
    this.behaviours = {
      ...baseBehaviours(world, this),
      ...libraryBehaviours(world, this),
      ...coroutineBehaviours(world),
      ...this.loader.behaviours(),
    };
  }

  get libraryNames(): string[] {
    return [...this.entries.keys()].filter((name) => name !== "");
  }

  private fillGlobal(name: string, cell: Cell): void {
    const { world } = this;
    if (name === "_G") cell.add(this.globals);
    else if (name === "arg") cell.add(this.commandLine());
    else if (name !== "" && this.entries.has(name)) cell.add(this.library(name));
    else if (this.entries.get("")!.has(name)) this.fill(this.entries.get("")!.get(name)!, cell);
    else if (name !== ITEM && name !== ANY_NAME && !world.classes.fillGlobal(name, cell)) this.shareGlobal(cell);
  }

  /** JavaScript reaches the globals through a class's `namespace`. The border keeps it from the standard ones. */
  private shareGlobal(cell: Cell): void {
    const { sources, classes } = this.world;
    if (!sources.sharesGlobals && !(sources.isImportable && classes.leadToGlobals)) return;
    cell.add(UNSEEN);
    cell.listen((value) => {
      const isOwn = typeof value === "object" && !(value instanceof Builtin) && !(value instanceof Library);
      if (isOwn) value.expose(sources.sharesGlobals ? Exposure.Handed : Exposure.Reachable);
    });
  }

  private commandLine(): Table {
    const table = new Table(this.world);
    this.world.reached.add("arg");
    table.stored(ITEM).add(STRING);
    table.addKeys(this.world.itemKeys);
    return table;
  }

  library(name: string): Library {
    let library = this.libraries.get(name);
    if (library) return library;
    const entries = this.entries.get(name)!;
    library = new Library(this.world, [...entries.keys()], (key, cell) => {
      if (entries.has(key)) this.fill(entries.get(key)!, cell);
    });
    this.libraries.set(name, library);
    this.world.reached.add(name);
    if (name === "string") this.strings.exposeAdditions(library);
    if (name === "io") this.nativeCounts.addKinds(ANY_COUNT);
    return library;
  }

  entryIn(library: Library, name: string): StandardEntry | undefined {
    const [libraryName] = [...this.libraries].find(([, each]) => each === library) ?? [];
    return libraryName === undefined ? undefined : this.entries.get(libraryName)!.get(name);
  }

  private fill(entry: StandardEntry, cell: Cell): void {
    this.world.reached.add(entry.path);
    if (entry.shape !== "constant") cell.add(this.function(entry));
    else if (entry.kinds !== 0) cell.addKinds(entry.kinds);
    else cell.add(this.loader.tableAt(entry.path));
  }

  function({ path, kinds, shape }: StandardEntry): Builtin {
    const { world } = this;
    let builtin = this.functions.get(path);
    if (builtin) return builtin;
    const plainly = (call: Call): void => {
      if (kinds === 0) world.giveUp(`${path} can change or show anything`, call.origin);
      if (shape === "one") call.gives(world.constant(kinds));
      else giveAny(call, world.constant(kinds));
    };
    this.functions.set(path, (builtin = new Builtin(world, this.behaviours[path] ?? plainly, shape === "one", path)));
    return builtin;
  }
}
