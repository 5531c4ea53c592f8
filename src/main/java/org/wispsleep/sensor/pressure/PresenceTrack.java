package org.wispsleep.sensor.pressure;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.posture.Holds;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** Joins each second's presence into spans, with the holds and gaps of a posture track. */
final class PresenceTrack {
  private final List<PostureSpan> spans = new ArrayList<>();
  private final long hold;
  private final long longestGap;

  PresenceTrack(boolean smoothed) {
    hold = smoothed ? (long) Holds.DEFAULT.presenceSeconds() * Second.MILLIS : 0;
    longestGap = smoothed ? PostureTracker.LONGEST_GAP : 0;
  }

  void accept(long time, Posture presence) {
    if (!spans.isEmpty() && time - last().end() > longestGap) {
      extend(last().end(), time, Posture.UNKNOWN);
    }
    extend(spans.isEmpty() ? time : last().end(), time + Second.MILLIS, presence);
  }

  List<PostureSpan> spans() {
    return List.copyOf(spans);
  }

  private void extend(long start, long end, Posture presence) {
    int size = spans.size();
    if (size >= 2
        && last().millis() < hold
        && spans.get(size - 2).posture() == presence
        && presence != Posture.UNKNOWN) {
      spans.remove(size - 1);
    }
    boolean same = size > 0 && last().posture() == presence;
    spans.add(
        new PostureSpan(same ? spans.remove(spans.size() - 1).start() : start, end, presence));
  }

  private PostureSpan last() {
    return spans.get(spans.size() - 1);
  }
}
