/** Leads a person through the postures, and labels each one while they hold it. */
import { path, post, remove } from "../lib/api.js";
import { button, fill, h } from "../lib/dom.js";
import { pause } from "../lib/live.js";
import { picture } from "../lib/picture.js";
import { postureName } from "../lib/postures.js";
import { meter, notice } from "../lib/widgets.js";
import { cues } from "./cues.js";

const INSTRUCTIONS = {
  empty: "Leave the bed empty",
  sitting: "Sit on the edge of the bed",
  supine: "Lie on your back",
  left: "Lie on your left side",
  prone: "Lie on your front",
  right: "Lie on your right side",
};

/**
 * @param {Element} place where the guide is shown
 * @param {{postures: string[], rounds: number, hold: number, move: number}} plan with times in seconds
 * @param {{element: Element, trouble: {blocks: boolean}}} tags kept up to date by the caller
 * @param {AbortSignal} leaving
 * @returns {Promise<{labels: object[], finished: boolean}>} the labels of the steps that were held to their end
 */
export async function guide(place, user, plan, tags, leaving) {
  const route = path`users/${user.id}/labels`;
  const steps = Array.from({ length: plan.rounds }, () => plan.postures).flat();
  const labels = [];
  const over = new AbortController();
  const cue = cues(over.signal);
  let step = new AbortController(); // Its reason is "skip", "again" or "stop".
  let running = null;

  const [drawing, progress, messages] = [h("div"), h("div", { class: "progress" }), h("div")];
  const [position, title, phase] = [h("p", { class: "muted" }), h("h2", { "aria-live": "assertive" }), h("p", { class: "phase", role: "status" })];
  const timer = h("div", { class: "countdown", role: "timer" });
  const skip = button("Skip", () => step.abort("skip"));
  const again = button("Redo step", () => step.abort("again"));
  const stop = () => {
    over.abort();
    step.abort("stop");
    discard();
  };
  fill(place, h("section", { class: "card guide" },
    position, drawing, title, phase, timer, progress, tags.element, messages,
    h("div", { class: "row" }, again, skip, button("Stop", stop))));
  again.focus({ preventScroll: true });
  leaving.addEventListener("abort", stop, { signal: over.signal });
  addEventListener("pagehide", stop, { signal: over.signal });

  /** A label that was not held to its end would teach the wrong posture. */
  async function discard() {
    const label = running;
    running = null;
    while (label) {
      const error = await remove(`${route}/${label.id}`).then(() => null, (failure) => failure);
      if (!error || error.status < 500) return;
      fill(messages, notice("bad", "The unfinished step’s label is not deleted yet. Keep this page open; trying again."));
      await new Promise((resolve) => setTimeout(resolve, 2000));
    }
  }

  /** @returns {Promise<boolean>} whether it ran to its end, with tags being read throughout */
  async function countDown(text, seconds) {
    phase.textContent = text;
    const end = Date.now() + 1000 * seconds;
    for (let left = seconds; left > 0; left = (end - Date.now()) / 1000) {
      if (step.signal.aborted || tags.trouble.blocks) return false;
      const whole = Math.ceil(left);
      timer.textContent = `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
      fill(progress, meter(1 - left / seconds));
      await pause(200, step.signal);
    }
    return !step.signal.aborted;
  }

  async function take(posture) {
    if (tags.trouble.blocks) {
      [phase.textContent, timer.textContent] = ["Paused until the tags are read", "–:––"];
      cue("trouble", "Paused. The tags are not being read.");
      while (tags.trouble.blocks && !step.signal.aborted) await pause(200, step.signal);
    }
    if (step.signal.aborted) return false;
    cue("move", INSTRUCTIONS[posture]);
    if (!(await countDown(posture === "empty" ? "Get off the bed" : "Get into position", plan.move))) return false;
    running = await post(route, { posture, seconds: plan.hold });
    fill(messages);
    cue("hold", posture === "empty" ? "Recording" : "Keep still");
    if (!(await countDown(posture === "empty" ? "Recording: stay off the bed" : "Recording: keep still", plan.hold))) return false;
    labels.push(running);
    running = null;
    return true;
  }

  for (let index = 0; index < steps.length && !over.signal.aborted; ) {
    const posture = steps[index];
    step = new AbortController();
    position.textContent = `Step ${index + 1} of ${steps.length} · round ${Math.floor(index / plan.postures.length) + 1} of ${plan.rounds}`;
    title.textContent = INSTRUCTIONS[posture];
    fill(drawing, picture(posture, postureName(posture)));
    skip.disabled = posture === "empty" && !labels.length;
    const held = await take(posture).catch((error) => {
      fill(messages, notice("bad", `${error.message} This step starts again.`));
      cue("trouble", "This step starts again.");
      return pause(3000, step.signal);
    });
    await discard();
    if (held || step.signal.reason === "skip") index++;
  }
  const finished = !over.signal.aborted;
  if (finished) cue("done", "Finished. You can get up.");
  over.abort();
  return { labels, finished };
}
