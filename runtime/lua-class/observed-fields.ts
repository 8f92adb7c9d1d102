// Tables that report each change to their fields, although compiled code assigns them as plain properties.
import { Cursor, everyField, propertyOf, type Table, type Value } from "../core";

export interface FieldObserver {
  /** What reading a field that the table lacks gives. */
  inherited(property: `$${string}`): Value;
  changed(name: string, value: Value, previous: Value): void;
}

interface ObservedTable extends Table {
  _observer: FieldObserver;
}

let missingFields: object | undefined;

/** Reports the fields that `table` already has as changes from nil. It inherits `hidden`, which `pairs` does not show. */
export function observeFields(table: Table, observer: FieldObserver, hidden: object = {}): void {
  missingFields ??= everyField<ObservedTable>((owner, _, property) => owner._observer.inherited(property), addField);
  const fields: [string, Value][] = [];
  for (const cursor = new Cursor(table); cursor.step();) {
    if (typeof cursor.key === "string") fields.push([cursor.key, cursor.value]);
  }
  for (const property of Object.keys(table).reverse()) {
    if (property[0] === "$" || property === "_strings") Reflect.deleteProperty(table, property);
  }
  Object.setPrototypeOf(table, Object.setPrototypeOf({ ...hidden, _observer: observer }, missingFields));
  for (const [name, value] of fields) addField(table as ObservedTable, name, propertyOf(name), value);
}

function addField(table: ObservedTable, name: string, property: string, value: Value): void {
  if (value === undefined) return;
  const observer = table._observer;
  Object.defineProperty(table, property, {
    enumerable: true,
    configurable: true,
    get: () => value,
    set(next: Value) {
      const previous = value;
      value = next;
      if (next !== previous) observer.changed(name, next, previous);
    },
  });
  observer.changed(name, value, undefined);
}
