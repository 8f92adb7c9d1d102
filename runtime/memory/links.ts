// The references between tables, as a collection needs to know them.
import { Dictionary, Float, Thread, globals, type Held, type Value } from "../core";

export type Fields = Record<string, unknown>;

export function isCollectable(value: unknown): value is Value & object {
  return typeof value === "function" || (typeof value === "object" && !(value instanceof Float));
}

export function isCopyable(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    value !== globals &&
    !(value instanceof Float || value instanceof Thread)
  );
}

export function copyInto(copy: Dictionary, original: Dictionary, replace: (value: unknown) => unknown): Dictionary {
  original.forEach((key, value) => copy.set(replace(key) as Value, replace(value) as Held));
  copy.inherited = original.inherited;
  copy.leadsWithZero = original.leadsWithZero;
  return copy;
}

/** Replaces each Lua value that `fields` holds. Containers that change are made anew, because the original shares them. */
export function mapLinks(fields: Fields, replace: (value: unknown) => unknown): void {
  for (const property of Object.keys(fields)) {
    const value = fields[property];
    if (typeof value !== "object") continue;
    if (property[0] === "$" || property === "_meta") {
      fields[property] = replace(value);
    } else if (property === "_array") {
      const items = value as unknown[];
      if (items.some(isCopyable)) fields[property] = items.map(replace);
    } else if (value instanceof Dictionary) {
      fields[property] = copyInto(new Dictionary(), value, replace);
    }
  }
}

function forEachLink(fields: Fields, visit: (value: unknown) => void): void {
  for (const property of Object.keys(fields)) {
    const value = fields[property];
    if (typeof value !== "object") continue;
    if (property[0] === "$" || property === "_meta") visit(value);
    else if (property === "_array") for (const item of value as unknown[]) visit(item);
    else if (value instanceof Dictionary) value.forEach((key, item) => (visit(key), visit(item)));
  }
}

const LARGEST_TWIG = 16;

/** Whether a table leads to only a few others, none of them a target. That is cheaper to find again than to remember. */
function twigTest(targets: Map<object, unknown>): (object: object) => boolean {
  let budget = 0;
  const spend = (value: unknown): void => {
    if (budget < 0 || !isCopyable(value)) return;
    const { _array: items, _hash: hash, _strings: strings } = value as Fields;
    budget -= 1 + ((items as unknown[] | undefined)?.length ?? 0) / 4;
    if (hash !== undefined || strings !== undefined || targets.has(value)) budget = -1;
    if (budget >= 0) forEachLink(value as Fields, spend);
  };
  return (object) => {
    budget = LARGEST_TWIG;
    spend(object);
    return budget >= 0;
  };
}

/** The objects on the paths from `roots` to `targets`, both ends included. `extra` has further links from an object. */
export function pathsTo(targets: Map<object, unknown>, roots: object[], extra: Map<object, Value[]>): Set<object> {
  const isTwig = twigTest(targets);
  const referrers = new Map<object, object[]>(roots.map((root) => [root, []]));
  const found = new Set<object>();
  let referrer: object = globals;
  const visit = (value: unknown): void => {
    if (!isCopyable(value)) return;
    const known = referrers.get(value);
    if (known !== undefined) known.push(referrer);
    else if (!isTwig(value)) referrers.set(value, [referrer]);
  };
  for (const owner of referrers.keys()) {
    referrer = owner;
    if (targets.has(owner)) found.add(owner);
    forEachLink(owner as Fields, visit);
    extra.get(owner)?.forEach(visit);
  }
  for (const object of found) for (const owner of referrers.get(object)!) found.add(owner);
  // V8 may keep `visit` for a while, which must not keep the objects.
  referrers.clear();
  referrer = globals;
  return found;
}
