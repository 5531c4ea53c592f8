/** The night's timelines: zooming, pointing and selecting, by mouse, touch and keyboard. */
import { button, fill, h } from "../lib/dom.js";
import { colour } from "../lib/postures.js";
import { clock, duration, MINUTE, span, spanName } from "../lib/time.js";
import { fullName, LANES } from "./lanes.js";
import { GUTTER, plot } from "./plot.js";

/** @typedef {import("../lib/time.js").Span} Span */

const MARGIN = 20 * MINUTE;
const NARROWEST = 5 * MINUTE;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** What the lanes' captions have no room for: which are estimates, and what a lane's colours mean. */
function key(lanes) {
  const estimates = lanes.filter((lane) => lane.estimate).map((lane) => lane.name.toLowerCase());
  const swatch = ([state, { name }]) => h("span", {}, h("i", { class: "swatch", style: { background: colour(state) } }), name);
  const legend = (...children) => h("div", { class: "legend" }, children);
  return legend(
    lanes.filter((lane) => lane.legend).map((lane) => legend(`${lane.name}:`, Object.entries(lane.legend).map(swatch))),
    estimates.length > 0 && h("span", {}, `Estimated: ${estimates.join(", ")}.`));
}

/**
 * @param {object} night a timeline of the API
 * @param {{editable: boolean, signal: AbortSignal, onSelect: (span: ?Span) => void}} options
 */
