package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Joins movements that come close together into restless periods. */
public final class Restlessness {
  /** The longest pause within a period, and the length from which one movement is a period. */
  private static final long MINUTE = 60_000;

  private static final int LEAST_MOVEMENTS = 3;

  private Restlessness() {}

  /** The timeline with its restless track, if it has movements to make one from. */
  public static Timeline addTo(Timeline timeline) {
    return timeline.has(Track.MOVEMENTS)
        ? timeline.with(Track.RESTLESS, periods(timeline.movements()))
        : timeline;
  }

  private static List<Interval> periods(List<Movement> movements) {
    List<Interval> periods = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= movements.size(); next++) {
      Movement last = movements.get(next - 1);
      if (next == movements.size() || movements.get(next).start() - last.end() > MINUTE) {
        List<Movement> group = movements.subList(first, next);
        if (group.size() >= LEAST_MOVEMENTS
            || group.stream().anyMatch(one -> one.millis() >= MINUTE)) {
          periods.add(new Interval(group.get(0).start(), last.end()));
        }
        first = next;
      }
    }
    return periods;
  }
}
