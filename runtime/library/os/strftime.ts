/** C's `struct tm`, with Lua's numbering. */
export interface CalendarTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  min: number;
  sec: number;
  /** Sunday is 1. */
  wday: number;
  yday: number;
  isdst: boolean;
  /** Minutes east of Greenwich. */
  offset: number;
  epochSeconds: number;
  zoneName(): string;
}

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

/** Conversions that stand for others, in the C locale. */
const COMPOSITES: Record<string, string | undefined> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

function padded(value: number, width = 2, filler = "0"): string {
  return String(value).padStart(width, filler);
}

function daysIn(year: number): number {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 366 : 365;
}

function daysSinceMonday(time: CalendarTime): number {
  return (time.wday + 5) % 7;
}

/** An ISO 8601 week belongs to the year of its Thursday. */
function isoWeek(time: CalendarTime): { year: number; week: number } {
  let { year } = time;
  let thursday = time.yday - daysSinceMonday(time) + 3;
  if (thursday < 1) thursday += daysIn(--year);
  else if (thursday > daysIn(year)) thursday -= daysIn(year++);
  return { year, week: Math.ceil(thursday / 7) };
}

const shortYear = (year: number): string => padded(((year % 100) + 100) % 100);
const clockHour = (time: CalendarTime): number => time.hour % 12 || 12;

const CONVERSIONS: Record<string, ((time: CalendarTime) => string | number) | undefined> = {
  a: (time) => WEEKDAYS[time.wday - 1].slice(0, 3),
  A: (time) => WEEKDAYS[time.wday - 1],
  b: (time) => MONTHS[time.month - 1].slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  C: (time) => Math.floor(time.year / 100),
  d: (time) => padded(time.day),
  e: (time) => padded(time.day, 2, " "),
  g: (time) => shortYear(isoWeek(time).year),
  G: (time) => isoWeek(time).year,
  H: (time) => padded(time.hour),
  I: (time) => padded(clockHour(time)),
  j: (time) => padded(time.yday, 3),
  k: (time) => padded(time.hour, 2, " "),
  l: (time) => padded(clockHour(time), 2, " "),
  m: (time) => padded(time.month),
  M: (time) => padded(time.min),
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  P: (time) => (time.hour < 12 ? "am" : "pm"),
  s: (time) => time.epochSeconds,
  S: (time) => padded(time.sec),
  u: (time) => daysSinceMonday(time) + 1,
  U: (time) => padded(Math.floor((time.yday + 7 - time.wday) / 7)),
  V: (time) => padded(isoWeek(time).week),
  w: (time) => time.wday - 1,
  W: (time) => padded(Math.floor((time.yday + 6 - daysSinceMonday(time)) / 7)),
  y: (time) => shortYear(time.year),
  Y: (time) => time.year,
  z({ offset }) {
    const minutes = Math.trunc(Math.abs(offset));
    return (offset < 0 ? "-" : "+") + padded(Math.floor(minutes / 60)) + padded(minutes % 60);
  },
  Z: (time) => time.zoneName(),
  "%": () => "%",
};

/** As the GNU C library does it, which leaves a conversion it does not know as written. */
export function strftime(format: string, time: CalendarTime): string {
  return format.replace(/%[EO]?([^])/g, (written, letter: string) => {
    const composite = COMPOSITES[letter];
    return composite ? strftime(composite, time) : String(CONVERSIONS[letter]?.(time) ?? written);
  });
}

/** The format from its first conversion that C99 does not have, without the `%`. */
export function invalidConversion(format: string): string | undefined {
  const conversions = /%([aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%]|E[cCxXyY]|O[deHImMSuUVwWy])?/g;
  for (const match of format.matchAll(conversions)) {
    if (match[1] === undefined) return format.slice(match.index + 1);
  }
  return undefined;
}
