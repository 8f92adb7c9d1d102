import { fail, type Frame, type LuaFunction } from "../../core";

/** Where a function was defined. */
export function locateFunction(subject: LuaFunction): Frame {
  return subject.name[0] === "$" ? {} : fail("debug.getinfo cannot tell where this function was defined");
}
