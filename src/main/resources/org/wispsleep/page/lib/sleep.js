/** How the states of sleep are named, in the order of their rows. */

export const SLEEP = { wake: { name: "Awake" }, sleep: { name: "Asleep" }, unknown: { name: "Not known" } };

export const STAGES = { wake: { name: "Awake" }, rem: { name: "REM" }, light: { name: "Light" }, deep: { name: "Deep" }, unknown: { name: "Not known" } };

export const PHASES = { wake: { name: "awake" }, active: { name: "active" }, quiet: { name: "quiet" }, unknown: { name: "not known" } };

export const ESTIMATE = "Sleep is an estimate. It has not been checked against a sleep laboratory on a bed like this.";
