// Gives a program the library's globals. They come in parts, so that a bundle holds only those the program can reach.
import {
  globals,
  inherit,
  none,
  onSetMetatable,
  protection,
  rawSet,
  type LuaFunction,
  type Property,
  type Results,
  type Value,
} from "../core";
import { mayUse } from "../usage";
import { classKeywords } from "./declarations";
import { noteMetatable } from "./instances";
import { objectClass } from "./object";

/** Makes some of the globals. */
export type Part = () => Record<string, Value>;

const KEYWORDS = ["class", "extends", "namespace", "import", "switch", "try"];
/** Other programs use these names too, so they count only in one that has no keyword of its own. */
const OTHER_WORDS = ["default", "Object", "Type", "Class", "TryCatchFinally"];

/** What each part has made, if it has run. */
const parts = /* @__PURE__ */ new Map<Part, Record<string, Value> | undefined>();
let isOpen = false;

/** Compiled code tells by this mark that a global is not the program's own. */
export function marked(keyword: LuaFunction): LuaFunction {
  return Object.assign(keyword, { dsl: "lua-class" });
}

function core(): Record<string, Value> {
  if (mayUse.classInsides) onSetMetatable((owner, metatable) => noteMetatable(owner as never, metatable));
  const { $class, $extends } = classKeywords;
  return { class: marked($class), extends: $extends, Object: objectClass().table, null: () => none };
}

function include(added: Part[]): void {
  for (const part of [core, ...added]) parts.set(part, parts.get(part));
}

function defineGlobals(replacesOwn: boolean): void {
  isOpen = true;
  for (const name of [...KEYWORDS, ...OTHER_WORDS]) delete Object.getPrototypeOf(globals)[`$${name}`];
  for (const [part, made] of parts) {
    if (made && !replacesOwn) continue;
    const words = made ?? part();
    parts.set(part, words);
    for (const name in words) if (replacesOwn || globals[`$${name}`] === undefined) rawSet(globals, name, words[name]);
  }
}

/** For a lowered declaration. A global that the program has defined stays. */
export function ensureOpen(): void {
  if (isOpen) return;
  include([]);
  defineGlobals(false);
}

function hasOwnKeyword(): boolean {
  const isOwn = (property: `$${string}`): boolean =>
    Object.hasOwn(globals, property) && (globals[property] as { dsl?: string } | undefined)?.dsl === undefined;
  return KEYWORDS.some((name) => isOwn(`$${name}`));
}

/** What the metatable of the globals has under a word. One that refuses unknown names has nothing. */
function inheritedGlobal(property: Property): Value {
  if (globals._meta === undefined) return undefined;
  const { handler } = protection;
  protection.handler = null;
  try {
    return inherit(globals, property, 0);
  } catch {
    return undefined;
  } finally {
    protection.handler = handler;
  }
}

/**
 * For a program that may use lua-class without requiring it. The globals appear when it first reads one that it has
 * not defined, so a program that turns out to have a `switch` or `class` of its own never sees them.
 */
export function openLuaClassWith(...added: Part[]): void {
  include(added);
  if (isOpen) return defineGlobals(false);
  for (const name of [...KEYWORDS, ...OTHER_WORDS]) {
    const property = `$${name}` as const;
    Object.defineProperty(Object.getPrototypeOf(globals), property, {
      configurable: true,
      get(): Value {
        const inherited = mayUse.metatables ? inheritedGlobal(property) : undefined;
        if (mayUse.metatables && inherited !== undefined) return inherited;
        if (OTHER_WORDS.includes(name) && hasOwnKeyword()) return undefined;
        defineGlobals(false);
        return globals[property];
      },
      set(this: object, value: Value) {
        Object.defineProperty(this, property, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

/** The Lua function that does what running the library's own file does. */
export function luaClassLoader(...added: Part[]): LuaFunction {
  return (): Results => {
    include(added);
    defineGlobals(true);
    return none;
  };
}
