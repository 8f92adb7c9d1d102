// A set of values that only grows, and tells its listeners of each.
import { FOREIGN, LISTED, TEXT, UNSEEN } from "../../standard/kinds";
import type { Thing } from "./thing";

/** One bit of the kinds, a constant string, or a table or function. */
export type Value = number | string | Thing;

export type Listener = (value: Value) => void;

const MOST_THINGS = 24;
const DEEPEST_REPLAY = 40;
const NOTHING: never[] = [];

/** Runs out when the analysis would take too long. */
export class Exhausted extends Error {}

/** The cells that have news for their listeners, and other work that waits its turn. */
export class Agenda {
  readonly waiting: (Cell | (() => void))[] = [];
  /** How many listeners are being told of old values, one inside another. */
  depth = 0;

  constructor(
    readonly mostStrings: number,
    private steps: number,
  ) {}

  run(): void {
    while (this.waiting.length > 0) {
      for (const work of this.waiting.splice(0)) {
        this.steps -= typeof work === "function" ? (work(), 1) : work.announce();
        if (this.steps < 0) throw new Exhausted();
      }
    }
  }

  /** A question may set off a little more work, when it is too late to answer "unknown" to the earlier ones. */
  liftLimit(): void {
    this.steps = Infinity;
  }
}

export class Cell {
  /** Those of its values that are numbers, together. */
  kinds = 0;
  values: Value[] = NOTHING;
  /** All that it ever holds goes to JavaScript. */
  isHanded = false;
  /** Nothing more is ever added. */
  isConstant = false;
  private things = 0;
  private strings = 0;
  private announced = 0;
  private listeners: (Cell | Listener)[] = NOTHING;

  /** @param isStorage It is inside a table, where UNSEEN stays what it is. */
  constructor(
    private readonly agenda: Agenda,
    private readonly isStorage = false,
  ) {}

  addKinds(kinds: number): this {
    for (let rest = kinds & ~this.kinds; rest !== 0; rest &= rest - 1) this.add(rest & -rest);
    return this;
  }

  add(value: Value): void {
    if (typeof value === "number") {
      if (value === UNSEEN && !this.isStorage) value = FOREIGN;
      if (this.kinds & value) return;
      this.kinds |= value;
    } else if (typeof value === "string") {
      if (this.kinds & LISTED || (this.strings > 0 && this.values.includes(value))) return;
      if (this.strings++ === this.agenda.mostStrings) return this.add(LISTED);
    } else {
      if (this.things > 0 && this.values.includes(value)) return;
      const wider = this.things < MOST_THINGS ? value : value.widen();
      if (wider !== value) return this.add(wider);
      this.things++;
    }
    if (this.announced === this.values.length) this.agenda.waiting.push(this);
    if (this.values === NOTHING) this.values = [value];
    else this.values.push(value);
  }

  get mayBeString(): boolean {
    return this.strings > 0 || (this.kinds & TEXT) !== 0;
  }

  /** `listener` gets every value, those that are there already too. */
  listen(listener: Cell | Listener): void {
    if (listener === this) return;
    if (this.listeners === NOTHING) this.listeners = [listener];
    else this.listeners.push(listener);
    const { agenda, announced, values } = this;
    if (typeof listener !== "function") {
      for (let i = 0; i < announced; i++) listener.add(values[i]);
    } else if (agenda.depth < DEEPEST_REPLAY) {
      agenda.depth++;
      for (let i = 0; i < announced; i++) listener(values[i]);
      agenda.depth--;
    } else {
      agenda.waiting.push(() => values.slice(0, announced).forEach((value) => listener(value)));
    }
  }

  /** Gives the number of steps that it took. */
  announce(): number {
    let steps = 0;
    // The value counts as told before it is, so a listener that joins meanwhile hears of it once, from `listen`.
    while (this.announced < this.values.length) {
      const { listeners } = this;
      const value = this.values[this.announced++];
      steps += listeners.length;
      for (let i = 0, count = listeners.length; i < count; i++) {
        const listener = listeners[i];
        if (typeof listener === "function") listener(value);
        else listener.add(value);
      }
    }
    return steps;
  }
}
