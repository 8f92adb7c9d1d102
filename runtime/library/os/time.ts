import {
  argumentError,
  checkDouble,
  checkIndex,
  checkTable,
  dialect,
  exactInteger,
  fail,
  float,
  index,
  optionalString,
  setIndex,
  toDouble,
  toNumber,
  truthy,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { calendarTime, epochSecondsOf } from "./calendar";
import { invalidConversion, strftime, type CalendarTime } from "./strftime";

const FIELDS = ["year", "month", "day", "hour", "min", "sec", "yday", "wday", "isdst"] as const;

function now(): number {
  return Math.floor(Date.now() / 1000);
}

function withFields(table: Table, time: CalendarTime): Table {
  for (const name of FIELDS) setIndex(table, name, time[name]);
  return table;
}

/** `offset` is what C subtracts from the field before it must fit an `int`. */
function dateField(table: Table, name: string, fallback?: number, offset = 0): number {
  const value = index(table, name);
  const number = toNumber(value);
  const whole =
    number === undefined ? undefined : exactInteger(dialect.hasIntegers ? number : Math.trunc(toDouble(number)));
  if (whole === undefined) {
    if (value !== undefined && dialect.hasIntegers) fail(`field '${name}' is not an integer`);
    return fallback ?? fail(`field '${name}' missing in date table`);
  }
  const stored = Number(whole) - offset;
  return (stored | 0) === stored ? Number(whole) : fail(`field '${name}' is out-of-bound`);
}

function timeOfTable(table: Table): Value {
  const readers = [
    () => dateField(table, "year", undefined, 1900),
    () => dateField(table, "month", undefined, 1),
    () => dateField(table, "day"),
    () => dateField(table, "hour", 12),
    () => dateField(table, "min", 0),
    () => dateField(table, "sec", 0),
  ];
  // The order decides which missing field an error names.
  const inVersionOrder = <Item>(items: Item[]): Item[] => (dialect.level >= 54 ? items : items.reverse());
  const [year, month, day, hour, min, sec] = inVersionOrder(inVersionOrder(readers).map((read) => read()));
  const summerTime = index(table, "isdst");
  const isdst = summerTime === undefined ? undefined : truthy(summerTime);
  const seconds = epochSecondsOf({ year, month, day, hour, min, sec, isdst });
  const time = calendarTime(seconds, false);
  if (time && dialect.level >= 53) withFields(table, time);
  return time && seconds !== -1 ? exactInteger(seconds) : unrepresentable("time");
}

function unrepresentable(what: string): undefined {
  if (dialect.level >= 53) fail(`${what} result cannot be represented in this installation`);
  return undefined;
}

export const timeFunctions = {
  $time(table: Value): Results {
    return table === undefined ? now() : timeOfTable(checkTable(table, 1, "time", 1));
  },

  $date(formatValue: Value, seconds: Value): Results {
    const written = optionalString(formatValue, 1, "date", "%c");
    const format = written.replace(/^!/, "");
    const time = calendarTime(seconds === undefined ? now() : checkIndex(seconds, 2, "date", 2), format !== written);
    if (time === undefined) return unrepresentable(dialect.level >= 54 ? "date" : "time");
    if (format === "*t") return withFields({}, time);
    const invalid = dialect.level >= 52 ? invalidConversion(format) : undefined;
    if (invalid !== undefined) argumentError(1, "date", `invalid conversion specifier '%${invalid}'`);
    return strftime(format, time);
  },

  $difftime(later: Value, earlier: Value): Results {
    const check = dialect.hasIntegers ? checkIndex : checkDouble;
    const end = Math.trunc(check(later, 1, "difftime", arguments.length));
    if (earlier === undefined && !dialect.hasIntegers) return end;
    return float(end - Math.trunc(check(earlier, 2, "difftime", arguments.length)));
  },
};
