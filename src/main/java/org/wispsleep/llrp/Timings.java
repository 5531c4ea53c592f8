package org.wispsleep.llrp;

/**
 * A link's waits, in milliseconds.
 *
 * @param reply for a connection to open, and for the answer to a request
 * @param keepalive between the keepalives that the reader is asked for
 * @param dead of silence, after which the link is given up
 * @param firstRetry before the first retry; it doubles up to {@code lastRetry}
 * @param close for the reader to stop cleanly
 * @param warning for which a passing trouble, such as an overflow, stays in the status
 */
record Timings(
    int reply, int keepalive, int dead, int firstRetry, int lastRetry, int close, int warning) {
  static final Timings DEFAULT = new Timings(5_000, 5_000, 15_000, 500, 10_000, 1_800, 600_000);

  /** Milliseconds on a clock that never steps. */
  static long ticks() {
    return System.nanoTime() / 1_000_000;
  }
}
