/** Weeks of nights: the mean of each figure, then a row a night. */
import { download, get, path } from "../lib/api.js";
import { address, h, link, svg } from "../lib/dom.js";
import { colour } from "../lib/postures.js";
import { addDays, dateName, HOUR, isDate, now, tonight } from "../lib/time.js";
import { action, count, emptyState, field, figure, heading, select } from "../lib/widgets.js";
import { FIGURES } from "./figures.js";
import { rows } from "./rows.js";

const PERIODS = [["14", "2 weeks"], ["28", "4 weeks"], ["91", "3 months"], ["364", "A year"]];

/** For this long after an exit, a return would still belong to the same stay. */
const MAY_RETURN = 2 * HOUR;

/** A night that still runs would pull the means down. */
function mean({ name, colour: paint, value, text }, days, running) {
  const values = days.map((night) => value(night));
  const finished = values.filter((each, i) => Number.isFinite(each) && !running(days[i]));
  const most = Math.max(...values.filter(Number.isFinite)) || 1;
  const bars = svg("svg", { class: "spark", viewBox: `0 0 ${Math.max(7, days.length)} 1`, preserveAspectRatio: "none", "aria-hidden": "true" },
    values.map((each, i) => {
      const height = Math.max(0.03, each / most);
      return Number.isFinite(each) && svg("rect", { x: i + 0.12, width: 0.76, y: 1 - height, height, style: { fill: colour(paint) } });
    }));
  const average = finished.length ? text(finished.reduce((a, b) => a + b) / finished.length) : "–";
  return figure(name, average, `mean of ${count(finished.length, "night")}`, bars);
}

/** The address ends in DAYS, or DAYS_LASTDATE. @param {import("../main.js").Context} context */
export async function trendsView({ user, picker, rest = "", signal }) {
  const [asked, until] = rest.split("_");
  const length = PERIODS.some(([days]) => days === asked) ? asked : "28";
  const today = tonight(user);
  const to = isDate(until) ? until : today;
  const from = addDays(to, 1 - length);
  const route = path`users/${user.id}/nights?from=${from}&to=${to}`;
  const nights = await get(`${route}&include=postures`, signal);

  const at = (days, last) => address(["trends", user.id, last === today ? days : `${days}_${last}`]);
  const step = (id, sign, days) => h("a", { id, class: "button", href: at(length, addDays(to, days)), "aria-label": `${id} nights` }, sign);
  const messages = h("div");
  const named = (date) => dateName(date, { day: "numeric", month: "short", year: "numeric" });
  const top = heading("Trends", `${user.id} · ${named(from)} to ${named(to)}`,
    picker,
    field("Period", select("period", PERIODS, length, (days) => (location.hash = at(days, to)))),
    step("earlier", "‹", -length),
    to < today && step("later", "›", +length),
    nights.length > 0 && action("Export CSV", messages, () => download(`${route}&format=csv`)));
  if (!nights.length) {
    return h("div", { class: "stack" }, top,
      emptyState("No nights in this period", "Choose a longer or an earlier period.", link(["night", user.id], "Latest night", "button")));
  }

  const days = [];
  for (let date = nights[0].date; date <= nights.at(-1).date; date = addDays(date, 1)) {
    days.push(nights.find((night) => night.date === date) ?? { date });
  }
  const figures = FIGURES.filter(({ value }) => nights.some((night) => Number.isFinite(value(night))));
  const { regularityIndex } = await get(path`users/${user.id}/trends?from=${from}&to=${to}`, signal);
  const regularity = regularityIndex !== undefined && figure("Regularity (estimate)", Math.round(regularityIndex), "100 is the same sleep every day");
  const running = (night) => (night.date === today && night.gotUp === false) || Math.abs(now() - Date.parse(night.bedExit)) < MAY_RETURN;
  return h("div", { class: "stack" }, top, messages,
    h("div", { class: "figures broad" }, figures.map((each) => mean(each, days, running)), regularity),
    rows(user, days.toReversed(), figures.filter((each) => !each.meanOnly)));
}
