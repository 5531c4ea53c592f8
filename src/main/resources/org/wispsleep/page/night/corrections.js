/** Labels a selected span with its true posture, undoes that, and retrains. */
import { path, post, remove } from "../lib/api.js";
import { button, fill, h, reload } from "../lib/dom.js";
import { postureName, TRAINED } from "../lib/postures.js";
import { clock, findClock, iso, span, spanName } from "../lib/time.js";
import { action, field, notice, select } from "../lib/widgets.js";

/**
 * @param {object} parts
 * @param {ReturnType<import("./chart.js").chart>} parts.timeline
 * @param {object[]} parts.labelled the night's labels
 * @param {() => Promise<object[]>} parts.labels fetches them again
 */
export function corrections({ user, night, timeline, labelled, labels }) {
  const { zone } = night;
  const route = path`users/${user.id}`;
  const [messages, list] = [h("div"), h("div", { class: "stack" })];
  let chosen = null;

  const edge = (key) =>
    h("input", {
      id: `label-${key}`,
      type: "time",
      onchange({ target }) {
        chosen = { ...chosen, [key]: findClock(target.value, zone, span(night), chosen[key] ?? Date.parse(night[key])) };
        timeline.mark(chosen.start < chosen.end ? chosen : null);
      },
    });
  const [from, to] = [edge("start"), edge("end")];
  const postures = [...new Set([...TRAINED, ...night.postures.map((each) => each.posture)])].filter((each) => each !== "unknown");
  const posture = select("label-posture", [["", "Choose…"], ...postures.map((each) => [each, postureName(each)])], "");

  function close() {
    form.hidden = true;
    timeline.mark(null);
    timeline.focus();
  }

  async function save() {
    if (!(chosen.start < chosen.end)) throw new Error("Both times must lie in this night’s data, and “From” must come first.");
    if (!posture.value) throw new Error("Choose the true posture.");
    await post(`${route}/labels`, { posture: posture.value, start: iso(chosen.start), end: iso(chosen.end) });
    await changed();
  }

  async function retrain() {
    fill(messages, notice("info", "Training, and scoring the nights again…"));
    await post(`${route}/model`);
    if (list.isConnected) reload();
  }

  async function changed() {
    const present = await labels();
    timeline.setLabels(present);
    showLabels(present, true);
    close();
  }

  function showLabels(present, untrained) {
    const name = (label) => `${postureName(label.posture)}, ${spanName(label, zone)}`;
    const undo = (label) =>
      action("Undo", messages, () => remove(`${route}/labels/${label.id}`).then(changed), { class: "quiet", "aria-label": `Undo ${name(label)}` });
    const retraining = action("Retrain", messages, retrain, { class: untrained && "primary" });
    fill(list,
      present.length > 0 && h("div", { class: "row" },
        h("b", {}, "Labels"),
        present.map((label) => h("span", { class: "chip" }, name(label), undo(label))),
        !untrained && retraining),
      untrained && notice("info", h("span", {}, "Saved. Retrain, so that the model learns from the change."), retraining));
  }

  const form = h("div", { class: "row editor", hidden: true },
    field("From", from), field("To", to), field("True posture", posture),
    h("div", { class: "row" },
      action("Save correction", messages, save, { class: "primary" }),
      button("Cancel", close, { class: "quiet" })));
  showLabels(labelled, false);

  return {
    element: [form, messages, list],
    /** @param {?import("../lib/time.js").Span} selection */
    select(selection) {
      chosen = selection;
      form.hidden = !selection;
      fill(messages);
      if (selection) [from.value, to.value] = [clock(selection.start, zone), clock(selection.end, zone)];
    },
  };
}
