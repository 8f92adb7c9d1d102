// One state's instances and classes mean nothing in another, where they would pass for any JavaScript object.
import { Instance, isTable } from "../core";
import { hinted } from "../border/descriptions";
import { luaForms } from "../border/identities";
import { MapView } from "../border/map-view";
import { STATE, type Marked } from "../border/state-mark";

/** What a state does for the functions that any state's values can be given to. */
export interface Owner {
  snapshot(value: unknown): unknown;
  asMap(table: unknown): Map<unknown, unknown>;
}

/** The state of the imported modules has no `owner`. */
export interface StateMark {
  owner: Owner | undefined;
  isPlainView(value: object): boolean;
}

/** Another state can use such a view as it would any array or object. */
function isPlainView(value: object): boolean {
  const table = luaForms.get(value);
  return isTable(table) && table._meta === undefined && typeof value === "object" && !(value instanceof MapView);
}

export function markValues(owner?: Owner): void {
  const own: StateMark = { owner, isPlainView };
  for (const marked of [Instance, Instance.prototype, MapView.prototype]) (marked as Marked)[STATE] = own;
  hinted.checkStranger = (object) => {
    const mark = STATE in object ? ((object as Marked)[STATE] as StateMark | undefined) : undefined;
    if (mark === own || typeof mark !== "object" || mark.isPlainView(object)) return;
    const name =
      typeof object === "function" ? `The class ${object.name}` : `This ${object.constructor?.name ?? "table"}`;
    const copy = owner
      ? "room.restore(snapshot(value)), where room is the state that gets it"
      : "restore(snapshot(value))";
    throw new TypeError(`${name} belongs to another Lua state: copy it with ${copy}`);
  };
}
