/** A night in words and figures. Each list's entry gives nothing when the night lacks its data. */
import { h } from "../lib/dom.js";
import { colour, postureName, POSTURES } from "../lib/postures.js";
import { ESTIMATE, STAGES } from "../lib/sleep.js";
import { clock, duration, offset, span, spanName } from "../lib/time.js";
import { card, count, figure, meter, percent, table } from "../lib/widgets.js";

/** @template T @typedef {{needs: string, make: (summary: object, zone: string) => T}} Entry `needs` is a key of the summary */

const byTime = (summary) => Object.entries(summary.postureSeconds).filter(([, seconds]) => seconds > 0).sort((a, b) => b[1] - a[1]);
const times = (number) => ["", "once", "twice"][number] ?? `${number} times`;
const phrase = (posture) => POSTURES[posture]?.phrase ?? posture;

/** The back is only blamed, or cleared, with a quarter of an hour both on it and off it. */
function snoringSentence({ snoring: { snores, byPosture = {} }, timeInBedSeconds }) {
  const listened = Object.values(byPosture).reduce((total, part) => total + part.seconds, 0);
  const within = listened > 0 && listened < 0.8 * timeInBedSeconds ? ` in ${duration(listened)} of sound` : "";
  if (!snores) return `No snoring was heard${within}.`;
  const { supine, lying, ...sides } = byPosture;
  const sum = (key) => Object.values(sides).reduce((total, part) => total + part[key], 0);
  const heard = `Snored ${times(snores)}${within}`;
  if (snores < 20 || !(supine?.seconds >= 900 && sum("seconds") >= 900)) return `${heard}.`;
  const onTheBack = supine.snores / supine.seconds >= (2 * sum("snores")) / sum("seconds");
  return `${heard}, ${onTheBack ? "at least twice as often on the back as" : "and not clearly more often on the back than"} in other postures.`;
}

const MEASURES = {
  heartRate: "Heart, a minute",
  rmssd: "RMSSD, ms",
  sdann: "SDANN, ms",
  breathing: "Breaths a minute",
  snoreRate: "Snores a minute",
  snoreLevel: "Snore level, dB",
  motionIndex: "Video motion, %",
};

/** @type {Entry<string | false>[]} */
const SENTENCES = [
  { needs: "bedEntry", make: (s, zone) => `Went to bed at ${clock(s.bedEntry, zone)} and ${s.gotUp ? "got up at" : "was still there when the data ends, at"} ${clock(s.bedExit, zone)}.` },
  { needs: "bedExits", make: (s) => (s.bedExits ? `Left the bed ${times(s.bedExits)} in between.` : "No bed exit was seen in between.") },
  { needs: "longestPosture", make: (s) => `Spent the most time ${phrase(byTime(s)[0]?.[0] ?? s.longestPosture)}.` },
  {
    needs: "sleep",
    make: ({ sleep }, zone) =>
      sleep.sleepOnset
        ? `Slept an estimated ${duration(sleep.totalSleepSeconds)}, between ${clock(sleep.sleepOnset, zone)} and ${clock(sleep.finalAwakening, zone)}.`
        : "No sleep was found.",
  },
  { needs: "snoring", make: snoringSentence },
  { needs: "noDataSeconds", make: (s) => s.noDataSeconds >= 60 && `There is no data for ${duration(s.noDataSeconds)}.` },
  {
    needs: "bedEntry",
    make(s, zone) {
      const shift = (offset(Date.parse(s.bedExit), zone) - offset(Date.parse(s.bedEntry), zone)) / 1000;
      return shift !== 0 && `The clocks went ${shift > 0 ? "forward" : "back"} by ${duration(Math.abs(shift))}.`;
    },
  },
];

/** @type {Entry<[name: string, value: string | number, note: string]>[]} */
const FIGURES = [
  { needs: "timeInBedSeconds", make: (s) => ["In bed", duration(s.timeInBedSeconds), `${Math.floor(100 * s.coverage)}% has data`] },
  { needs: "sleep", make: ({ sleep }) => ["Asleep (estimate)", duration(sleep.totalSleepSeconds), `${percent(sleep.efficiency ?? 0)} of the ${sleep.noDataSeconds > 1800 ? "known " : ""}time in bed`] },
  { needs: "bedExits", make: (s) => ["Bed exits", s.bedExits, s.bedExits ? `${duration(s.outOfBedSeconds)} out of bed` : "none seen"] },
  { needs: "longestPosture", make: (s) => ["Longest posture", duration(s.longestPostureSeconds), `${phrase(s.longestPosture)} · ${count(s.turns, "turn")}`] },
  { needs: "restlessSeconds", make: (s) => ["Restless", duration(s.restlessSeconds), count(s.movements, "movement")] },
];

