// Locals live in the engine's registers, so `getlocal` knows only the names of parameters and the depth of the stack.
import { argumentError, checkIndex, dialect, fail, type LuaFunction, type Value } from "../../core";
import { prototypeOf } from "../../core/prototypes";
import { isMainProgram } from "../../host/output";
import { framesOfThread, splitThread } from "./frames";
import { locateFunction } from "./locate";

/** A file that JavaScript imports runs as if a main script had required it. */
const LEVELS_OF_REQUIRE = 2;

function parameterName(subject: LuaFunction, position: number): string | undefined {
  const prototype = prototypeOf(subject);
  if (prototype) return prototype.parameters[position - 1];
  return locateFunction(subject).chunk ? fail("debug.getlocal cannot tell the parameters of this function") : undefined;
}

export function getLocal(args: Value[]): Value {
  const { thread, rest, first } = splitThread(args);
  const position = checkIndex(rest[1], first + 1, "getlocal", args.length);
  if (typeof rest[0] === "function" && dialect.version !== "5.1") return parameterName(rest[0], position);
  const level = checkIndex(rest[0], first, "getlocal", args.length);
  const frames = framesOfThread(thread, level + 2);
  const depth = frames.length + (thread || isMainProgram() ? 0 : LEVELS_OF_REQUIRE);
  if (level < 0 || level >= depth) argumentError(first, "getlocal", "level out of range");
  // `pcall(debug.getlocal, level, 1)` asks only whether there is such a level.
  const isProbe = position === 1 && framesOfThread(undefined, 2)[1]?.name === "pcall";
  return isProbe ? undefined : fail("debug.getlocal of a running function is not supported by luaclassc");
}
