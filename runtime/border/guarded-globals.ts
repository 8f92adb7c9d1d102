// Compiled code calls the standard functions directly, and the build has left out those that it cannot reach.
import { globals } from "../core";
import { jsForms } from "./identities";
import { showAs } from "./inspection";
import { objectView } from "./proxy-views";

export const guardedNames = /* @__PURE__ */ new Set<string | symbol>();

/** Keeps JavaScript from the standard globals, and so from the library's tables and every way to load code. */
export function guardGlobals(standardNames: string): void {
  for (const name of standardNames.split(" ")) guardedNames.add(name);
  const view = objectView(globals);
  const allowed = (name: string | symbol): string | symbol => {
    if (!guardedNames.has(name)) return name;
    throw new TypeError(`JavaScript can use the standard global '${String(name)}' only with --allow-scripts`);
  };
  const guarded = new Proxy(
    showAs({}, (shown) => ({ ...shown })),
    {
      get: (_, name) => Reflect.get(view, allowed(name)),
      set: (_, name, value) => Reflect.set(view, allowed(name), value),
      defineProperty: (_, name, property) => Reflect.defineProperty(view, allowed(name), property),
      deleteProperty: (_, name) => Reflect.deleteProperty(view, allowed(name)),
      has: (_, name) => !guardedNames.has(name) && name in view,
      getOwnPropertyDescriptor: (_, name) =>
        guardedNames.has(name) ? undefined : Reflect.getOwnPropertyDescriptor(view, name),
      ownKeys: () => Reflect.ownKeys(view).filter((name) => !guardedNames.has(name)),
      preventExtensions: () => false,
      setPrototypeOf: () => false,
    },
  );
  // One way only: handed back to Lua it is a JavaScript object, so that it stays guarded.
  jsForms.set(globals, guarded);
}
