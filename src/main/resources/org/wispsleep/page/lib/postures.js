/** What each posture is called, and how it is drawn. */

/**
 * `band` is the top and height of a posture's mark in a row of height 1, so that colour is never
 * the only sign. The order is that of a lane's rows.
 * @type {Record<string, {name: string, phrase: string, band: [number, number], away?: boolean}>}
 */
export const POSTURES = {
  empty: { name: "Out of bed", phrase: "out of bed", band: [0.44, 0.12], away: true },
  walking: { name: "Walking", phrase: "walking", band: [0, 0.15], away: true },
  chair: { name: "In a chair", phrase: "in a chair", band: [0.85, 0.15], away: true },
  sitting: { name: "Sitting", phrase: "sitting up", band: [0, 0.3] },
  left: { name: "Left side", phrase: "on the left side", band: [0, 0.62] },
  supine: { name: "Back", phrase: "on the back", band: [0, 1] },
  right: { name: "Right side", phrase: "on the right side", band: [0.38, 0.62] },
  prone: { name: "Front", phrase: "on the front", band: [0.28, 0.44] },
  lying: { name: "Lying", phrase: "lying down", band: [0.1, 0.8] },
  unknown: { name: "No data", phrase: "unknown", band: [0.88, 0.12], away: true },
};

/** Those of a mattress, in the order that training takes them. */
export const TRAINED = ["empty", "sitting", "supine", "left", "prone", "right"];

export const postureName = (posture) => POSTURES[posture]?.name ?? posture;

export const colour = (name) => `var(--${name}, var(--muted))`;
