/** Adds another sensor's recording to a sleeper's nights, and lists those of one night. */
import { get, path, remove, request } from "../lib/api.js";
import { address, h } from "../lib/dom.js";
import { iso, span, spanName } from "../lib/time.js";
import { action, card, field, select } from "../lib/widgets.js";

const refresh = () => dispatchEvent(new Event("hashchange"));

/** @param {{id: string, zone: string}} [user] left out, the form asks for a name */
export async function uploadCard(user, signal) {
  const sensors = await get("sensors", signal);
  const files = h("small", { class: "muted" });
  const describe = (name) => (files.textContent = `Takes: ${sensors.find((each) => each.name === name).files}.`);
  const kind = select("upload-sensor", sensors.map(({ name }) => [name, name]), sensors[0].name, describe);
  describe(kind.value);
  const name = h("input", { id: "upload-user", value: user?.id, autocomplete: "off" });
  const file = h("input", { id: "upload-file", type: "file" });
  const start = h("input", { id: "upload-start", type: "datetime-local", step: 1 });
  const messages = h("div");

  async function send() {
    const sleeper = name.value.trim();
    if (!sleeper || !file.files[0]) throw new Error(sleeper ? "Choose a file first." : "Name the sleeper first.");
    const zone = sleeper === user?.id ? user.zone : Intl.DateTimeFormat().resolvedOptions().timeZone;
    const route = path`users/${sleeper}/recordings?sensor=${kind.value}&start=${start.value}&zone=${zone}`;
    messages.textContent = "Sending and analysing…";
    const added = await (await request(route, { method: "POST", body: file.files[0] })).json();
    const target = address(["night", sleeper, added.nights[0]]);
    if (location.hash === target) refresh();
    else location.hash = target;
  }

  return card("Add a recording",
    h("div", { class: "upload" },
      field("Sleeper", name), field("Sensor", kind), files, field("File", file), field("Start, if the file has no clock times", start)),
    h("div", { class: "row" }, action("Upload", messages, send, { id: "upload" })),
    messages);
}

/** Which sensor gave each track, and the recordings that can be moved in time or removed. */
export async function sourcesCard(user, night, editable, signal) {
  const whole = span(night);
  const recordings = await get(path`users/${user.id}/recordings?from=${iso(whole.start)}&to=${iso(whole.end)}`, signal);
  if (!recordings.length) return null;
  const messages = h("div");
  const used = (sensor) => Object.keys(night.sources).filter((track) => night.sources[track] === sensor).join(", ");

  function row(recording) {
    const route = path`users/${user.id}/recordings/${recording.id}`;
    const offset = h("input", { type: "number", step: "any", value: recording.offset, class: "short" });
    const move = () => request(route, { method: "PATCH", body: JSON.stringify({ offset: +offset.value }) }).then(refresh);
    return h("div", { class: "stack" },
      h("p", {}, h("strong", {}, recording.sensor), ` ${spanName(span(recording), night.zone)}: ${used(recording.sensor) || "not used"}`),
      editable && h("div", { class: "row" },
        field("Offset, s", offset), action("Move", messages, move), action("Remove", messages, () => remove(route).then(refresh))));
  }

  const others = ["wisp", "combined"].filter(used).map((sensor) => h("p", {}, h("strong", {}, sensor), `: ${used(sensor)}`));
  return card("Sensors", others, recordings.map(row), messages);
}
