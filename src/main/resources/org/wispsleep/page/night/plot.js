/** Draws lanes over one time axis. */
import { svg } from "../lib/dom.js";
import { clock, MINUTE, offset, wall } from "../lib/time.js";
import { bar } from "./lane-kinds.js";

/** The width of the captions at the left. */
export const GUTTER = 76;
const AXIS = 24;
const GAP = 14;
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720].map((minutes) => minutes * MINUTE);

/** Round times on the zone's clocks, and the instant at which those clocks change. */
function axis(view, zone, width, x, height) {
  const step = STEPS.find((each) => (each / (view.end - view.start)) * width >= (width > 600 ? 76 : 50)) ?? STEPS.at(-1);
  const fine = Math.min(step, step % (15 * MINUTE) ? 5 * MINUTE : 15 * MINUTE);
  const marks = [];
  let labelled = -Infinity;
  for (let time = Math.ceil(view.start / fine) * fine; time <= view.end; time += fine) {
    const line = (name) => svg("line", { class: name, x1: x(time), x2: x(time), y1: AXIS - 4, y2: height });
    if (offset(time, zone) !== offset(time - fine, zone)) marks.push(line("clock-change"));
    if (wall(time, zone) % step === 0 && x(time) - labelled > 40 && x(time) < GUTTER + width - 16) {
      labelled = x(time);
      marks.push(line("rule"), svg("text", { class: "tick", x: x(time), y: 10 }, clock(time, zone)));
    }
  }
  return marks;
}

/**
 * @param {{lane: import("./lane-kinds.js").Lane, spans: object[]}[]} tracks
 * @param {import("../lib/time.js").Span} view
 * @param {?import("../lib/time.js").Span} selection
 * @returns {SVGElement}
 */
export function plot(tracks, view, selection, zone, width) {
  const inner = width - GUTTER;
  const x = (time) => GUTTER + Math.min(1, Math.max(0, (time - view.start) / (view.end - view.start))) * inner;
  const visible = (span) => span.end > view.start && span.start < view.end;
  const shades = [];
  let height = AXIS;
  const lanes = tracks.map(({ lane, spans }, index) => {
    const layout = lane.layout(spans);
    const shown = spans.filter(visible);
    shades.push(...shown.map((span) => [span, layout.shade?.(span)]).filter(([, name]) => name));
    const top = height + (index ? GAP : 0);
    height = top + layout.height;
    return svg("g", { transform: `translate(0 ${top})`, "data-track": lane.track },
      index > 0 && svg("line", { class: "rule", x1: 0, x2: width, y1: -GAP / 2, y2: -GAP / 2 }),
      layout.captions.map(([text, y]) => svg("text", { x: 0, y }, text)),
      layout.draw(shown, x));
  });
  const band = (span, name) => bar(span, x, AXIS - 4, height - AXIS + 4, { class: name });
  return svg("svg", { width, height: height + 2, "aria-hidden": "true" },
    svg("pattern", { id: "hatch", width: 6, height: 6, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
      svg("rect", { width: 1.5, height: 6 })),
    shades.map(([span, name]) => band(span, name)),
    axis(view, zone, inner, x, height),
    lanes,
    selection && visible(selection) && band(selection, "selection"));
}
