/** Adds another sensor's recording to a sleeper's nights. */
import { get, path, remove, request, sentence } from "../lib/api.js";
import { address, fill, h, reload } from "../lib/dom.js";
import { DAY } from "../lib/time.js";
import { action, card, field, notice, select } from "../lib/widgets.js";

const hint = (text) => h("small", { class: "muted" }, text);

/** @param {{id: string, zone: string}} [user] left out, the form asks for a name */
export async function uploadCard(user, signal) {
  const sensors = await get("sensors", signal);
  const [takes, options, messages] = [hint(""), h("div", { class: "upload" }), h("div")];
  const kind = select("upload-sensor", [["", "Choose…"], ...sensors.map(({ name }) => [name, name])], "", describe);
  const name = h("input", { id: "upload-user", value: user?.id, autocomplete: "off" });
  const file = h("input", { id: "upload-file", type: "file" });
  const start = h("input", { id: "upload-start", type: "datetime-local", step: 1 });
  const offset = h("input", { id: "upload-offset", type: "number", step: "any", placeholder: "0" });

  function describe(chosen) {
    const sensor = sensors.find((each) => each.name === chosen);
    takes.textContent = sensor ? sentence(sensor.files) : "";
    fill(options, Object.entries(sensor?.options ?? {}).map(([option, meaning]) =>
      field(`Option “${option}”`, [h("input", { name: option, autocomplete: "off" }), hint(sentence(meaning))])));
  }

  async function send() {
    const sleeper = name.value.trim();
    if (!sleeper) throw new Error("Name the sleeper first.");
    if (!kind.value) throw new Error("Choose the sensor first.");
    if (!file.files[0]) throw new Error("Choose a file first.");
    if (start.validity.badInput) throw new Error("Give the start’s whole date and time, with its seconds.");
    const zone = sleeper === user?.id ? user.zone : Intl.DateTimeFormat().resolvedOptions().timeZone;
    const query = new URLSearchParams({ sensor: kind.value, start: start.value, offset: offset.value, zone });
    options.querySelectorAll("input").forEach((input) => query.set(input.name, input.value.trim()));
    const route = path`users/${sleeper}/recordings`;
    fill(messages, notice("info", "Sending and analysing…"));
    const added = await (await request(`${route}?${query}`, { method: "POST", body: file.files[0] })).json();
    // The service dates such a file 1970, where it would join no night.
    if (!start.value && Date.parse(added.start) < 365 * DAY) {
      await remove(`${route}/${added.id}`);
      start.focus();
      throw new Error("This file has no clock times, so it was not added. Give its start, and upload it again.");
    }
    if (signal.aborted) return;
    const target = address(["night", sleeper, added.nights[0]]);
    if (location.hash === target) reload();
    else location.hash = target;
  }

  return card("Add a recording",
    h("div", { class: "upload" },
      field("Sleeper", name),
      field("Sensor", [kind, takes]),
      field("File", [file, hint("One file only. For a folder or a WFDB record, use “wispsleep analyze”.")]),
      field("Start", [start, hint("If the file has no clock times, as with sound and video.")]),
      field("Offset, s", [offset, hint("Added to its times, if its clock was wrong.")])),
    options,
    h("div", { class: "row" }, action("Upload", messages, send, { id: "upload" })),
    messages);
}