export function chart(night, { editable, signal, onSelect }) {
  const { zone, summary } = night;
  const whole = span(night);
  const stay = summary.bedEntry ? { start: Date.parse(summary.bedEntry) - MARGIN, end: Date.parse(summary.bedExit) + MARGIN } : whole;
  const data = Object.fromEntries(LANES.map(({ track }) => [track, night[track]?.map(span)]));
  const tracks = () =>
    LANES.map((lane) => ({ lane, spans: data[lane.track] })).filter(({ lane, spans }) => spans && !data[lane.unless] && (spans.length || !lane.optional));
  let view = whole;
  let selection = null;
  let pressed = null;

  const canvas = h("div");
  const cursor = h("div", { class: "cursor", hidden: true });
  const tip = h("div", { class: "tip", hidden: true });
  const said = h("span", { role: "status" });
  const area = h("div", { id: "chart", class: "chart", tabindex: 0, role: "application", "aria-label": "Timelines", "aria-describedby": "chart-help" }, canvas, cursor, tip);
  const toSelection = button("Zoom to selection", () => show(selection), { hidden: true });

  function draw() {
    if (area.clientWidth > GUTTER) fill(canvas, plot(tracks(), view, selection, zone, area.clientWidth));
  }

  const hideTip = () => (cursor.hidden = tip.hidden = true);

  function show({ start, end }) {
    hideTip();
    const length = Math.max(NARROWEST, Math.min(end - start, whole.end - whole.start));
    const from = clamp((start + end - length) / 2, whole.start, whole.end - length);
    view = { start: from, end: from + length };
    draw();
  }

  const middle = (of) => (of.start + of.end) / 2;
  const zoom = (factor, at = clamp(middle(selection ?? view), view.start, view.end)) =>
    show({ start: at - (at - view.start) * factor, end: at + (view.end - at) * factor });
  const shift = (millis) => show({ start: view.start + millis, end: view.end + millis });
  const pan = (share) => shift(share * (view.end - view.start));

  function mark(chosen, name) {
    selection = chosen;
    toSelection.hidden = !chosen;
    said.textContent = chosen ? [name ?? "Selected", spanName(chosen, zone), duration((chosen.end - chosen.start) / 1000)].join(" · ") : "";
    draw();
  }

  function choose(chosen, name) {
    mark(chosen, name);
    onSelect(chosen);
  }

  /** Selects the span of the top lane that `find` picks. */
  function pick(find) {
    const top = tracks()[0];
    const found = top && find(top.spans);
    if (!found) return;
    if (found.end <= view.start || found.start >= view.end) shift(middle(found) - middle(view));
    choose(found, top.lane.say(found));
  }

  const across = (event) => clamp(event.clientX - area.getBoundingClientRect().left, GUTTER, area.clientWidth);
  const timeAt = (x) => Math.round(view.start + ((x - GUTTER) / (area.clientWidth - GUTTER)) * (view.end - view.start));
  const dragged = (x) => ({ start: timeAt(Math.min(x, pressed.x)), end: timeAt(Math.max(x, pressed.x)) });

  const isDrag = (x) => Math.abs(x - pressed.x) > pressed.slack;

  function point(event) {
    const x = across(event);
    const time = timeAt(x);
    const near = (slack) => (each) => each.start <= timeAt(x + slack) && each.end > timeAt(x - slack);
    const lines = tracks().map(({ lane, spans }) => {
      const found = spans.findLast(near(0)) ?? (lane.brief && spans.find(near(3)));
      return found && h("div", {}, `${fullName(lane)}: ${lane.say(found)} `,
        !lane.sampled && h("span", { class: "muted" }, duration((found.end - found.start) / 1000)));
    });
    fill(tip, h("b", {}, clock(time, zone, true)), lines);
    cursor.hidden = tip.hidden = false;
    cursor.style.left = `${x}px`;
    const beside = x > area.clientWidth / 2 ? x - tip.offsetWidth - 12 : x + 12;
    tip.style.left = `${clamp(beside, 0, area.clientWidth - tip.offsetWidth)}px`;
    // Above a finger, so that the hand does not hide it, but not off the screen.
    const top = Math.max(8, event.clientY - tip.offsetHeight - 24) - area.getBoundingClientRect().top;
    tip.style.top = `${Math.max(24, top)}px`;
  }

  const keys = {
    ArrowRight: (far) => (far ? pan(0.25) : pick((spans) => spans.find((each) => each.start > (selection?.start ?? view.start - 1)))),
    ArrowLeft: (far) => (far ? pan(-0.25) : pick((spans) => spans.findLast((each) => each.start < (selection?.start ?? view.end)))),
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    0: () => show(stay),
    Escape: () => choose(null),
  };
  const listeners = {
    pointerdown(event) {
      if (event.button !== 0) return;
      pressed = { x: across(event), before: selection, slack: event.pointerType === "touch" ? 10 : 4 };
      point(event);
      area.setPointerCapture(event.pointerId);
    },
    pointermove(event) {
      const x = across(event);
      point(event);
      if (pressed && isDrag(x)) mark(dragged(x));
    },
    pointerup(event) {
      if (!pressed) return;
      const x = across(event);
      if (isDrag(x)) choose(dragged(x));
      else pick((spans) => spans.findLast((each) => each.start <= timeAt(x)));
      pressed = null;
    },
    pointercancel() {
      if (pressed) mark(pressed.before);
      pressed = null;
      hideTip();
    },
    // A finger leaves as it lifts, which is when the figures are read.
    pointerleave: (event) => event.pointerType !== "touch" && hideTip(),
    blur: hideTip,
    wheel(event) {
      if (!event.ctrlKey && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      if (event.ctrlKey) zoom(Math.exp(clamp(event.deltaY, -40, 40) / 100), timeAt(across(event)));
      else pan(event.deltaX / area.clientWidth);
    },
    keydown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key](event.shiftKey);
    },
  };
  Object.entries(listeners).forEach(([name, listener]) => area.addEventListener(name, listener, { passive: false }));
  const resizing = new ResizeObserver(() => requestAnimationFrame(draw));
  resizing.observe(area);
  signal.addEventListener("abort", () => resizing.disconnect());
  show({ start: Math.max(stay.start, whole.start), end: Math.min(stay.end, whole.end) });

  const tool = (sign, name, work) => button(sign, work, { "aria-label": name, title: name });
  const element = h("div", { class: "stack" },
    h("div", { class: "heading" },
      h("h2", {}, "Timeline"),
      h("div", { class: "row" },
        h("div", { class: "group" }, stay !== whole && button("Night", () => show(stay)), button("Whole day", () => show(whole))),
        h("div", { class: "group" },
          tool("‹", "Earlier", () => pan(-0.5)), tool("−", "Zoom out", () => zoom(2)),
          tool("+", "Zoom in", () => zoom(0.5)), tool("›", "Later", () => pan(0.5))))),
    area,
    key(tracks().map(({ lane }) => lane)),
    h("div", { class: "row chosen" },
      said,
      toSelection,
      h("small", { id: "chart-help", class: "muted" }, `Tap a span, drag across a time, or use the arrow keys${editable ? ", to look closer or correct the posture" : ""}.`)));

  return {
    element,
    /** Selects a span without telling `onSelect`. */
    mark,
    focus: () => area.focus({ preventScroll: true }),
    setLabels(labels) {
      data.labels = labels.toSorted((a, b) => a.id - b.id);
      draw();
    },
  };
}
