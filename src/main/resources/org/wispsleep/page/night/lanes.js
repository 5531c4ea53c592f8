/** The night's lanes, top to bottom. A lane appears when the timeline has its track. */
import { POSTURES } from "../lib/postures.js";
import { PHASES, SLEEP, STAGES } from "../lib/sleep.js";
import { percent } from "../lib/widgets.js";
import { eventLane, lineLane, stateLane } from "./lane-kinds.js";

/** @type {import("./lane-kinds.js").Lane[]} */
export const LANES = [
  stateLane({ track: "postures", name: "Posture", key: "posture", states: POSTURES, shaded: ["empty", "unknown"] }),
  stateLane({ track: "labels", name: "Labelled", key: "posture", states: POSTURES, oneRow: true, optional: true }),
  eventLane({ track: "movements", name: "Movement", brief: true, colour: "movement", level: (each) => each.level, say: (each) => `level ${percent(each.level)}` }),
  eventLane({ track: "restless", name: "Restless", colour: "restless" }),
  eventLane({ track: "misfits", name: "Poor fit", colour: "warn", say: () => "fits no trained posture", optional: true }),
  lineLane({ track: "activity", name: "Activity", colour: "movement", value: (each) => each.value, unit: "counts" }),
  stateLane({ track: "sleep", name: "Sleep", estimate: true, key: "state", states: SLEEP, unless: "stages" }),
  stateLane({ track: "stages", name: "Stage", estimate: true, key: "stage", states: STAGES }),
  stateLane({ track: "phases", name: "Phase", estimate: true, key: "phase", states: PHASES, legend: PHASES, oneRow: true, optional: true }),
  eventLane({ track: "cycles", name: "Cycles", estimate: true, colour: "sleep", say: () => "a sleep cycle", optional: true, apart: true }),
  lineLane({ track: "breathing", name: "Breathing", colour: "breath", value: (each) => each.perMinute, unit: "a minute", optional: true }),
  lineLane({ track: "heartRate", name: "Heart rate", colour: "heart", value: (each) => each.value, unit: "a minute", optional: true }),
  lineLane({ track: "rmssd", name: "RMSSD", colour: "heart", value: (each) => each.value, unit: "ms", optional: true }),
  lineLane({ track: "sdann", name: "SDANN", colour: "heart", value: (each) => each.value, unit: "ms", optional: true }),
  lineLane({ track: "snoreRate", name: "Snores", colour: "right", value: (each) => each.value, unit: "a minute" }),
  lineLane({ track: "motionIndex", name: "Video", colour: "movement", value: (each) => each.value, unit: "% of the picture" }),
  lineLane({ track: "bands", name: "EEG delta", colour: "deep", value: (each) => 100 * each.delta, unit: "% of the epoch" }),
  eventLane({ track: "deltaSleep", name: "EEG deep", colour: "deep" }),
];

/** A lane's name, where there is room for all of it. */
export const fullName = ({ name, estimate }) => (estimate ? `${name} (estimate)` : name);
