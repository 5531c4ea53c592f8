/** The ways to draw a track: as states, as events or as a line. */
import { svg } from "../lib/dom.js";
import { colour } from "../lib/postures.js";

/**
 * @typedef {import("../lib/time.js").Span} Span
 * @typedef {object} Lane
 * @property {string} track the timeline's key
 * @property {string} name
 * @property {boolean} [optional] hidden while its track is empty
 * @property {string} [unless] hidden when the night has this other track, which says the same and more
 * @property {boolean} [estimate] marked as one wherever the lane is named
 * @property {Record<string, {name: string}>} [legend] the states, if only their colours tell them apart
 * @property {boolean} [brief] its spans are too thin to point at, so a near one counts
 * @property {boolean} [sampled] its spans are only steps in time, so their length says nothing
 * @property {(span: Span) => string} say a span in words
 * @property {(spans: Span[]) => Layout} layout is given the whole track, so zooming keeps the rows
 *
 * @typedef {object} Layout
 * @property {number} height
 * @property {[text: string, y: number][]} captions
 * @property {(spans: Span[], x: (time: number) => number) => Element[]} draw
 * @property {(span: Span) => string | false} [shade] the class of a band behind all lanes
 */

const ROW = 24;

/** A span's rectangle, wide enough to be seen. */
export const bar = (span, x, y, height, attributes) =>
  svg("rect", { x: x(span.start), width: Math.max(1.5, x(span.end) - x(span.start)), y, height, ...attributes });

const paint = (name) => ({ rx: 2, style: { fill: colour(name) } });

/**
 * Each span is in one of `states`, named by its `key`. Each state that occurs has a row, and the
 * colour of the CSS variable with its name.
 * @returns {Lane}
 */
export function stateLane({ key, states, shaded = [], oneRow = false, ...lane }) {
  const say = (span) => states[span[key]]?.name ?? span[key];
  const layout = (all) => {
    const seen = new Set(all.map((span) => span[key]));
    const rows = [...new Set([...Object.keys(states), ...seen])].filter((state) => seen.has(state));
    const top = (state) => (oneRow ? 0 : rows.indexOf(state) * ROW);
    return {
      height: ROW * (oneRow ? 1 : rows.length),
      captions: oneRow ? [[lane.name, ROW / 2]] : rows.map((state) => [say({ [key]: state }), top(state) + ROW / 2]),
      draw: (spans, x) => spans.map((span) => bar(span, x, top(span[key]) + 3, ROW - 6, paint(span[key]))),
      shade: (span) => shaded.includes(span[key]) && `shade-${span[key]}`,
    };
  };
  return { ...lane, say, layout };
}

/** Each span is a mark, as tall as its `level` from 0 to 1 if there is one. With `apart`, spans that meet can be told apart. @returns {Lane} */
export function eventLane({ colour: name, level, say = () => "yes", apart = false, ...lane }) {
  const height = level ? 2 * ROW : ROW;
  const mark = (span, x) => {
    const tall = level ? Math.max(3, level(span) * (height - 4)) : height - 10;
    return bar(span, x, level ? height - tall : 5, tall, { ...paint(name), rx: 1, class: apart && "apart" });
  };
  const draw = (spans, x) => spans.map((span) => mark(span, x));
  return { ...lane, say, layout: () => ({ height, captions: [[lane.name, height / 2]], draw }) };
}

/** Each span has a `value` in a `unit`. The line breaks where spans do not meet. @returns {Lane} */
export function lineLane({ colour: name, value, unit, ...lane }) {
  const height = 3 * ROW;
  const layout = (all) => {
    const values = all.map(value).filter(Number.isFinite);
    const low = Math.floor(values.reduce((a, b) => Math.min(a, b), values[0] ?? 0));
    const high = Math.ceil(values.reduce((a, b) => Math.max(a, b), low + 1));
    const y = (span) => height - 8 - ((value(span) - low) / (high - low)) * (height - 16);
    const draw = (spans, x) => {
      const steps = spans.filter((span) => Number.isFinite(value(span))).map((span, i, known) =>
        known[i - 1]?.end >= span.start
          ? `L${x((span.start + span.end) / 2)} ${y(span)}`
          : `M${x(span.start)} ${y(span)}H${x((span.start + span.end) / 2)}`);
      return [svg("path", { class: "line", d: steps.join(""), style: { stroke: colour(name) } })];
    };
    return { height, captions: [[`${high}`, 8], [lane.name, height / 2], [`${low}`, height - 8]], draw };
  };
  const say = (span) => (Number.isFinite(value(span)) ? `${+value(span).toFixed(1)}${unit.startsWith("%") ? "" : " "}${unit}` : "not known");
  return { ...lane, say, layout, sampled: true };
}
