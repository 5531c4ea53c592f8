/** Reaches a person who is lying down: notes, speech, and a screen that stays on. */

/** In hertz. */
const TUNES = { move: [523, 659, 784], hold: [440], trouble: [330, 262, 330, 262], done: [523, 659, 784, 1047] };

// Browsers load their voices at the first asking, too late for a first cue that asked.
window.speechSynthesis?.getVoices();

/** Browsers only offer the lock over HTTPS or on loopback, and drop it while the page is hidden. */
function keepAwake(signal) {
  async function lock() {
    const held = await navigator.wakeLock?.request("screen").catch(() => null);
    if (signal.aborted) held?.release();
    else signal.addEventListener("abort", () => held?.release());
  }
  lock();
  document.addEventListener("visibilitychange", () => document.hidden || lock(), { signal });
}

/**
 * Must be called from a click, or the browser stays silent.
 * @returns {(tune: keyof TUNES, words: string) => void}
 */
export function cues(signal) {
  const audio = new AudioContext();
  keepAwake(signal);
  signal.addEventListener("abort", () => setTimeout(() => audio.close(), 2000));
  return (tune, words) => {
    if (signal.aborted) return;
    TUNES[tune].forEach((frequency, i) => {
      const at = audio.currentTime + 0.22 * i;
      const note = new OscillatorNode(audio, { frequency });
      const volume = new GainNode(audio, { gain: 0 });
      volume.gain.setValueAtTime(0, at).linearRampToValueAtTime(0.35, at + 0.02).exponentialRampToValueAtTime(0.001, at + 0.7);
      note.connect(volume).connect(audio.destination);
      note.start(at);
      note.stop(at + 0.7);
    });
    // Only a voice on the device, so that nothing leaves it.
    const voice = window.speechSynthesis?.getVoices().find((each) => each.localService && each.lang.startsWith("en"));
    if (voice) {
      speechSynthesis.cancel();
      speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(words), { voice }));
    }
  };
}
