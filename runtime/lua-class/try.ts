// `try`, `catch` and `finally`: as calls, and as the state behind JavaScript's own statement.
import { call, errorValue, fail, index, invoke, isTable, one, protection, setIndex, truthy } from "../core";
import { withTwin, type LuaFunction, type Results, type Table, type Value } from "../core";
import { builtInClass, objectClass } from "./object";

/** One run of a protected block. */
export class Attempt {
  /** The first result of the latest block to end, or the error that ended the first. */
  result: Value = undefined;
  hasFailed = false;
  private readonly outerHandler = protection.handler;

  constructor() {
    protection.handler = null;
  }

  /** Gives the error as Lua sees it, and ends the protection. */
  caught(thrown: unknown): Value {
    this.hasFailed = true;
    try {
      return (this.result = errorValue(thrown));
    } finally {
      protection.handler = this.outerHandler;
    }
  }

  /** Gives what `finally` receives, and lets go of it. */
  end(): Value {
    const { result } = this;
    this.result = undefined;
    protection.handler = this.outerHandler;
    return result;
  }
}

interface Chain extends Table {
  _awaitsFinally?: boolean;
  /** What the handler of `catch` threw, which waits for `finally`. */
  _postponed?: { thrown: unknown };
}

let chainClass: Table | undefined;

/** Tells a chain that `finally` will follow its `catch`, which the calls alone cannot know in time. */
export function finallyFollows(chain: Value): Value {
  if (isTable(chain) && chain.$__meta && chain._meta?.$__index === chainClass) (chain as Chain)._awaitsFinally = true;
  return chain;
}

/** A block is a function, or a table that holds one. */
function blockOf(block: Value): Value {
  return isTable(block) ? index(block, 1) : block;
}

function chainAfter(attempt: Attempt): Results {
  const result = attempt.end();
  return call(chainClass)(!attempt.hasFailed, result);
}

export function tryKeyword(): LuaFunction {
  const { $try } = {
    $try(given: Value): Results {
      const block = blockOf(given);
      const attempt = new Attempt();
      try {
        attempt.result = one(call(block)());
      } catch (thrown) {
        attempt.caught(thrown);
      }
      return chainAfter(attempt);
    },
  };
  return withTwin($try, function* (given) {
    const block = blockOf(given);
    const attempt = new Attempt();
    try {
      attempt.result = one(yield* invoke(block));
    } catch (thrown) {
      attempt.caught(thrown);
    }
    return chainAfter(attempt);
  });
}

/** Gives whether there is an error to handle. */
function beginCatch(chain: Value): chain is Chain {
  if (truthy(index(chain, "caught"))) fail("Cannot call catch twice");
  setIndex(chain, "caught", true);
  return !truthy(index(chain, "silent"));
}

function postpone(chain: Chain, thrown: unknown): void {
  if (!chain._awaitsFinally) throw thrown;
  chain._postponed = { thrown };
}

function endChain(chain: Value, results: Results): Results {
  const postponed = (chain as Chain)._postponed;
  if (postponed) throw postponed.thrown;
  return results;
}

export function tryCatchFinallyClass(): Table {
  const methods = {
    $constructor(chain: Value, silent: Value, result: Value): undefined {
      setIndex(chain, "silent", silent);
      setIndex(chain, "result", result);
    },
    $catch(chain: Value, block: Value): Value {
      if (!beginCatch(chain)) return chain;
      try {
        chain.$result = one(call(blockOf(block))(chain.$result));
      } catch (thrown) {
        postpone(chain, thrown);
      }
      return chain;
    },
    $finally: (chain: Value, block: Value) => endChain(chain, call(blockOf(block))(index(chain, "result"))),
  };
  withTwin(methods.$catch, function* (chain, block) {
    if (!beginCatch(chain)) return chain;
    try {
      chain.$result = one(yield* invoke(blockOf(block), chain.$result));
    } catch (thrown) {
      postpone(chain, thrown);
    }
    return chain;
  });
  withTwin(methods.$finally, function* (chain, block) {
    return endChain(chain, yield* invoke(blockOf(block), index(chain, "result")));
  });
  return (chainClass = builtInClass("TryCatchFinally", [objectClass()], { $caught: false, ...methods }).table);
}
