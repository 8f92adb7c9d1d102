import type { CalendarTime } from "./strftime";

/** The calendar repeats every 400 years, which brings any year C can hold into the range of `Date`. */
const CYCLE_SECONDS = 12_622_780_800;
const SAFE_CYCLES = 20;
/** C counts years from 1900, in 32 bits. */
const LARGEST_YEAR = 2_147_485_547;
const SMALLEST_YEAR = -2_147_481_748;

function cyclesToDrop(cycles: number): number {
  return Math.abs(cycles) > SAFE_CYCLES ? Math.trunc(cycles) - Math.sign(cycles) * SAFE_CYCLES : 0;
}

/** `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
function utcMilliseconds(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function offsetAt(milliseconds: number): number {
  return 0 - new Date(milliseconds).getTimezoneOffset();
}

function seasonalOffsets(milliseconds: number): { standard: number; summer: number } {
  const year = new Date(milliseconds).getUTCFullYear();
  const offsets = [1, 7].map((month) => offsetAt(utcMilliseconds(year, month, 1)));
  return { standard: Math.min(...offsets), summer: Math.max(...offsets) };
}

/** Each English locale knows the abbreviations of its own region only. */
function localZoneName(milliseconds: number): string {
  let name = "";
  for (const locale of ["en-US", "en-GB", "en-AU", "en-IN"]) {
    const parts = new Intl.DateTimeFormat(locale, { timeZoneName: "short" }).formatToParts(milliseconds);
    name = parts.find((part) => part.type === "timeZoneName")!.value;
    if (/^[A-Z]+$/.test(name)) break;
  }
  return name;
}

/** C's `gmtime` and `localtime`. Undefined when the year is too large for them. */
export function calendarTime(epochSeconds: number, isUtc: boolean): CalendarTime | undefined {
  const cycles = cyclesToDrop(epochSeconds / CYCLE_SECONDS);
  const milliseconds = (epochSeconds - cycles * CYCLE_SECONDS) * 1000;
  const offset = isUtc ? 0 : offsetAt(milliseconds);
  const date = new Date(milliseconds + Math.round(offset * 60) * 1000);
  const year = date.getUTCFullYear() + cycles * 400;
  if (!(year >= SMALLEST_YEAR && year <= LARGEST_YEAR)) return undefined;
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    wday: date.getUTCDay() + 1,
    yday: Math.floor((date.getTime() - utcMilliseconds(date.getUTCFullYear(), 1, 1)) / 86400000) + 1,
    isdst: !isUtc && offset > seasonalOffsets(milliseconds).standard,
    offset,
    epochSeconds,
    zoneName: () => (isUtc ? "GMT" : localZoneName(milliseconds)),
  };
}

export type LocalTime = Pick<CalendarTime, "year" | "month" | "day" | "hour" | "min" | "sec"> & { isdst?: boolean };

/** C's `mktime`: any field may be out of its range. */
export function epochSecondsOf({ year, month, day, hour, min, sec, isdst }: LocalTime): number {
  const wholeYear = year + Math.floor((month - 1) / 12);
  const yearCycles = cyclesToDrop((wholeYear - 1970) / 400);
  const monthStart = utcMilliseconds(wholeYear - yearCycles * 400, ((((month - 1) % 12) + 12) % 12) + 1, 1) / 1000;
  const wallClock = monthStart + yearCycles * CYCLE_SECONDS + (day - 1) * 86400 + hour * 3600 + min * 60 + sec;
  const milliseconds = (wallClock - cyclesToDrop(wallClock / CYCLE_SECONDS) * CYCLE_SECONDS) * 1000;
  return wallClock - Math.round(offsetOfWallClock(milliseconds, isdst) * 60);
}

function offsetOfWallClock(milliseconds: number, isdst: boolean | undefined): number {
  // The offset in force before a change also settles the hours that the change skips or repeats.
  const [before, after] = [-86400000, 86400000].map((shift) => offsetAt(milliseconds + shift));
  const holds = (offset: number): boolean => offsetAt(milliseconds - offset * 60000) === offset;
  const offset = holds(before) || !holds(after) ? before : after;
  const { standard, summer } = seasonalOffsets(milliseconds);
  if (isdst === undefined || isdst === offset > standard) return offset;
  return isdst ? Math.max(summer, standard + 60) : standard;
}
