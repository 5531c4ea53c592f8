/** Times in a bed's zone, whatever the browser's is. Instants are Unix milliseconds. */

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

let skew = 0;
const formats = new Map();

/** Notes the service's clock, which is only given to the second. */
export function setServiceTime(time) {
  if (!Number.isNaN(time)) skew = Math.abs(time - Date.now()) > 5000 ? time - Date.now() : 0;
}

/** The time by the service's clock. */
export const now = () => Date.now() + skew;

export const iso = (time) => new Date(time).toISOString();

/** The zone's offset from UTC at an instant. */
export function offset(time, zone) {
  const fixed = /^(?:Z|(?:UTC?|GMT)?[+-][\d:]+)$/.test(zone);
  if (!fixed && !formats.has(zone)) {
    formats.set(zone, new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }));
  }
  const match = (fixed ? zone : formats.get(zone).format(time)).match(/([+-])(\d\d):(\d\d)/);
  return match ? (match[1] === "-" ? -1 : 1) * (match[2] * HOUR + match[3] * MINUTE) : 0;
}

/** What the zone's clocks show, as if it were UTC. */
export const wall = (time, zone) => time + offset(time, zone);

/** "23:41", or "23:41:07". @param {number | string} time */
export const clock = (time, zone, seconds = false) => iso(wall(+new Date(time), zone)).slice(11, seconds ? 19 : 16);

/** The date of a user's night that runs now. @param {{zone: string, dayStarts: string}} user */
export const tonight = ({ zone, dayStarts = "12:00" }) =>
  iso(wall(now(), zone) - Date.parse(`1970-01-01T${dayStarts}Z`)).slice(0, 10);

/** Whether a text is the date of a night. A recording without clock times begins in the night of the last day of 1969. */
export const isDate = (text) => /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) >= -DAY;

export const addDays = (date, days) => iso(Date.parse(date) + days * DAY).slice(0, 10);

/** "Sat 28 Mar", or as the options say. @param {Intl.DateTimeFormatOptions} options */
export const dateName = (date, options = { weekday: "short", day: "numeric", month: "short" }) =>
  new Date(date).toLocaleDateString("en-GB", { ...options, timeZone: "UTC" }).replace(",", "");

/** "Sat 28 Mar, 23:41". */
export const moment = (time, zone) => `${dateName(wall(+new Date(time), zone))}, ${clock(time, zone)}`;

/** "40 s", "12 min", "7 h 5 min" or "3 days". */
export function duration(seconds) {
  if (seconds < 59.5) return `${Math.max(0, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 48 * 60) return `${Math.floor(minutes / (24 * 60))} days`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

/** @typedef {{start: number, end: number}} Span */

/** A span of the API, with its times as numbers. @returns {Span} */
export const span = (json) => ({ ...json, start: +new Date(json.start), end: +new Date(json.end) });

export const spanName = ({ start, end }, zone) => `${clock(start, zone)}–${clock(end, zone)}`;

/** Of the minutes in a span at which the clocks show "HH:MM", the nearest to an instant. */
export function findClock(text, zone, within, near) {
  const found = [];
  for (let time = within.start - (within.start % MINUTE); time <= within.end; time += MINUTE) {
    if (clock(time, zone) === text) found.push(time);
  }
  return found.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}
