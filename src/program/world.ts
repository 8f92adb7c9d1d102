// One run of the analysis: everything that its parts share.
import { LIFETIME_NAMES } from "../frontend/summary/instructions";
import { FOREIGN, INTEGER, LISTED, NIL, STRING, TEXT, UNSEEN } from "../standard/kinds";
import { FileFlow } from "./file-flow";
import { Outside } from "./outside";
import type { ProgramFile, ProgramSources } from "./sources";
import { Standard } from "./standard";
import { Classes } from "./styles/classes";
import type { LoadedTexts } from "./texts";
import { Call, FunctionGroup, isFunction, LuaFunction, type Origin } from "./values/call";
import { Agenda, Cell, type Value } from "./values/cell";
import { Vertex, YIELDS } from "./values/graph";
import { Written } from "./values/lists";
import { Table } from "./values/table";
import type { Thing } from "./values/thing";

/** What a run takes for granted. One that finds otherwise stops, and the next starts with less. */
export interface Assumptions {
  /** Unseen code can run, so the globals, and all that they lead to, are foreign. */
  isOpen: boolean;
  /** The program reaches into its classes, and may change them behind their backs. */
  isMeddled: boolean;
  /** Files that look like lava's, but use a keyword of the program's own. */
  plainFiles: ReadonlySet<ProgramFile>;
}

export class Meddled extends Error {}

/** The program does something whose effects the analysis cannot bound. */
export class GaveUp extends Error {
  constructor(
    readonly reason: string,
    readonly origin: Origin | undefined,
    /** It runs Lua code that the analysis was not shown. */
    readonly loadsUnseen: boolean,
  ) {
    super(reason);
  }
}

export interface Limits {
  mostStrings: number;
  steps: number;
}

export class World {
  readonly agenda: Agenda;
  readonly vertices: Vertex[] = [];
  readonly files = new Map<ProgramFile, FileFlow>();
  /** The standard functions and libraries, and the words of the DSLs, that the program can get hold of. */
  readonly reached = new Set<string>();
  private readonly constants = new Map<Value, Cell>();
  private readonly usedKeys: Cell[] = [];
  private keyUnion: Cell | undefined;
  private readonly metatables = new Set<Table>();

  /** It leads to the body of every coroutine. */
  readonly resuming = this.vertex();
  /** Every yield leads to it. */
  readonly yielding = this.vertex();
  readonly outside: Outside;
  readonly anyFunction: FunctionGroup;
  readonly anyTable: Table;
  /** Every value that is raised. */
  readonly errors: Cell;
  hasJavaScript = false;
  readonly synthetic: LuaFunction[] = [];
  private standardPart: Standard | undefined;
  private classPart: Classes | undefined;

  constructor(
    readonly sources: ProgramSources,
    readonly assumptions: Assumptions,
    limits: Limits,
    readonly texts: LoadedTexts,
  ) {
    this.agenda = new Agenda(limits.mostStrings, limits.steps);
    this.outside = new Outside(this);
    this.anyFunction = new FunctionGroup(this);
    this.anyTable = new Table(this);
    this.errors = this.cell().addKinds(assumptions.isOpen ? FOREIGN : STRING);
  }

  get standard(): Standard {
    return (this.standardPart ??= new Standard(this));
  }

  get classes(): Classes {
    return (this.classPart ??= new Classes(this));
  }

  get level(): number {
    const { version } = this.sources;
    return version === "jit" ? 51 : Number(version) * 10;
  }

  cell(): Cell {
    return new Cell(this.agenda);
  }

  storage(): Cell {
    return new Cell(this.agenda, true);
  }

  constant(kinds: number): Cell {
    let cell = this.constants.get(kinds);
    if (!cell) this.constants.set(kinds, (cell = this.cell().addKinds(kinds)));
    cell.isConstant = true;
    return cell;
  }

  only(value: string | Thing): Cell {
    let cell = this.constants.get(value);
    if (cell) return cell;
    this.constants.set(value, (cell = this.cell()));
    cell.add(value);
    cell.isConstant = true;
    return cell;
  }

  /** The values of `from` that are of these kinds, and with `keepsOthers` its strings and things. */
  filtered(from: Cell, kinds: number, keepsOthers = true, into = this.cell()): Cell {
    from.listen((value) => {
      if (typeof value === "number" ? value & kinds : keepsOthers) into.add(value);
      else if (value === FOREIGN && !keepsOthers) into.addKinds(kinds);
    });
    return into;
  }

  vertex(): Vertex {
    const vertex = new Vertex();
    this.vertices.push(vertex);
    return vertex;
  }

  onFirst(cell: Cell, work: () => void): void {
    let isDone = false;
    cell.listen(() => {
      if (isDone) return;
      isDone = true;
      work();
    });
  }

