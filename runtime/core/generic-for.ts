import { mayUse } from "../usage";
import { checkInteger, checkTable } from "./arguments";
import { call } from "./calls";
import { nothingToClose, toClose, type Closer } from "./closing";
import { dialect } from "./dialect";
import { index } from "./indexing";
import { addIntegers } from "./integers";
import { nextEntry } from "./next";
import { rawGet } from "./tables";
import { Cursor } from "./traversal";
import { finished, invoke } from "./twins";
import {
  all,
  isTable,
  isTableOrDictionary,
  none,
  type Results,
  type Resumable,
  type Table,
  type Value,
} from "./values";

/** The functions that `pairs` and `ipairs` return. A loop that gets one of them does its work without calling it. */
export const iterators = {
  $next(table: Value, key: Value): Results {
    if (mayUse.traversal)
      return nextEntry(isTableOrDictionary(table) ? table : checkTable(table, 1, "next", arguments.length), key);
  },
  $ipairsStep(owner: Value, previous: Value): Results {
    const position = addIntegers(checkInteger(previous, 2, "for iterator", arguments.length), 1);
    const value = item(owner, position);
    return value !== undefined ? [position, value] : dialect.level === 51 ? none : undefined;
  },
};

function item(owner: Value, position: Value): Value {
  return dialect.level >= 53 ? index(owner, position) : rawGet(checkTable(owner, 1, "for iterator", 1), position);
}

/** One run of a generic `for`. After `step` gives true, `key` and `value` are the first two variables. */
export interface Iteration {
  key: Value;
  value: Value;
  /** All the variables, for a loop that has more than two. */
  results?: Results;
  step(): boolean;
}

class SequenceIteration implements Iteration {
  key = 0;
  value: Value = undefined;
  done = false;

  constructor(private readonly table: Table) {}

  /** It is its own iterator over the values, and its own result. */
  [Symbol.iterator](): this {
    return this;
  }

  next(): this {
    this.done = !this.step();
    return this;
  }

  step(): boolean {
    const array = this.table._array;
    const position = this.key++;
    const value = array !== undefined && position < array.length ? array[position] : undefined;
    return (this.value = value ?? (this.table._meta && item(this.table, this.key))) !== undefined;
  }
}

class CallIteration implements Iteration {
  value: Value = undefined;
  results: Results = undefined;

  constructor(
    readonly iterator: Value,
    readonly state: Value,
    public key: Value,
  ) {}

  step(): boolean {
    return this.take(call(this.iterator)(this.state, this.key));
  }

  take(results: Results): boolean {
    const isList = Array.isArray(results);
    this.results = results;
    this.key = isList ? results[0] : results;
    this.value = isList && results.length > 1 ? results[1] : undefined;
    return this.key !== undefined;
  }
}

function start(values: readonly Value[]): Iteration {
  const iterator = values[0];
  const state = values[1];
  const control = values[2];
  if (iterator === iterators.$ipairsStep && control === 0 && isTable(state)) return new SequenceIteration(state);
  if (mayUse.traversal && iterator === iterators.$next && control === undefined && isTableOrDictionary(state))
    return new Cursor(state);
  return new CallIteration(iterator, state, control);
}

/** For a loop that has nothing to close, and so needs no `try`. */
export function iterate(results: Results): Iteration {
  return start(all(results));
}

/** An iteration for `for…of`, which allocates nothing for a step. */
class Steps {
  done = false;
  value: unknown = undefined;

  constructor(
    private readonly iteration: Iteration,
    private readonly part: "key" | "value" | undefined,
  ) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): this {
    const { iteration, part } = this;
    this.done = !iteration.step();
    this.value = part === undefined ? iteration : part === "key" ? iteration.key : iteration.value;
    return this;
  }
}

/** For a loop that uses its first variable alone, its second alone, or both. */
export function keys(results: Results): Steps {
  return new Steps(iterate(results), "key");
}

export function values(results: Results): Steps | SequenceIteration {
  const iteration = iterate(results);
  return iteration instanceof SequenceIteration ? iteration : new Steps(iteration, "value");
}

export function entries(results: Results): Steps {
  return new Steps(iterate(results), undefined);
}

export function iterateClosing(results: Results): Iteration & { closer: Closer } {
  const values = all(results);
  const iteration = start(values) as Iteration & { closer: Closer };
  iteration.closer = values.length > 3 ? toClose(values[3], "(for state)") : nothingToClose;
  return iteration;
}

/** `iteration.step()` for a twin. */
export function stepTwin(iteration: Iteration): Resumable<boolean> {
  return iteration instanceof CallIteration ? stepByCall(iteration) : finished(iteration.step());
}

function* stepByCall(iteration: CallIteration): Resumable<boolean> {
  return iteration.take(yield* invoke(iteration.iterator, iteration.state, iteration.key));
}
