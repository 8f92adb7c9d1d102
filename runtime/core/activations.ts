// The engine's stack shows code but not closures, so a program that needs the function at a level keeps a list.
import { prototypeOf } from "./prototypes";
import type { Frame } from "./stack";
import type { LuaFunction, Results, Value } from "./values";

/** The tracked functions now running, outermost first. */
export const activeFunctions: LuaFunction[] = [];

type Tracked = LuaFunction & { body?: LuaFunction };

/** `body` as a function that is listed while it runs. */
export function tracked(body: LuaFunction): LuaFunction {
  const owner: Tracked = function (this: unknown, ...args: Value[]): Results {
    const depth = activeFunctions.push(owner) - 1;
    try {
      return body.apply(this, args);
    } finally {
      activeFunctions.length = depth;
    }
  };
  owner.body = body;
  const twin = body.twin;
  if (twin) {
    owner.twin = function* (this: unknown, ...args) {
      const running = twin.apply(this, args);
      // A suspended function is not running, so it is listed only while it is stepped.
      for (let step = (): IteratorResult<unknown, Results> => running.next(); ;) {
        const depth = activeFunctions.push(owner) - 1;
        let result;
        try {
          result = step();
        } finally {
          activeFunctions.length = depth;
        }
        if (result.done) return result.value;
        try {
          const answer = yield result.value;
          step = () => running.next(answer);
        } catch (thrown) {
          step = () => running.throw(thrown);
        }
      }
    };
  }
  return owner;
}

/** The compiled function, if `subject` only tracks it. */
export function bodyOf(subject: Tracked): LuaFunction {
  return subject.body ?? subject;
}

/** Undefined if the function has no description to tell by. */
function runsIn(subject: LuaFunction, { chunk, function: span }: Frame): boolean | undefined {
  const prototype = prototypeOf(subject);
  if (prototype === undefined) return undefined;
  const { firstLine, lastLine } = span ?? { firstLine: 0, lastLine: 0 };
  // In a bundle, a frame may not know its lines.
  const fits = (line: number, own: number): boolean => line < 0 || line === own;
  return prototype.chunk === chunk && fits(firstLine, prototype.firstLine) && fits(lastLine, prototype.lastLine);
}

/** The function of the last of `frames`, which start at the top of the stack. Undefined if it is not tracked. */
export function functionOfLast(frames: Frame[]): LuaFunction | undefined {
  let found;
  let end = activeFunctions.length;
  for (const frame of frames) {
    found = undefined;
    if (frame.chunk === undefined) continue;
    // The list still has the functions that made tail calls, and lacks the methods of DSL classes.
    let place = end - 1;
    while (place >= 0 && runsIn(activeFunctions[place], frame) === false) place--;
    if (place < 0) continue;
    found = activeFunctions[place];
    end = frame.wasTailCalled ? place - 1 : place;
  }
  return found;
}
