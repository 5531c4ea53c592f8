package org.wispsleep.movement;

/**
 * How many samples in a stretch of time crossed a threshold.
 *
 * @param onsets the crossings that were not just the way back from a lone spike
 * @param first when the first crossing came; meaningless without one, as is {@code last}
 */
record Crossings(long start, int samples, int crossed, int onsets, long first, long last) {
  static Crossings none(long start) {
    return new Crossings(start, 0, 0, 0, Long.MAX_VALUE, Long.MIN_VALUE);
  }

  /** This stretch and the one after it together. */
  Crossings plus(Crossings next) {
    return new Crossings(
        start,
        samples + next.samples,
        crossed + next.crossed,
        onsets + next.onsets,
        Math.min(first, next.first),
        Math.max(last, next.last));
  }

  double level() {
    return samples == 0 ? 0 : (double) crossed / samples;
  }
}