const spanRow = (name, zone) => (json) => {
  const each = span(json);
  return h("li", {}, h("span", {}, name), h("span", {}, spanName(each, zone)), h("span", { class: "muted" }, duration((each.end - each.start) / 1000)));
};

const rate = ({ perMinute, coverage }) => `${Math.round(perMinute)} a minute (${percent(coverage)} known)`;
const millis = (value) => `${Math.round(value)} ms`;

/** A list of names and values, without those that are not known. */
const facts = (...rows) =>
  h("ul", { class: "facts" }, rows.filter(([, value]) => value !== undefined).map(([name, value, text = String]) =>
    h("li", { class: "pair" }, h("span", {}, name), h("span", { class: "muted" }, text(value)))));

/** A list of bars, each with a name, its share, the name of its colour and a text. */
const bars = (rows) =>
  h("ul", { class: "facts" }, rows.map(([name, share, paint, text]) =>
    h("li", {}, h("span", {}, name), meter(share, colour(paint)), h("span", { class: "muted" }, text))));

const note = (text) => h("small", { class: "muted" }, text);

/** @type {Entry<Node | false>[]} */
const SECTIONS = [
  {
    needs: "sleep",
    make: ({ sleep }) => card("Sleep (estimate)",
      facts(
        ["Time to fall asleep", sleep.onsetLatencySeconds, duration],
        ["Awake in between", sleep.wakeAfterOnsetSeconds, duration],
        ["Awakenings", sleep.awakenings],
        ["Cycles", sleep.cycles],
        ["Sleep spent on the back", sleep.supineShare, percent]),
      note(ESTIMATE)),
  },
  {
    needs: "sleep",
    make: ({ sleep: { stageSeconds, totalSleepSeconds } }) =>
      stageSeconds && card("Stages (estimate)", bars(["rem", "light", "deep"].map((stage) => {
        const seconds = stageSeconds[stage] ?? 0;
        return [STAGES[stage].name, seconds / (totalSleepSeconds || 1), stage, duration(seconds)];
      }))),
  },
  {
    needs: "naps",
    make: ({ breathing, heartRate, rmssd, sdann }) =>
      (breathing || heartRate) && card("Mean rates",
        facts(["Breathing", breathing, rate], ["Heart", heartRate, rate], ["RMSSD", rmssd, millis], ["SDANN", sdann, millis])),
  },
  {
    needs: "snoring",
    make({ snoring: { byPosture } }) {
      const parts = Object.entries(byPosture ?? {}).sort((a, b) => b[1].perMinute - a[1].perMinute);
      return parts.length > 0 && card("Snores a minute, by posture",
        bars(parts.map(([posture, { perMinute }]) => [postureName(posture), perMinute / (parts[0][1].perMinute || 1), posture, perMinute.toFixed(1)])),
        note(`From ${parts.map(([posture, { seconds }]) => `${duration(seconds)} ${phrase(posture)}`).join(", ")}.`));
    },
  },
  {
    needs: "deepSleep",
    make: ({ deepSleep: { reference, inside, outside } }) =>
      card(`Deep sleep (${reference === "stages" ? "estimate" : "by EEG"})`, table(["", "Deep", "Other sleep"], [
        ["Time", duration(inside.seconds), duration(outside.seconds)],
        ...Object.entries(MEASURES).filter(([key]) => key in inside || key in outside)
          .map(([key, name]) => [name, inside[key]?.toFixed(1) ?? "–", outside[key]?.toFixed(1) ?? "–"]),
      ]), reference === "stages" && note("The stages are themselves estimated from the heart rate, so some difference is built in.")),
  },
  {
    needs: "longestPosture",
    make: (s) => card("Time in each posture",
      bars(byTime(s).map(([posture, seconds]) => [postureName(posture), seconds / s.timeInBedSeconds, posture, duration(seconds)]))),
  },
  {
    needs: "naps",
    make: ({ exits = [], naps }, zone) =>
      exits.length + naps.length > 0 &&
      card("Exits and naps", h("ul", { class: "facts" }, exits.map(spanRow("Exit", zone)), naps.map(spanRow("Nap", zone)))),
  },
];

const made = (entries, { summary, zone }) =>
  entries.filter(({ needs }) => summary[needs] !== undefined).map(({ make }) => make(summary, zone)).filter(Boolean);

export const story = (night) => made(SENTENCES, night).join(" ") || (Object.keys(night.sources).length && !night.postures ? "This night’s sensors cannot tell sleep from wake." : "No stay in bed was found in this night.");

export const figures = (night) => h("div", { class: "figures" }, made(FIGURES, night).map((parts) => figure(...parts)));

export const sections = (night) => made(SECTIONS, night);
