/** What Trends follows from night to night. */
import { duration } from "../lib/time.js";
import { percent } from "../lib/widgets.js";

/**
 * `value` is given a night's summary. A figure that no night has is left out, and one that is `meanOnly` has no column.
 * @type {{name: string, colour: string, value: (night: object) => number | undefined, text: (value: number) => string, meanOnly?: boolean}[]}
 */
export const FIGURES = [
  { name: "In bed", colour: "accent", value: (night) => night.timeInBedSeconds, text: duration },
  { name: "Asleep (estimate)", colour: "sleep", value: (night) => night.sleep?.totalSleepSeconds, text: duration },
  { name: "Sleep on the back", colour: "supine", value: (night) => night.sleep?.supineShare, text: percent, meanOnly: true },
  { name: "On the back", colour: "supine", value: (night) => (night.postureSeconds?.supine ?? 0) / night.timeInBedSeconds, text: percent },
  { name: "Bed exits", colour: "movement", value: (night) => night.bedExits, text: (value) => `${+value.toFixed(1)}` },
  { name: "Snores a minute", colour: "right", value: (night) => night.snoring?.perMinute, text: (value) => value.toFixed(1), meanOnly: true },
  { name: "Restless", colour: "restless", value: (night) => night.restlessSeconds, text: duration },
];
