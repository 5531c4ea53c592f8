/** Readers and tags, live, for the person who places them. */
import { get, sentence } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { poll } from "../lib/live.js";
import { duration, now } from "../lib/time.js";
import { count, emptyState, field, heading, meter, notice, table } from "../lib/widgets.js";

/** Reads a second that each tag should reach. */
const GOOD_RATE = 4;
const STATES = { connected: "Connected", connecting: "Connecting", retrying: "Not connected, retrying", closed: "Closed", standby: "On standby" };

const ago = (time) => duration((now() - Date.parse(time)) / 1000);

function tagRow(tag, bed) {
  const rate = tag.readsPerSecond;
  const verdict = rate >= GOOD_RATE ? "Good" : rate > 0 ? "Slow" : tag.lastRead ? `Silent for ${ago(tag.lastRead)}` : "Never read";
  const live = rate > 0;
  return [
    [`Tag ${tag.tag}`, h("small", { class: "muted" }, [bed, tag.hardware].filter(Boolean).join(" · "))],
    h("span", { class: `status ${rate >= GOOD_RATE ? "good" : "poor"}` }, verdict),
    [`${rate.toFixed(1)} reads/s`, meter(rate / (3 * GOOD_RATE))],
    live && tag.rssi !== undefined ? [`${tag.rssi.toFixed(0)} dBm${tag.antenna ? `, antenna ${tag.antenna}` : ""}`, meter((tag.rssi + 80) / 50)] : "–",
    live && tag.axes ? h("div", { class: "axes" }, tag.axes.map((value, i) => h("span", {}, `${"XYZ"[i]} ${value}`, meter(value / 1023, "var(--movement)")))) : "–",
  ];
}

const tagTable = (rows) => h("div", { class: "tags" }, table(["Tag", "State", "Read rate", "Signal", "Axes, in counts"], rows));

function readerCard(reader, beds, text) {
  const bedOf = (tag) => beds.find((bed) => bed.reader === reader.id && bed.tags.some((each) => each.tag === tag.tag))?.id;
  const matches = (tag) => `${reader.id} ${bedOf(tag) ?? ""} ${tag.tag}`.toLowerCase().includes(text);
  const [tags, unassigned] = [reader.tags.filter(matches), reader.unassigned.filter(matches)];
  if (text && !tags.length && !unassigned.length) return null;
  const { info } = reader;
  const connected = reader.state === "connected";
  const facts = [`${reader.host}:${reader.port}`, info && `${info.maker} ${info.model}`, info && `${info.powerDbm} dBm`, info?.mode && `mode ${info.mode}`, count(reader.reconnects, "reconnect")];
  const problems = reader.problems.length || connected || !reader.lastError ? reader.problems : [reader.lastError];
  return h("section", { class: "card stack" },
    h("div", { class: "heading" },
      h("div", {}, h("h2", {}, `Reader ${reader.id}`), h("p", { class: "muted" }, facts.filter(Boolean).join(" · "))),
      h("span", { class: `status ${connected || reader.state === "standby" ? "good" : "poor"}` }, `${STATES[reader.state] ?? reader.state} for ${ago(reader.since)}`)),
    problems.map((problem) => h("div", { class: "notice warn" }, sentence(problem))),
    tags.length > 0 && tagTable(tags.map((tag) => tagRow(tag, bedOf(tag)))),
    h("h3", {}, "WISPs that no bed lists"),
    h("p", { class: "muted" }, reader.unassigned.length ? "To use one, add its number to a bed’s tags in the settings." : "None has been heard lately."),
    unassigned.length > 0 && tagTable(unassigned.map((tag) => tagRow(tag))));
}

/** @param {import("../main.js").Context} context */
export async function setupView({ signal }) {
  let [readers, beds] = await Promise.all([get("readers", signal), get("beds", signal)]);
  const list = h("div", { class: "stack" });
  const search = h("input", { id: "search", type: "search", placeholder: "Reader, bed or tag", oninput: () => lost.isConnected || draw(readers) });
  const lost = notice("loud", h("strong", {}, "Connection lost."), "The readers cannot be shown; trying again.");
  function draw(data) {
    readers = data;
    const cards = readers.map((reader) => readerCard(reader, beds, search.value.trim().toLowerCase())).filter(Boolean);
    fill(list, cards.length ? cards : readers.length
      ? emptyState("Nothing matches", "Clear the search to see every tag.")
      : emptyState("No readers", "Run “wispsleep discover HOST” to find a reader’s antennas and tags, and to write the settings."));
  }
  draw(readers);
  poll("readers", { every: 1000, signal, onData: draw, onError: () => lost.isConnected || fill(list, lost) });
  return h("div", { class: "stack" },
    heading("Set-up", `Move the antennas until each tag gives ${GOOD_RATE} reads a second with someone in the bed. Press beside a tag to see its axes change.`,
      beds.length > 1 && field("Find", search)),
    list);
}
