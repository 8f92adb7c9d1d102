// `require`, `dofile`, `loadfile` and `load`: which code each call can run, and in what environment.
import { dslOfModule } from "../../frontend/classes/styles";
import { NATIVE_MODULES } from "../../standard/functions";
import { FOREIGN, NIL, NUMBER, STRING, TEXT, TRUE } from "../../standard/kinds";
import type { ProgramFile } from "../sources";
import type { LoadedText } from "../texts";
import { isFunction, type Call, type Origin } from "../values/call";
import type { Cell, Value } from "../values/cell";
import { YIELDS } from "../values/graph";
import { ANY_COUNT, Written } from "../values/lists";
import { Table } from "../values/table";
import { ITEM, type Thing } from "../values/thing";
import type { World } from "../world";
import { Builtin, giveAny, Library, type Behaviour } from "./builtin";
import type { Standard } from "./index";

const JIT_MODULES = ["ffi", "table.new", "table.clear"];
const FILE_CHANGERS = ["io.open", "io.output", "io.popen", "os.execute", "os.remove", "os.rename"];
const JS_FUNCTIONS = "new typeof instanceof of method async await".split(" ");

export class Loader {
  /** The names given to `require` that no file answers, and so are built in or mapped. */
  readonly modules = new Set<string>();
  /** The constant strings given to `load`. */
  readonly texts = new Set<LoadedText>();
  /** The first call that loads a file. */
  firstLoad: Origin | undefined;
  requiresFiles = false;
  private readonly missing = new Map<string, Origin | undefined>();
  private readonly tables = new Map<string, Table>();

  constructor(
    private readonly world: World,
    private readonly standard: Standard,
  ) {}

  /** One of the tables in `package`. */
  tableAt(path: string): Table {
    const key = path.replace("loaders", "searchers");
    if (!this.tables.has(key)) this.tables.set(key, this.makeTable(key));
    return this.tables.get(key)!;
  }

  private makeTable(path: string): Table {
    const { world, standard } = this;
    if (path === "package.preload") return new Table(world);
    if (path === "package.searchers") {
      const searcher = new Builtin(world, (call) => world.giveUp("a searcher can load any file", call.origin, true));
      return new Library(world, [ITEM], (key, cell) => key === ITEM && cell.addKinds(NIL).add(searcher));
    }
    const names = [...standard.libraryNames, "_G"];
    return new Library(world, names, (name, cell) => {
      if (names.includes(name)) cell.add(name === "_G" ? standard.globals : standard.library(name));
      // A file that returns nothing exports what it has put here.
      else if (world.sources.isImportable && world.sources.filesOf(name, true).some((file) => file.summary))
        world.outside.hand(cell);
    });
  }

  behaviours(): Record<string, Behaviour> {
    const { world } = this;
    const load: Behaviour = (call) => this.loadText(call);
    return {
      require: (call) => this.eachName(call, "require", (name) => this.require(call, name)),
      dofile: (call) => {
        const chunks = this.chunksAt(call, "dofile", world.only(this.standard.globals));
        call.results.include(call.relay(chunks, new Written(world, []), world.level >= 52 ? YIELDS : 0).results);
      },
      loadfile: (call) => this.giveChunks(call, this.chunksAt(call, "loadfile", this.environmentOf(call, 2))),
      load,
      loadstring: load,
    };
  }

  /** Visits each constant that the first argument can be. Anything else could name code that is not in the build. */
  eachName(call: Call, loader: string, visit: (name: string) => void): void {
    this.firstLoad ??= call.origin;
    call.args.at(0).listen((name) => {
      if (typeof name === "string") return visit(name);
      const readsInput = name === NIL && /file$/.test(loader) && call.args instanceof Written && !call.args.cells[0];
      if (readsInput || (typeof name === "number" && name & (TEXT | NUMBER | FOREIGN)))
        this.world.giveUp(unknownArgument(call, loader, "a name"), call.origin, true);
    });
  }

  filesAt(call: Call, loader: string, path: string): ProgramFile[] {
    const files = this.world.sources.filesOf(path, false);
    if (files.length === 0)
      this.world.giveUp(`${loader} names "${path}", which is not in the build`, call.origin, true);
    return files;
  }

  /** The function that runs a file. */
  chunkOf(file: ProgramFile, origin: Origin | undefined, environments: Cell): Thing {
    const { world } = this;
    origin?.file.loads.add(file);
    if (file.copyOf) return world.classes.libraryOf(file.copyOf);
    const flow = world.flowOf(file);
    environments.listen(flow.environment);
    return flow.chunk;
  }

  private chunksAt(call: Call, loader: string, environments: Cell): Cell {
    const chunks = this.world.cell();
    this.eachName(call, loader, (path) => {
      for (const file of this.filesAt(call, loader, path)) chunks.add(this.chunkOf(file, call.origin, environments));
    });
    return chunks;
  }

  private environmentOf({ args }: Call, position: number): Cell {
    const { world } = this;
    const environments = world.cell();
    if (world.sources.version !== "5.1") args.at(position).listen(environments);
    const isGiven = args instanceof Written && position < args.cells.length && world.level >= 52;
    if (!isGiven) environments.add(this.standard.globals);
    return environments;
  }

  private giveChunks(call: Call, chunks: Cell): void {
    call.gives(chunks);
    call.gives(this.world.constant(NIL), this.world.constant(STRING));
  }

