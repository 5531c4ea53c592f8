/** Taking a night out of the lists, trends and exports, and bringing it back. */
import { get, path, post, remove } from "../lib/api.js";
import { address, h, reload } from "../lib/dom.js";
import { dateName } from "../lib/time.js";
import { action, card, emptyState } from "../lib/widgets.js";

const routeOf = (user, date) => path`users/${user.id}/nights/${date}`;

/** Stays on the night's date, where the undo is, even if the address named none. */
function show(user, date) {
  history.replaceState(null, "", address(["night", user.id, date]));
  reload();
}

export function removalCard(user, date) {
  const messages = h("div");
  return card("Not this sleeper’s night?",
    h("p", { class: "muted" }, "Leave it out of the lists, trends and exports. Nothing is deleted, and you can undo it."),
    h("div", { class: "row" },
      action("Remove this night", messages, () => remove(routeOf(user, date)).then(() => show(user, date)), { id: "remove-night" })),
    messages);
}

/** With a date, the undo for that night; without, for each removed night. Null if there is none. */
export async function removedNights(user, signal, date) {
  const nights = await get(path`users/${user.id}/removed-nights?from=${date ?? ""}&to=${date ?? ""}`, signal);
  if (!nights.length) return null;
  const messages = h("div");
  const undo = (text, night) =>
    action(text, messages, () => post(`${routeOf(user, night.date)}/restore`).then(() => show(user, night.date)), { id: `restore-${night.date}` });
  if (date) return emptyState("This night has been removed", "It is left out of the lists, trends and exports.", undo("Undo", nights[0]), messages);
  const name = (night) => dateName(night.date, { day: "numeric", month: "short", year: "numeric" });
  return card("Removed nights", h("div", { class: "row" }, nights.map((night) => undo(`Restore ${name(night)}`, night))), messages);
}
