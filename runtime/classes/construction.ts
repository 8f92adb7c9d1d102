// `new classes.Ticket(…)`, which is how compiled code writes `Ticket:New(…)` and `Ticket(…)`.
import { call, globals, lookUp, one, operationError, typeName, type Table, type Value } from "../core";

export type Constructor = new (...args: Value[]) => unknown;

/** A class's table has `_New` for as long as that does what Lua's own way of constructing does. */
export type Constructible = Table & { _New?: Constructor };

export const classes: Record<string, Constructor> = {};

/** `peek` reads the global path without metamethods. `method` is what Lua calls on the class, if not the class itself. */
export function declareConstructor(path: string, peek: () => Constructible | undefined, method?: "New"): void {
  const steps = path.split(".");
  const get = (): Constructor => {
    const Class = peek();
    return (Class?._New !== undefined && Class.$New === undefined && Class._New) || inFull(steps, method);
  };
  Object.defineProperty(classes, steps.at(-1)!, { get, configurable: true });
}

function inFull(steps: string[], method: string | undefined): Constructor {
  const Class = steps.reduce<Value>((owner, name, i) => lookUp(owner, name, i - 1), globals);
  const callee = method === undefined ? Class : lookUp(Class, method, steps.length - 1);
  return function (...args: Value[]) {
    const made = one(method === undefined ? call(callee)(...args) : call(callee)(Class, ...args));
    if (Object(made) === made) return made;
    operationError(
      `JavaScript has replaced ${steps.join(".")} with something that gives a ${typeName(made)}, not an object`,
    );
  } as never;
}
