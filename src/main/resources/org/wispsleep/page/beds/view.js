/** Every bed now, with those that need attention first. */
import { path, post } from "../lib/api.js";
import { fill, h, keepingFocus } from "../lib/dom.js";
import { listen, poll } from "../lib/live.js";
import { duration } from "../lib/time.js";
import { action, count, emptyState, field, heading, notice, select } from "../lib/widgets.js";
import { bedCard, describe } from "./card.js";

/** States older than this are not shown, as after the device has slept. */
const STALE = 10_000;

const FILTERS = {
  all: { name: "All beds", test: () => true },
  alerts: { name: "With an alert", test: (bed) => bed.alerts?.length > 0 },
  in: { name: "In bed", test: (bed) => bed.live.presence === "in-bed" },
  out: { name: "Out of bed", test: (bed) => bed.live.presence === "out-of-bed" },
  unknown: { name: "Not known", test: (bed) => bed.live.presence === "unknown" },
};

const waiting = (bed) => (bed.alerts ?? []).filter((alert) => !alert.acknowledged);
const urgency = (bed) => (waiting(bed).length ? 2 : bed.alerts?.length ? 1 : 0);
const names = new Intl.Collator("en", { numeric: true });

/** @param {import("../main.js").Context} context */
export async function bedsView({ me, signal }) {
  let beds = [];
  let heard = Date.now();
  let failed = false;
  const pushed = new Map(); // States that came after the running poll began, and so outrank it.
  const cards = new Map();
  const [banner, messages, nothing, tally] = [h("div", { class: "sticky" }), h("div"), h("div"), h("span")];
  const grid = h("div", { class: "beds" });
  const spoken = h("div", { class: "unseen", role: "alert" });
  const silence = h("span");
  const lostNotice = notice("loud", h("strong", {}, "Connection lost. No bed is being shown live, and no alert will appear."), silence);
  const search = h("input", { id: "search", type: "search", placeholder: "Bed or sleeper", oninput: draw });
  const filter = select("filter", Object.entries(FILTERS).map(([id, { name }]) => [id, name]), "all", draw);
  const controls = h("div", { class: "row", hidden: true }, field("Find", search), field("Show", filter));

  const acknowledge = (alert) =>
    me.administrator &&
    action("Acknowledge", messages, () => post(path`alerts/${alert.id}/acknowledge`).then(refresh), { id: `alert-${alert.id}` });

  /** A card is only rebuilt when what it says has changed. */
  function cardOf(bed, lost) {
    const facts = describe(bed, lost);
    const key = JSON.stringify(facts);
    if (cards.get(bed.id)?.key !== key) {
      const element = bedCard(facts, me.administrator, acknowledge);
      cards.get(bed.id)?.element.replaceWith(element);
      cards.set(bed.id, { key, element });
    }
    return cards.get(bed.id).element;
  }

  function draw() {
    const lost = failed || Date.now() - heard > STALE;
    if (lost !== lostNotice.isConnected) fill(banner, lost && lostNotice);
    silence.ariaHidden = "true";
    silence.textContent = `Check the beds in person. Last heard ${duration((Date.now() - heard) / 1000)} ago; trying again.`;
    const alerts = beds.flatMap(waiting).length;
    document.title = `${lost ? "Connection lost · " : alerts ? `${count(alerts, "alert")} · ` : ""}Beds · wispsleep`;
    const parts = ["in", "out", "unknown", "alerts"]
      .map((id) => [beds.filter(FILTERS[id].test).length, FILTERS[id].name.toLowerCase()])
      .filter(([number]) => number > 0);
    tally.textContent = lost ? "Not live" : ["Live", ...parts.map((part) => part.join(" "))].join(" · ");
    controls.hidden = beds.length < 7;

    const text = search.value.trim().toLowerCase();
    const shown = beds
      .filter((bed) => (lost || FILTERS[filter.value].test(bed)) && `${bed.id} ${bed.user}`.toLowerCase().includes(text))
      .sort((a, b) => urgency(b) - urgency(a) || names.compare(a.id, b.id));
    keepingFocus(() => {
      const elements = shown.map((bed) => cardOf(bed, lost));
      if (elements.length !== grid.children.length || elements.some((each, i) => each !== grid.children[i])) fill(grid, elements);
    });
    const reason = beds.length
      ? ["No bed matches", "Clear the search, or show all beds."]
      : ["No beds", me.administrator ? "Add a bed to the settings. “wispsleep discover” writes a first one." : "This sleeper has no bed at present."];
    fill(nothing, !shown.length && !lost && emptyState(...reason));
  }

  const first = Promise.withResolvers();
  const refresh = poll("beds", {
    every: 3000,
    signal,
    onAsk: () => pushed.clear(),
    onData(data) {
      beds = data.map((bed) => ({ ...bed, live: pushed.get(bed.id) ?? bed.live }));
      [heard, failed] = [Date.now(), false];
      draw();
      first.resolve();
    },
    onError() {
      failed = true;
      draw();
      first.resolve();
    },
  });
  listen("events", {
    signal,
    onBreak: refresh,
    onEvent(name, data) {
      if (name === "alert") {
        if (data.change === "opened") spoken.textContent = `${data.bed}: ${data.message}`;
        refresh();
      } else if (name === "state") {
        pushed.set(data.bed, data);
        const bed = beds.find((each) => each.id === data.bed);
        if (bed) bed.live = data;
      }
    },
  });
  const ticker = setInterval(draw, 500);
  signal.addEventListener("abort", () => clearInterval(ticker));
  await first.promise;
  return h("div", { class: "stack" }, banner, heading("Beds", tally, controls), messages, grid, nothing, spoken);
}
