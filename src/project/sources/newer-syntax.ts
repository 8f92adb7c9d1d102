// A program for several Lua versions keeps newer syntax in files that it loads only when `_VERSION` allows.
import { parseLua } from "../../frontend/parse";
import type { Unit } from "../unit";
import { type Load, LoadResolver } from "../../link/loads";

const PROTECTED_CALL = /pcall\s*\(\s*[\w.]+\s*,\s*$/;
const NEARBY = 80;
/** As in `require("ops." .. choice)`. */
const NAME_START = /^["']([\w.]+)["']\s*\.\./;

function isValidLua54({ source }: Unit): boolean {
  try {
    return Boolean(parseLua(source, "5.4"));
  } catch {
    return false;
  }
}

function mayBeGuarded({ source, description }: Unit, { offset }: Load): boolean {
  const before = source.text.slice(Math.max(0, offset - NEARBY), offset);
  return description!.summary.globalsRead.includes("_VERSION") || PROTECTED_CALL.test(before);
}

/** Puts a stand-in that raises the syntax error in place of each such file, if every load of it may be guarded. */
export function excuseNewerSyntax(units: Unit[]): Unit[] {
  if (!units.some((unit) => unit.syntaxError)) return units;
  const resolver = new LoadResolver(units.map((unit) => unit.file));
  const isGuarded = new Map<string, boolean>();
  const nameStarts: string[] = [];
  for (const unit of units) {
    for (const load of unit.description?.summary.loads ?? []) {
      const start = NAME_START.exec(unit.source.text.slice(load.offset, load.offset + NEARBY))?.[1];
      if (start && load.function === "require") nameStarts.push(start.replaceAll(".", "/"));
      for (const { path } of load.argument === undefined ? [] : resolver.filesOf(load)) {
        isGuarded.set(path, (isGuarded.get(path) ?? true) && mayBeGuarded(unit, load));
      }
    }
  }
  const isExcused = ({ file }: Unit): boolean =>
    isGuarded.get(file.path) ?? nameStarts.some((start) => file.name.startsWith(start));
  return units.map((unit) => (unit.syntaxError && isExcused(unit) && isValidLua54(unit) ? unit.standIn() : unit));
}
