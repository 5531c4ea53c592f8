/** Which sensor gave each lane of a night, and the recordings that can be moved in time or removed. */
import { get, path, remove, request } from "../lib/api.js";
import { h, reload } from "../lib/dom.js";
import { iso, span, spanName } from "../lib/time.js";
import { action, card, field } from "../lib/widgets.js";
import { fullName, LANES } from "./lanes.js";

/** The sources that are not recordings. */
const OTHERS = { wisp: "The bed’s tags", combined: "Several sensors together" };

export async function sourcesCard(user, night, editable, signal) {
  const whole = span(night);
  const recordings = await get(path`users/${user.id}/recordings?from=${iso(whole.start)}&to=${iso(whole.end)}`, signal);
  if (!recordings.length) return null;
  const messages = h("div");
  const used = (sensor) =>
    LANES.filter(({ track, optional }) => night.sources[track] === sensor && (!optional || night[track]?.length)).map(fullName).join(", ");
  const line = (name, times, sensor) =>
    h("p", {}, h("strong", {}, name), times, h("br"), h("span", { class: "muted" }, used(sensor) || "Not used"));

  function row(recording) {
    const route = path`users/${user.id}/recordings/${recording.id}`;
    const offset = h("input", { type: "number", step: "any", value: recording.offset, class: "short" });
    const move = () => request(route, { method: "PATCH", body: JSON.stringify({ offset: +offset.value }) }).then(reload);
    return h("div", { class: "source" },
      line(recording.sensor, ` ${spanName(span(recording), night.zone)}`, recording.sensor),
      editable && h("div", { class: "row" },
        field("Offset, s", offset), action("Move", messages, move), action("Remove", messages, () => remove(route).then(reload))));
  }

  const others = Object.entries(OTHERS).filter(([sensor]) => used(sensor)).map(([sensor, name]) => line(name, null, sensor));
  return card("Sensors", others, recordings.map(row), messages);
}
