/** A row a night, with its postures laid out by the time on the bed's clocks. */
import { h, link, svg } from "../lib/dom.js";
import { colour, postureName, POSTURES } from "../lib/postures.js";
import { clock, dateName, HOUR, span, wall } from "../lib/time.js";

/** Hours on the clock since the midnight that begins the night's date. */
const hour = (time, night) => (wall(+new Date(time), night.zone) - Date.parse(night.date)) / HOUR;

const mark = (posture, x, width) => {
  const [y, height] = POSTURES[posture]?.band ?? [0, 1];
  return svg("rect", { x, width, y, height, style: { fill: colour(posture) } });
};

const strip = (className, from, to, ...marks) =>
  svg("svg", { class: className, viewBox: `${from} 0 ${to - from} 1`, preserveAspectRatio: "none", "aria-hidden": "true" }, marks);

/** A night from a sensor that tells no postures is drawn from falling asleep to waking. */
const asleep = ({ sleep }) => (sleep?.sleepOnset ? [{ start: sleep.sleepOnset, end: sleep.finalAwakening, posture: "lying" }] : []);

/** Time out of bed is only drawn within the main stay. */
const drawn = (night) =>
  (night.bedEntry ? night.postures : asleep(night)).map(span).filter(({ posture, start, end }) =>
    !POSTURES[posture]?.away || (start >= Date.parse(night.bedEntry) && end <= Date.parse(night.bedExit)));

/** @param {object[]} nights summaries with their postures; one with nothing recorded has only its date */
export function rows(user, nights, figures) {
  const stays = nights.flatMap((night) =>
    night.bedEntry ? [night] : asleep(night).map(({ start, end }) => ({ ...night, bedEntry: start, bedExit: end })));
  const from = stays.length ? Math.floor(Math.min(...stays.map((night) => hour(night.bedEntry, night)))) : 21;
  const to = Math.max(from + 4, stays.length ? Math.ceil(Math.max(...stays.map((night) => hour(night.bedExit, night)))) : 33);
  const step = Math.ceil((to - from) / 5);
  const ticks = Array.from({ length: to - from - 1 }, (_, i) => from + 1 + i).filter((each) => each % step === 0);
  const seen = new Set(nights.flatMap(drawn).map((each) => each.posture));

  function postures(night) {
    if (!night.zone) return h("small", { class: "muted" }, "Nothing recorded");
    const marks = drawn(night).map(({ posture, start, end }) =>
      mark(posture, hour(start, night), Math.max(0.02, hour(end, night) - hour(start, night))));
    return strip("strip", from, to, ticks.map((x) => svg("line", { class: "rule", x1: x, x2: x, y1: 0, y2: 1 })), marks);
  }

  const wide = (tag, text) => h(tag, { class: "wide" }, text);
  const row = (night) =>
    h("tr", {},
      h("th", { scope: "row" },
        link(["night", user.id, night.date], dateName(night.date)),
        night.flags?.length > 0 && h("span", { class: "flag", role: "img", "aria-label": "Flagged", title: night.flags.map((flag) => flag.message).join("\n") }, "!")),
      h("td", { class: "postures" }, postures(night)),
      wide("td", night.bedEntry ? `${clock(night.bedEntry, night.zone)}–${clock(night.bedExit, night.zone)}` : "–"),
      figures.map(({ value, text }) => wide("td", Number.isFinite(value(night)) ? text(value(night)) : "–")));

  const scale = h("div", { class: "scale", "aria-hidden": "true" }, ticks.map((each) =>
    h("span", { style: { left: `${(100 * (each - from)) / (to - from)}%` } }, `${String(each % 24).padStart(2, "0")}:00`)));
  return h("section", { class: "card stack" },
    h("div", { class: "heading" },
      h("h2", {}, "Night by night"),
      h("div", { class: "legend" }, Object.keys(POSTURES).filter((each) => seen.has(each)).map((each) =>
        h("span", {}, strip("swatch", 0, 1, mark(each, 0, 1)), postureName(each))))),
    h("div", { class: "scroll" }, h("table", { class: "nights" },
      h("thead", {}, h("tr", {},
        h("th", {}, "Night of"), h("th", { "aria-label": "Postures" }, scale), wide("th", "Bed times"), figures.map(({ name }) => wide("th", name)))),
      h("tbody", {}, nights.map(row)))));
}
