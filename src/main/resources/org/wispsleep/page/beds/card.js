/** One bed's card. */
import { sentence } from "../lib/api.js";
import { address, h } from "../lib/dom.js";
import { picture } from "../lib/picture.js";
import { POSTURES } from "../lib/postures.js";
import { clock, duration, now } from "../lib/time.js";

const REASONS = {
  silent: ["No signal", "No tag is being read"],
  untrained: ["Not trained", "Postures are not known"],
  retrain: ["Needs retraining", "The tags may have moved"],
  starting: ["Starting", "Waiting for enough reads"],
};

function since(time) {
  const seconds = (now() - Date.parse(time)) / 1000;
  return seconds < 60 ? "under a minute" : duration(seconds);
}

function state({ presence, posture, reason, moving, ...times }) {
  if (presence === "unknown") {
    const [title, detail] = REASONS[reason] ?? ["Not known", ""];
    return { posture: "unknown", title, details: [detail, reason === "silent" && `for ${since(times.since)}`] };
  }
  const stay = `for ${since(times.presenceSince)}`;
  if (presence === "out-of-bed") return { posture: "empty", title: "Out of bed", details: [stay] };
  const phrase = sentence(POSTURES[posture]?.phrase ?? posture).slice(0, -1);
  return { posture, title: phrase, details: [moving ? "moving now" : `for ${since(times.since)}`, `in bed ${stay}`] };
}

/** All that a card says. Without a connection, that is nothing about the present. */
export function describe(bed, lost) {
  const names = { id: bed.id, user: bed.user };
  if (lost) return { ...names, posture: "unknown", title: "Not known", details: ["No connection"], alerts: [], problems: [] };
  const read = bed.tags.filter((tag) => tag.readsPerSecond > 0).length;
  return {
    ...names,
    ...state(bed.live),
    train: ["untrained", "retrain"].includes(bed.live.reason),
    alerts: (bed.alerts ?? []).map((alert) => ({ ...alert, at: clock(alert.opened, bed.zone) })),
    sensors: `${read} of ${bed.tags.length} tags`,
    healthy: read === bed.tags.length,
    problems: bed.live.presence === "unknown" ? [] : bed.problems,
  };
}

/** @param {(alert: object) => Node | false} acknowledge makes an alert's button */
export function bedCard(bed, administrator, acknowledge) {
  const go = (text, ...parts) => h("a", { id: `${parts[0]}-${bed.id}`, href: address(parts), "aria-label": `${text}, ${bed.id}` }, text);
  const urgent = bed.alerts.some((alert) => !alert.acknowledged);
  return h("article", { class: `card bed${urgent ? " urgent" : ""}` },
    h("div", { class: "now" },
      picture(bed.posture),
      h("div", {},
        h("h2", {}, bed.id, " ", h("span", { class: "muted" }, bed.user)),
        h("strong", {}, bed.title),
        bed.details.filter(Boolean).map((text) => h("p", { class: "muted" }, text)),
        administrator && bed.train && go("Open training", "training", bed.user))),
    bed.alerts.map((alert) =>
      h("div", { class: `notice ${alert.acknowledged ? "info" : "bad"}` },
        h("span", {}, h("b", {}, alert.at), " ", sentence(alert.message), alert.acknowledged && " Acknowledged."),
        !alert.acknowledged && acknowledge(alert))),
    bed.problems.map((problem) => h("div", { class: "notice warn" }, sentence(problem))),
    h("div", { class: "links" },
      go("Night", "night", bed.user),
      go("Trends", "trends", bed.user),
      bed.sensors && h("span", { class: `status ${bed.healthy ? "good" : "poor"}` }, bed.sensors)));
}