  later(work: () => void): void {
    this.agenda.waiting.push(work);
  }

  /** For a question after the analysis, which may be the first to ask for this cell. */
  settled(cell: Cell): Cell {
    this.agenda.run();
    return cell;
  }

  isEmpty(cell: Cell): boolean {
    return this.settled(cell).values.length === 0;
  }

  flowOf(file: ProgramFile): FileFlow {
    let flow = this.files.get(file);
    if (flow) return flow;
    this.files.set(file, (flow = new FileFlow(this, file)));
    flow.connect();
    return flow;
  }

  /** A method that the runtime writes for the program. `body` is given `self` and one argument. */
  synthesise(body: (self: Cell, argument: Cell, by: Vertex) => Cell[]): LuaFunction {
    const made = new LuaFunction(this);
    made.returns.include(new Written(this, body(made.incoming.at(0), made.incoming.at(1), made.vertex)));
    this.synthetic.push(made);
    return made;
  }

  /** Lua 5.1 lets no yield pass through a metamethod or an iterator. */
  get hookEdge(): number {
    return this.sources.version === "5.1" ? 0 : YIELDS;
  }

  /** What handles indexing and calling for a value. Unseen code can give any type a metatable. */
  thingOf(value: Value): Thing | undefined {
    if (typeof value === "object") return value;
    if (value === FOREIGN || value === UNSEEN || this.assumptions.isOpen) return this.outside;
    return typeof value === "string" || (value as number) & TEXT ? this.standard.strings : undefined;
  }

  noteKeys(keys: Cell): void {
    if (this.keyUnion) this.filtered(keys, ~TEXT, true, this.keyUnion);
    else this.usedKeys.push(keys);
  }

  /** Every key that is not a string, for the metamethods that are told the key. */
  get itemKeys(): Cell {
    if (this.keyUnion) return this.keyUnion;
    this.keyUnion = this.cell().addKinds(INTEGER);
    for (const keys of this.usedKeys) this.noteKeys(keys);
    return this.keyUnion;
  }

  /** Adds what these metatables have for an event. */
  findHandlers(metatables: Cell, event: string, handlers: Cell): void {
    const found = this.storage();
    metatables.listen((metatable) => {
      if (typeof metatable === "object" || metatable === FOREIGN) this.thingOf(metatable)!.rawRead(event, found);
    });
    found.listen((handler) => {
      if (handler === UNSEEN) this.outside.addUnseenHandlers(event, handlers);
      else if (handler !== NIL) handlers.add(handler);
    });
  }

  noteMetatable(owner: Table, metatables: Cell): void {
    metatables.listen((metatable) => metatable instanceof Table && this.metatables.add(metatable));
    const finalizer = new Call(this, undefined, new Written(this, [this.only(owner)]));
    finalizer.invoke(owner.metamethod("__gc"));
    owner.metamethod("__mode").listen(() => owner.weaken());
  }

  /** Whether a string key that is not known can be `name`. */
  mayBeNamed(keys: Cell, name: string): boolean {
    if (keys.kinds & STRING || keys.values.includes(name)) return true;
    if (keys.kinds & FOREIGN && this.reached.has("collectgarbage")) return true;
    return (keys.kinds & LISTED) !== 0 && this.spells(name);
  }

  spells(name: string): boolean {
    return this.reached.has(name) || [...this.files.values()].some(({ flows }) => flows.strings.includes(name));
  }

  /** Notes a constant that the program puts together. */
  noteString(text: string): void {
    if (LIFETIME_NAMES.includes(text) || text === "__meta") this.reached.add(text);
  }

  /** Whether some table can be weak or have a finalizer. */
  get hasLifetimes(): boolean {
    const isSet = (event: string, fits: (stored: Cell) => boolean): boolean =>
      !this.isEmpty(this.outside.storedUnder(event)) ||
      (this.outside.setsForeignMetatables && this.spells(event)) ||
      [...this.metatables].some(
        (table) => this.mayBeNamed(table.keys, event) && fits(this.settled(table.stored(event))),
      );
    return (
      isSet("__gc", ({ values, kinds }) => values.some(isFunction) || (kinds & FOREIGN) !== 0) ||
      isSet("__mode", (stored) => stored.mayBeString || (stored.kinds & FOREIGN) !== 0)
    );
  }

  /** Errors cross the border too. */
  meetJavaScript(): void {
    this.hasJavaScript = true;
    this.outside.script.admitLua();
    this.errors.add(FOREIGN);
    this.outside.hand(this.errors);
  }

  meddle(): void {
    if (!this.assumptions.isMeddled && this.classes.exist) throw new Meddled();
  }

  giveUp(reason: string, origin: Origin | undefined, loadsUnseen = false): never {
    throw new GaveUp(reason, origin, loadsUnseen);
  }
}
