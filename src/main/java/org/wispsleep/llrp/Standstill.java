package org.wispsleep.llrp;

/**
 * Notices a reader's clock that stands still, as one does that stamps every read 0, or crawls, as
 * one seems to that counts milliseconds for microseconds. No offset could correct those.
 */
final class Standstill {
  private static final long BETWEEN_LOOKS = 1_000;

  /** A clock that runs has moved further than this between two looks, even behind a backlog. */
  private static final long CRAWL = 10;

  /** More than one, since the first report after a stall of the network is close to the last. */
  private static final int LOOKS = 3;

  private long lookedAt = Long.MIN_VALUE;
  private long stampThen;
  private int stillLooks;

  /** Takes a report's stamp and arrival, in milliseconds, and tells whether the clock stands. */
  boolean observe(long stamp, long ticks) {
    if (lookedAt != Long.MIN_VALUE && Math.abs(stamp - stampThen) > CRAWL) {
      stillLooks = 0;
    } else if (lookedAt != Long.MIN_VALUE && ticks >= lookedAt + BETWEEN_LOOKS) {
      stillLooks = Math.min(LOOKS, stillLooks + 1);
    }
    if (ticks >= lookedAt + BETWEEN_LOOKS) {
      lookedAt = ticks;
      stampThen = stamp;
    }
    return stillLooks == LOOKS;
  }
}
