// The fields that Lua sets from outside an instance's methods, or by a computed name, while JavaScript holds it.
import { mayUse } from "../usage";
import { Instance, decodeUtf8, rawGet, setIndex, watchComputedFields, type Value } from "../core";
import { enterLua } from "./calls";
import { memberToJs } from "./convert";
import { hinted } from "./descriptions";
import { fieldToLua } from "./functions";
import { canBePlain } from "./plain-names";
import { plainProperty } from "./slots";

/** An instance that serves as a dictionary must not fill the root prototype. */
const MOST_COMPUTED_NAMES = 1000;

const offered = /* @__PURE__ */ new Set<string>();
let computedCount = 0;

/** Every instance has the name. On one where Lua has set no such field, it acts as if it were not there. */
function offer(name: string): void {
  offered.add(name);
  const key = decodeUtf8(name);
  if (!canBePlain(name) || key in Instance.prototype) return;
  Object.defineProperty(Instance.prototype, key, {
    configurable: true,
    get(this: Instance) {
      return memberToJs(this, name, rawGet(this, name), false);
    },
    set(this: Instance, value: unknown) {
      if (mayUse.enforcedTypes) hinted.types?.field(this, key, value);
      if (rawGet(this, name) === undefined) Object.defineProperty(this, key, plainProperty(value));
      else enterLua(() => setIndex(this, name, fieldToLua(key, value)));
    },
  });
}

function offerComputed(key: Value): void {
  if (typeof key !== "string" || computedCount === MOST_COMPUTED_NAMES || offered.has(key)) return;
  computedCount++;
  offer(key);
}

function hasName(prototype: object, key: string): boolean {
  let holder: object | null = prototype;
  while (holder !== null && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  return holder !== null && holder !== Instance.prototype;
}

export function hintLateFields(names: string[]): void {
  hinted.hasName = hasName;
  watchComputedFields(offerComputed);
  for (const name of names) if (!offered.has(name)) offer(name);
}
