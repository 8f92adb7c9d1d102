// Arguments and results: the values at each position, how many there are, and whether anything can tell how many.
import { FOREIGN, NIL } from "../../standard/kinds";
import type { World } from "../world";
import type { Cell } from "./cell";

/** The bits of a list's `counts`. */
export const NONE = 1;
export const ONE = 2;
export const MANY = 4;
/** The results may arrive as an array, whatever their number. */
export const BOXED = 8;
export const ANY_COUNT = NONE | ONE | MANY | BOXED;

/** Later positions are not told apart, which also ends `f(select(2, ...))`. */
const MOST_POSITIONS = 12;

export interface List {
  /** With nil where the list may be shorter. */
  at(position: number): Cell;
  all(): Cell;
  counts(): Cell;
  /** Something can tell a missing value from nil. */
  observe(): void;
}

/** Some values, and then another list. */
export class Written implements List {
  private union: Cell | undefined;
  private sizes: Cell | undefined;

  constructor(
    private readonly world: World,
    readonly cells: Cell[],
    readonly tail?: List,
  ) {}

  at(position: number): Cell {
    return this.cells[position] ?? this.tail?.at(position - this.cells.length) ?? this.world.constant(NIL);
  }

  all(): Cell {
    if (this.union) return this.union;
    const union = (this.union = this.world.cell());
    for (const cell of this.cells) cell.listen(union);
    this.tail?.all().listen(union);
    return union;
  }

  counts(): Cell {
    const { cells, tail, world } = this;
    if (!tail) return world.constant([NONE, ONE][cells.length] ?? MANY);
    if (cells.length > 0) return world.constant(ONE | MANY);
    if (this.sizes) return this.sizes;
    const sizes = (this.sizes = world.cell());
    tail.counts().listen((count) => count !== BOXED && sizes.add(count));
    return sizes;
  }

  observe(): void {
    this.tail?.observe();
  }
}

/** Any of several lists. */
export class Merged implements List {
  isObserved = false;
  private readonly sources: List[] = [];
  private readonly positions: Cell[] = [];
  private union: Cell | undefined;
  private sizes: Cell | undefined;

  constructor(private readonly world: World) {}

  include(source: List): void {
    this.sources.push(source);
    this.positions.forEach((cell, position) => valuesAt(source, position, cell));
    if (this.union) source.all().listen(this.union);
    if (this.sizes) source.counts().listen(this.sizes);
    if (this.isObserved) source.observe();
  }

  at(wanted: number): Cell {
    const position = Math.min(wanted, MOST_POSITIONS);
    return (
      this.positions[position] ??
      (this.positions[position] = this.gather((source, cell) => valuesAt(source, position, cell)))
    );
  }

  all(): Cell {
    return (this.union ??= this.gather((source, cell) => source.all().listen(cell)));
  }

  counts(): Cell {
    return (this.sizes ??= this.gather((source, cell) => source.counts().listen(cell)));
  }

  observe(): void {
    if (this.isObserved) return;
    this.isObserved = true;
    this.later((source) => source.observe());
  }

  private gather(connect: (source: List, cell: Cell) => void): Cell {
    const cell = this.world.cell();
    this.later((source) => connect(source, cell));
    return cell;
  }

  /** Lists lead to each other without end, so each step waits its turn rather than recursing. */
  private later(visit: (source: List) => void): void {
    const { sources } = this;
    const count = sources.length;
    if (count > 0) this.world.later(() => sources.slice(0, count).forEach(visit));
  }
}

function valuesAt(source: List, position: number, into: Cell): void {
  if (position < MOST_POSITIONS) return source.at(position).listen(into);
  source.all().listen(into.addKinds(NIL));
}

/** A list without its first values. */
export class Rest implements List {
  constructor(
    private readonly world: World,
    private readonly whole: List,
    private readonly skipped: number,
  ) {}

  at(position: number): Cell {
    return this.whole.at(position + this.skipped);
  }

  all(): Cell {
    const { whole, world, skipped } = this;
    if (skipped === 0) return whole.all();
    const union = world.cell();
    for (let position = skipped; position <= Math.max(skipped, MOST_POSITIONS); position++)
      whole.at(position).listen(union);
    if (whole instanceof Written) new Written(world, whole.cells.slice(skipped), whole.tail).all().listen(union);
    return union;
  }

  counts(): Cell {
    return this.world.constant(ANY_COUNT);
  }

  observe(): void {
    this.whole.observe();
  }
}

/** Any number of values from one cell. */
export class Repeated implements List {
  private padded: Cell | undefined;

  constructor(
    private readonly world: World,
    private readonly cell: Cell,
  ) {}

  at(): Cell {
    if (!this.padded) this.cell.listen((this.padded = this.world.cell().addKinds(NIL)));
    return this.padded;
  }

  all(): Cell {
    return this.cell;
  }

  counts(): Cell {
    return this.world.constant(ANY_COUNT);
  }

  observe(): void {}
}

/** Foreign values, in numbers that are known. */
export class ForeignList implements List {
  constructor(
    private readonly world: World,
    private readonly sizes: () => Cell,
    readonly observe: () => void = () => {},
  ) {}

  at(): Cell {
    return this.world.constant(FOREIGN);
  }

  all(): Cell {
    return this.at();
  }

  counts(): Cell {
    return this.sizes();
  }
}
