// A program for several Lua versions keeps newer syntax in files that it loads only when `_VERSION` allows.
import { parseLua } from "../../frontend/parse";
import type { Unit } from "../unit";
import { type Load, LoadResolver } from "./loads";

const PROTECTED_CALL = /pcall\s*\(\s*[\w.]+\s*,\s*$/;
const LOOK_BEHIND = 80;

function isValidLua54({ source }: Unit): boolean {
  try {
    return Boolean(parseLua(source, "5.4"));
  } catch {
    return false;
  }
}

function mayBeGuarded({ source, description }: Unit, { offset }: Load): boolean {
  const before = source.text.slice(Math.max(0, offset - LOOK_BEHIND), offset);
  return description!.summary.globalsRead.includes("_VERSION") || PROTECTED_CALL.test(before);
}

/** Puts a stand-in that raises the syntax error in place of each such file, if every load of it may be guarded. */
export function excuseNewerSyntax(units: Unit[]): Unit[] {
  if (!units.some((unit) => unit.syntaxError)) return units;
  const resolver = new LoadResolver(units.map((unit) => unit.file));
  const isGuarded = new Map<string, boolean>();
  for (const unit of units) {
    for (const load of unit.description?.summary.loads ?? []) {
      for (const { path } of load.argument === undefined ? [] : resolver.filesOf(load)) {
        isGuarded.set(path, (isGuarded.get(path) ?? true) && mayBeGuarded(unit, load));
      }
    }
  }
  return units.map((unit) =>
    unit.syntaxError && isGuarded.get(unit.file.path) && isValidLua54(unit) ? unit.standIn() : unit,
  );
}
