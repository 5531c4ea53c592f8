package org.wispsleep.alerting;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.LiveState;

/**
 * An unbroken time in which a bed's state has been unknown.
 *
 * @param silentSince when its tags fell silent; null if they are being read
 * @param seen when it was last seen to go on
 */
record Outage(long since, @Nullable Long silentSince, long seen) {
  /** A longer stop of the service begins a new outage. */
  private static final long LONGEST_BRIDGED = Duration.ofMinutes(15).toMillis();

  static Outage beginning(LiveState state, long now) {
    boolean silent = state.reason() == LiveState.Reason.SILENT;
    return new Outage(
        silent ? Math.min(now, state.since()) : now, silent ? state.since() : null, now);
  }

  boolean lastsUntil(long now) {
    return now - seen <= LONGEST_BRIDGED;
  }

  /**
   * The outage after seeing that it goes on. It goes back with a clock that is set back.
   *
   * @param justStarted whether it is too soon after a start to know if the tags are silent
   */
  Outage after(LiveState state, long now, boolean justStarted) {
    long step = Math.max(0, seen - now);
    Long silent = justStarted && state.reason() == LiveState.Reason.STARTING ? silentSince : null;
    return new Outage(
        since - step,
        state.reason() == LiveState.Reason.SILENT ? Long.valueOf(state.since()) : silent,
        now);
  }

  Outage countedFrom(long time) {
    return new Outage(time, silentSince, seen);
  }
}