  private loadText(call: Call): void {
    const { world } = this;
    const [chunks, environments] = [world.cell(), this.environmentOf(call, 3)];
    const refuse = (): never => world.giveUp(unknownArgument(call, "load", "text"), call.origin, true);
    call.args.at(0).listen((text) => {
      if (isFunction(text) || (typeof text === "number" && text & (TEXT | NUMBER | FOREIGN))) refuse();
      if (typeof text !== "string") return;
      call.args.at(1).listen((name) => {
        if (typeof name !== "string" && name !== NIL) refuse();
        const file = world.texts.of(text, typeof name === "string" ? name : text) ?? refuse();
        this.texts.add(file);
        if (file.summary) chunks.add(this.chunkOf(file, call.origin, environments));
      });
    });
    this.giveChunks(call, chunks);
  }

  require(call: Call, name: string, files = this.world.sources.filesOf(name, true)): void {
    const { world, standard } = this;
    const loaded = this.tableAt("package.loaded");
    const loaders = world.cell();
    const by = world.vertex();
    call.vertex.link(by, 0);
    this.tableAt("package.preload").read(name, loaders, by);
    for (const file of files) loaders.add(this.chunkOf(file, call.origin, world.only(standard.globals)));
    this.requiresFiles ||= files.length > 0;
    // A file with that ending may lie where `package.path` does not lead.
    const builtIn = this.builtInModule(name);
    if (builtIn) loaders.add(builtIn);
    if (builtIn) this.modules.add(name);
    else if (files.length === 0 && !standard.entries.has(name) && name !== "_G") this.missing.set(name, call.origin);
    const run = call.relay(loaders, new Written(world, [world.only(name), world.constant(STRING)]), 0);
    loaded.write(name, world.filtered(run.results.at(0), ~NIL), by);
    // A module that gives nothing counts as true.
    run.results.at(0).listen((result) => result === NIL && loaded.stored(name).add(TRUE));
    const found = world.cell();
    loaded.read(name, found, by);
    call.gives(world.filtered(found, ~NIL), world.constant(NIL | STRING));
  }

  private builtInModule(name: string): Thing | undefined {
    const { world, standard } = this;
    const { sources } = world;
    const dsl = sources.dsl !== "none" ? dslOfModule(name) : undefined;
    const isJit = sources.version === "jit" && JIT_MODULES.includes(name);
    if (!sources.isMapped(name)) {
      if (dsl) return world.classes.libraryOf(dsl);
      if (name !== "js" && !isJit && !NATIVE_MODULES.has(name)) return undefined;
    }
    if (isJit) standard.library("jit");
    if (NATIVE_MODULES.has(name)) standard.nativeCounts.addKinds(ANY_COUNT);
    else if (!isJit) world.meetJavaScript();
    const module = name === "js" && !sources.isMapped(name) ? world.only(this.jsModule()) : world.constant(FOREIGN);
    return new Builtin(world, (call) => call.gives(module), true);
  }

  private jsModule(): Table {
    const { world } = this;
    if (this.tables.has("js")) return this.tables.get("js")!;
    const opaque = new Builtin(world, (call) => {
      world.outside.hand(call.args.all());
      giveAny(call, world.constant(FOREIGN));
    });
    const waiting = new Builtin(world, (call) => {
      call.vertex.link(world.yielding, YIELDS);
      opaque.call(call);
    });
    const module = new Library(world, [...JS_FUNCTIONS, "global", "null"], (name, cell) => {
      if (name === "async") world.resuming.link(world.outside.exposed, YIELDS);
      if (JS_FUNCTIONS.includes(name)) cell.add(name === "await" ? waiting : opaque);
      else if (name === "global" || name === "null") cell.add(FOREIGN);
    });
    this.tables.set("js", module);
    return module;
  }

  /** Call once nothing more flows: by then it is known what the program does to `package`. */
  checkProvisions(): void {
    const { world, standard, firstLoad } = this;
    for (const [name, origin] of this.missing) {
      const provided = [...this.tables.values()].some((table) => table.stored(name).values.some(isThing));
      if (!provided) world.giveUp(`require names "${name}", which is not in the build`, origin, true);
    }
    if (world.sources.readsDisk && world.hasJavaScript) world.giveUp("the program calls JavaScript", firstLoad);
    if (!firstLoad) return;
    const library = world.reached.has("package") ? standard.library("package") : undefined;
    const isChanged = (key: string): boolean => library !== undefined && library.isWritten(key);
    const searchers = this.tables.get("package.searchers");
    const changesSearch =
      (searchers && !world.isEmpty(searchers.keys)) || ["searchers", "loaders", "preload"].some(isChanged);
    // A build knows every file that a changed path can lead to. `run` does not, nor what the program will write to one.
    const changesFiles =
      isChanged("path") || FILE_CHANGERS.some((path) => world.reached.has(path)) || this.modules.has("lfs");
    if (changesSearch || (world.sources.readsDisk && changesFiles))
      world.giveUp("the program can change which files it loads", firstLoad, true);
  }
}

function unknownArgument({ origin }: Call, loader: string, what: string): string {
  if (!origin) return `JavaScript can get hold of ${loader}, perhaps through _G`;
  return origin.file.flows.strings.some((name) => name.replace("loadstring", "load") === loader)
    ? `${loader} is given ${what} that is made at run time`
    : `the function that is called here may be ${loader}`;
}

function isThing(value: Value): boolean {
  return typeof value === "object";
}
