package org.wispsleep.posture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.wispsleep.timeline.Interval;

/** Finds the long stretches in which reads fit no trained posture. */
final class MisfitWatch {
  /** An odd way of lying passes; a tag that has moved stays. */
  private static final int SECONDS_TO_ENTER = 600;

  private static final int SECONDS_TO_LEAVE = 60;

  /** How many seconds one second to the contrary takes off a count. */
  private static final int SETBACK = 3;

  private final Deque<Interval> past = new ArrayDeque<>();
  private boolean misfit;
  private long since;
  private int count;
  private long countStart;

  /** Takes a still second. */
  void accept(long time, boolean fits) {
    if (fits != misfit) {
      count = Math.max(0, count - SETBACK);
      return;
    }
    if (count++ == 0) {
      countStart = time;
    }
    if (count < (misfit ? SECONDS_TO_LEAVE : SECONDS_TO_ENTER)) {
      return;
    }
    pause(countStart);
    misfit = !misfit;
    since = countStart;
  }

  /** Notes that the data stops at a time. */
  void pause(long end) {
    if (misfit && end > since) {
      past.add(new Interval(since, end));
    }
    count = 0;
  }

  /** Notes that the data goes on at a time, with the verdict as it was. */
  void resume(long start) {
    since = start;
  }

  boolean misfit() {
    return misfit;
  }

  /** When the present verdict began. */
  long since() {
    return since;
  }

  List<Interval> past() {
    return List.copyOf(past);
  }

  void forgetPast() {
    past.clear();
  }
}
