/** Training: labels in passing or with the guide, then the result. */
import { get, path, post } from "../lib/api.js";
import { button, fill, h } from "../lib/dom.js";
import { poll } from "../lib/live.js";
import { picture } from "../lib/picture.js";
import { postureName, TRAINED } from "../lib/postures.js";
import { duration } from "../lib/time.js";
import { card, check, emptyState, field, heading, notice, select } from "../lib/widgets.js";
import { guide } from "./guide.js";
import { passingCard } from "./passing.js";
import { result } from "./result.js";

/** Not everyone can take these safely, so they are off until chosen. */
const ON_REQUEST = ["sitting", "prone"];

/** @returns {{blocks: boolean, text: string}} what is wrong with a bed's tags, if anything */
function tagTrouble(bed) {
  if (!bed) return { blocks: true, text: "The service does not answer." };
  const silent = bed.tags.filter((tag) => tag.readsPerSecond === 0).map((tag) => tag.tag);
  if (silent.length === bed.tags.length) return { blocks: true, text: "No tag is being read. Check the reader under Set-up." };
  return { blocks: false, text: silent.length ? `Tag ${silent.join(" and ")} is not being read, so the model will be weaker.` : "" };
}

function choices(tags, onStart) {
  const boxes = TRAINED.map((posture) => h("input", { type: "checkbox", value: posture, checked: !ON_REQUEST.includes(posture), disabled: posture === "empty" }));
  const rounds = select("rounds", [["2", "Two (advised)"], ["1", "One"]], "2");
  const hold = h("input", { id: "hold", type: "number", min: 20, max: 600, value: 120, required: true });
  const move = h("input", { id: "move", type: "number", min: 5, max: 300, value: 20, required: true });
  const moved = h("input", { id: "moved", type: "checkbox" });
  const [total, messages] = [h("span", { class: "muted" }), h("div")];
  const plan = () => ({
    postures: boxes.filter((box) => box.checked).map((box) => box.value),
    rounds: +rounds.value,
    hold: +hold.value,
    move: +move.value,
    moved: moved.checked,
  });
  function oninput() {
    const chosen = plan();
    total.textContent = `Takes about ${duration(chosen.postures.length * chosen.rounds * (chosen.hold + chosen.move))}.`;
  }
  function onsubmit(event) {
    event.preventDefault();
    if (plan().postures.length < 2) fill(messages, notice("bad", "Choose at least one posture in bed."));
    else onStart(plan());
  }
  oninput();
  return h("form", { oninput, onsubmit }, card("Record with the guide",
    notice("warn", "Skip any posture that the sleeper cannot take safely. Lying face down can hinder breathing, and sitting on the edge can lead to a fall."),
    h("p", { class: "muted" }, "The guide is optional. Put this device where it can be heard from the bed, but not on it. A rising sound means move; a single note means lie still. Untick a posture that the sleeper never takes."),
    h("div", { class: "poses" }, boxes.map((box) => h("label", {}, picture(box.value), h("span", {}, box, postureName(box.value))))),
    h("div", { class: "row" }, field("Rounds", rounds), field("Seconds to hold", hold), field("Seconds to move", move)),
    check(moved, "The tags have moved, or the mattress has changed. ", h("span", { class: "muted" }, "Earlier labels are set aside, and earlier nights stay as they are.")),
    tags.element, messages,
    h("div", { class: "row chosen" }, h("button", { class: "primary" }, "Start"), total)));
}

/** @param {import("../main.js").Context} context */
export async function trainingView({ me, user, picker, signal }) {
  const own = (beds) => beds.find((bed) => bed.user === user.id);
  const bed = own(await get("beds", signal));
  const top = heading("Training", `Teach wispsleep how ${user.id} lies${bed ? ` in ${bed.id}` : ""}.`, picker);
  if (!bed) return h("div", { class: "stack" }, top, emptyState("This sleeper has no bed", "Give them one in the settings, then train."));
  const route = path`users/${user.id}/model`;
  let model = bed.trained ? await get(route, signal) : null;

  const tags = { element: h("div"), trouble: null };
  function watch(present) {
    const trouble = tagTrouble(present);
    if (trouble.text !== tags.trouble?.text) {
      fill(tags.element, trouble.text ? notice(trouble.blocks ? "bad" : "warn", trouble.text) : h("span", { class: "status good" }, "Every tag is being read"));
    }
    tags.trouble = trouble;
  }
  watch(bed);
  poll("beds", { every: 2000, signal, onData: (beds) => watch(own(beds)), onError: () => watch(null) });

  const body = h("div", { class: "stack" });
  const offer = (message) => fill(body, message, passingCard(user, tags, () => train({})), choices(tags, record), model && result(model, user.zone));

  async function train(request) {
    fill(body, notice("info", "Training…"));
    try {
      model = await post(route, request);
      fill(body, result(model, user.zone), h("div", { class: "row" }, button("Record again", () => offer())));
    } catch (error) {
      offer(notice("bad", h("span", {}, `${error.message} What was recorded is kept.`), button("Try training again", () => train(request))));
    }
  }

  async function record(plan) {
    const { labels, finished } = await guide(body, user, plan, tags, signal);
    if (signal.aborted) return;
    if (!labels.length) return offer(notice("info", "Nothing was recorded."));
    const request = plan.moved ? { since: labels[0].start } : {};
    if (finished) return train(request);
    offer(notice("info", h("span", {}, "Stopped. The finished steps are kept."), button("Train on them", () => train(request))));
  }

  offer();
  const demo = me.simulated && notice("warn", "The simulated sleeper does not follow the guide, so training here makes the model worse.");
  return h("div", { class: "stack" }, top, demo, body);
}
