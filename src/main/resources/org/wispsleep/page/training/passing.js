/** Labels in passing: one tap says how the sleeper lies now. */
import { path, post, remove } from "../lib/api.js";
import { button, fill, h } from "../lib/dom.js";
import { POSTURES } from "../lib/postures.js";
import { clock } from "../lib/time.js";
import { action, card, notice } from "../lib/widgets.js";

const CHOICES = { supine: "On the back now", left: "On the left side now", right: "On the right side now", empty: "Bed is empty now" };

/** Long enough to learn from, and short enough that the sleeper seldom turns in it. */
const SECONDS = 60;

/**
 * @param {{trouble: {blocks: boolean, text: string}}} tags kept up to date by the caller
 * @param {() => void} onTrain
 */
export function passingCard(user, tags, onTrain) {
  const route = path`users/${user.id}/labels`;
  const [noted, messages] = [h("div"), h("div")];
  let last = null;

  async function undo() {
    await remove(`${route}/${last.id}`);
    last = null;
    fill(noted);
  }

  async function note(posture) {
    if (tags.trouble.blocks) throw new Error(tags.trouble.text);
    // A second tap while the first label runs corrects it.
    if (last && Date.now() < last.until) await undo();
    const label = await post(route, { posture, seconds: SECONDS });
    last = { id: label.id, until: Date.now() + 1000 * SECONDS };
    fill(noted, notice("info",
      h("span", {}, `Noted at ${clock(label.start, user.zone)}: ${POSTURES[posture].phrase}. If that changes within a minute, undo it.`),
      action("Undo", messages, undo)));
  }

  return card("Label in passing",
    h("p", { class: "muted" }, "Once the sleeper has settled, tap how they lie. Nobody has to move for it. Train when you have noted the empty bed and each way that they lie, on a few occasions each."),
    h("div", { class: "row" }, Object.entries(CHOICES).map(([posture, text]) => action(text, messages, () => note(posture)))),
    noted, messages,
    h("div", { class: "row" }, button("Train on the labels", onTrain)));
}
