package org.wispsleep.alerting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Stays;

/**
 * Hides from the rules someone who sits on the empty bed and leaves within a minute. Such a visit
 * must neither raise an alert for leaving nor end one for being away. Not thread-safe.
 */
final class BriefSits {
  private @Nullable LiveState empty;
  private @Nullable LiveState sitting;
  private long satDown;

  /** The states for the rules to see in place of one, in order. */
  List<LiveState> pass(LiveState state, long now) {
    LiveState before = empty;
    LiveState held = sitting;
    if (before != null && state.posture() == Posture.SITTING) {
      satDown = held == null ? now : Math.min(now, satDown);
      if (now - satDown < Stays.BRIEF_SIT) {
        sitting = state;
        return List.of(before);
      }
    }
    sitting = null;
    empty = state.posture().outOfBed() ? state : null;
    // Reads that come late, or in a replay, can hold a long sit that took the host no time.
    boolean brief =
        state.posture().outOfBed()
            && held != null
            && state.since() - held.since() < Stays.BRIEF_SIT;
    return held == null || brief ? List.of(state) : List.of(held, state);
  }
}
