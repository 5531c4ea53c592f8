/** How good a model is, what it confuses, and what to do about that. */
import { sentence } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { postureName, POSTURES } from "../lib/postures.js";
import { moment } from "../lib/time.js";
import { card, notice, percent, table } from "../lib/widgets.js";

/** @param {object} model a training's answer */
export function result({ accuracy, confusion, labelledOnce, advice, trained }, zone) {
  const postures = Object.keys(POSTURES).filter((each) => each in confusion || Object.values(confusion).some((row) => row[each]));
  const share = (truth, decision) =>
    (confusion[truth][decision] ?? 0) / (Object.values(confusion[truth]).reduce((a, b) => a + b, 0) || 1);
  const truths = postures.filter((each) => each in confusion);
  const mixed = truths
    .flatMap((truth) => postures.map((decision) => ({ truth, decision, part: share(truth, decision) })))
    .filter(({ truth, decision, part }) => truth !== decision && part >= 0.02)
    .sort((a, b) => b.part - a.part);
  const cell = (truth, decision) => {
    const part = share(truth, decision);
    return part < 0.005 ? h("span", { class: "cell muted" }, "·") : h("span", { class: `cell ${truth === decision ? "hit" : "miss"}` }, percent(part));
  };
  const measured = accuracy !== undefined;
  return card("The present model",
    h("div", { class: "figure" },
      h("strong", {}, measured ? `${(100 * accuracy).toFixed(1)}% right` : "Accuracy not measured"),
      h("span", { class: "muted" }, `${measured ? "On reads that it was not trained on. " : ""}Trained ${moment(trained, zone)}.`)),
    labelledOnce.length > 0 && notice("warn", `Recorded only once, which flatters the figure: ${labelledOnce.map(postureName).join(", ")}.`),
    measured && h("p", {}, mixed.length
      ? mixed.slice(0, 3).map(({ truth, decision, part }) => `“${postureName(truth)}” is taken for “${postureName(decision)}” ${percent(part)} of the time. `)
      : "No posture is taken for another as much as 2% of the time."),
    measured && h("div", { class: "confusion" },
      table(["True ↓  Decided →", ...postures.map(postureName)], truths.map((truth) => [postureName(truth), ...postures.map((each) => cell(truth, each))]))),
    h("h3", {}, "What to do"),
    advice.length ? h("ul", {}, advice.map((each) => h("li", {}, sentence(each)))) : h("p", {}, "Nothing more is needed. If a night shows a wrong posture, correct it there."));
}
