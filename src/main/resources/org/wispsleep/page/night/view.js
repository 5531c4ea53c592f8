/** One night: its summary, its timelines and its corrections. */
import { download, get, path, sentence } from "../lib/api.js";
import { address, h, link } from "../lib/dom.js";
import { addDays, dateName, isDate, iso, span, tonight } from "../lib/time.js";
import { action, card, emptyState, heading, notice } from "../lib/widgets.js";
import { chart } from "./chart.js";
import { corrections } from "./corrections.js";
import { removalCard, removedNights } from "./removal.js";
import { sourcesCard } from "./sources.js";
import { figures, sections, story } from "./summary.js";
import { uploadCard } from "./upload.js";

const EXPORTS = [
  { format: "csv", name: "CSV" },
  { format: "edf", name: "EDF+" },
  { format: "fhir", name: "FHIR" },
];

/** The latest night, or the one before it while the latest has less than an hour in bed. */
async function latest(user, signal) {
  let nights = await get(path`users/${user.id}/nights?from=${addDays(tonight(user), -7)}`, signal);
  if (!nights.length) nights = await get(path`users/${user.id}/nights`, signal);
  return (nights.slice(-2).findLast((night) => (night.timeInBedSeconds ?? night.sleep?.timeInBedSeconds) >= 3600) ?? nights.at(-1))?.date;
}

function stepper(user, date) {
  const go = (to) => (location.hash = address(["night", user.id, to]));
  const step = (id, text, days) =>
    h("a", { id, class: "button", href: address(["night", user.id, addDays(date, days)]), "aria-label": `${id} night` }, text);
  // Each typed digit is a change, so a typed date waits for Enter.
  let typing = false;
  const onchange = ({ target }) => !typing && target.value && target.validity.valid && go(target.value);
  const onpointerdown = () => (typing = false);
  const onkeydown = (event) => {
    typing = !["Enter", " "].includes(event.key);
    if (event.key === "Enter") onchange(event);
  };
  return h("div", { class: "row" },
    step("previous", "‹", -1),
    h("input", { id: "date", type: "date", value: date, min: "1969-12-31", max: "9999-12-30", "aria-label": "Night of", onchange, onkeydown, onpointerdown }),
    step("next", "›", 1));
}

/** @param {import("../main.js").Context} context */
export async function nightView({ me, user, picker, rest, signal }) {
  const date = isDate(rest) ? rest : await latest(user, signal);
  const train = (text) => me.administrator && user.bed && link(["training", user.id], text, "button");
  const upload = me.administrator && (await uploadCard(user, signal));
  if (!date) {
    return h("div", { class: "stack" },
      heading("Night", user.id, picker),
      emptyState("No nights yet", "Nights appear here once the sleeper is trained and has been to bed.", train("Open training")),
      me.administrator && (await removedNights(user, signal)),
      upload);
  }
  const route = path`users/${user.id}/nights/${date}`;
  const title = `Night of ${dateName(date, { weekday: "long", day: "numeric", month: "long" })}`;
  const top = (zone) => heading(title, `${user.id} · times in ${zone}`, picker, stepper(user, date));
  const night = await get(route, signal).catch((error) => (error.status === 404 ? null : Promise.reject(error)));
  if (!night) {
    const edge = user.dayStarts === "12:00" ? "noon" : user.dayStarts;
    const removed = me.administrator && (await removedNights(user, signal, date));
    return h("div", { class: "stack" },
      top(user.zone),
      removed || emptyState("Nothing was recorded this night", `A night runs from ${edge} on its date to the next ${edge}.`, link(["night", user.id], "Latest night", "button")),
      upload);
  }

  const whole = span(night);
  const labels = async () =>
    (await get(path`users/${user.id}/labels?from=${iso(whole.start)}&to=${iso(whole.end + 1)}`, signal)).map(span);
  const labelled = await labels();
  const editable = me.administrator && night.sources.postures === "wisp";
  const timeline = chart(night, { editable, signal, onSelect: (chosen) => editor?.select(chosen) });
  timeline.setLabels(labelled);
  const editor = editable ? corrections({ user, night, timeline, labelled, labels }) : null;
  const messages = h("div");
  const save = ({ format, name }) => action(name, messages, () => download(`${route}?format=${format}`));

  return h("div", { class: "stack" },
    top(night.zone),
    (night.summary.flags ?? []).map((flag) => notice("warn", h("span", {}, sentence(flag.message)), flag.code === "retrain" && train("Open training"))),
    h("p", { class: "story" }, story(night)),
    figures(night),
    h("section", { class: "card stack" }, timeline.element, editor?.element),
    h("div", { class: "columns" },
      sections(night),
      card("Export",
        h("p", { class: "muted" }, "CSV for a spreadsheet, EDF+ for a sleep viewer, FHIR for a health record."),
        h("div", { class: "row" }, EXPORTS.map(save)),
        messages),
      me.administrator && removalCard(user, date)),
    await sourcesCard(user, night, me.administrator, signal),
    me.administrator && (await removedNights(user, signal)),
    upload);
}
