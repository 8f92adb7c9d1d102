// `require "js"`, and Lua modules that are JavaScript ones.
import {
  LuaError,
  checkFunction,
  fail,
  fromTwin,
  invoke,
  none,
  protection,
  raise,
  withTwin,
  yielding,
  type LuaFunction,
  type Resumable,
  type Table,
  type Value,
} from "../core";
import { awaitPromise } from "../coroutines/await";
import { Coroutine, resume } from "../coroutines/thread";
import { callLua, enterJs, exceptionFor, resultsToJs, resultsToLua } from "./calls";
import { toJs, toLua } from "./convert";
import { JsObject, constructJs, iterateJs } from "./js-objects";

export function requireJs(): Table {
  const library: Table = {
    $global: toLua(globalThis),
    $null: new JsObject(null),
    $new(Class, ...args) {
      if (typeof toJs(Class) !== "function") fail("bad argument #1 to 'new' (JavaScript class expected)");
      return constructJs(Class, args);
    },
    $typeof: (value) => typeof toJs(value),
    $instanceof: (value, Class) => enterJs(() => toJs(value) instanceof (toJs(Class) as () => unknown)),
    $of(iterable) {
      const source = toJs(iterable) as Iterable<unknown> | undefined;
      if (source?.[Symbol.iterator] === undefined) fail("bad argument #1 to 'of' (iterable expected)");
      return iterateJs(source, (item) => toLua(item) ?? library.$null);
    },
    $method(callee) {
      const body = checkFunction(callee, 1, "method", arguments.length);
      return toLua(function (this: unknown, ...args: unknown[]) {
        return callLua(body, [this, ...args].map(toLua));
      });
    },
    $async(body, ...args) {
      return toLua(runAsync(checkFunction(body, 1, "async", arguments.length), args));
    },
    $await() {
      const problem = yielding.isInCoroutine ? "across a JavaScript or library call" : "outside a coroutine";
      fail(`attempt to await ${problem} (start one with js.async)`);
    },
  };
  withTwin(library.$await as LuaFunction, awaitValue);
  return library;
}

function* awaitValue(promise: Value): Resumable {
  const outcome = yield* awaitPromise(toJs(promise));
  if (outcome.status === "fulfilled") return resultsToLua(outcome.value);
  raise(outcome.reason instanceof LuaError ? outcome.reason.luaValue : toLua(outcome.reason));
}

/** Starts `body` in a coroutine at once, and promises its results. */
function runAsync(body: LuaFunction, args: Value[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const task = fromTwin(function* () {
      protection.handler = undefined;
      try {
        resolve(resultsToJs(yield* invoke(body, ...args)));
      } catch (thrown) {
        reject(exceptionFor(thrown));
      }
      return none;
    });
    resume(new Coroutine(task), none);
  });
}

/** What `require` gives for a JavaScript module: its default export if that has all there is, else the namespace. */
export function jsModule(namespace: Record<string, unknown>): LuaFunction {
  return () => {
    const main = Object(namespace.default);
    const isInMain = (key: string): boolean => /^(default|module\.exports|__esModule)$/.test(key) || key in main;
    return toLua("default" in namespace && Object.keys(namespace).every(isInMain) ? namespace.default : namespace);
  };
}
