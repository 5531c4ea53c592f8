package org.wispsleep.posture;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.wispsleep.timeline.Posture;

/** A run of seconds that speak against the posture being held. */
final class Challenge {
  /** A second in a movement counts for this much of a still one. */
  private static final double MOVING_WEIGHT = 1.0 / 3;

  private final Map<Posture, Double> still = new EnumMap<>(Posture.class);
  private final Map<Posture, Double> moving = new EnumMap<>(Posture.class);
  private double seconds;
  private long start;
  private boolean unbroken;

  /**
   * Adds a decision.
   *
   * @param elapsed seconds since the one before; a short gap inside a run counts as part of it
   */
  void advance(long time, Posture decision, long elapsed, boolean inMovement) {
    if (seconds == 0) {
      start = time;
    }
    double length = unbroken ? (double) elapsed : 1;
    (inMovement ? moving : still).merge(decision, length, Double::sum);
    seconds += inMovement ? length * MOVING_WEIGHT : length;
    unbroken = true;
  }

  /** Takes one second off, for a decision that agreed with the held posture. */
  void retreat() {
    unbroken = false;
    if (seconds > 1) {
      seconds--;
    } else {
      clear();
    }
  }

  void clear() {
    if (seconds > 0) {
      still.clear();
      moving.clear();
    }
    seconds = 0;
    unbroken = false;
  }

  boolean begun() {
    return seconds > 0;
  }

  boolean lasted(int needed) {
    return seconds >= needed - 1e-6;
  }

  long start() {
    return start;
  }

  /** The decision of most still seconds, or failing those, of most seconds in movement. */
  Posture favourite() {
    return Collections.max(
            (still.isEmpty() ? moving : still).entrySet(), Map.Entry.comparingByValue())
        .getKey();
  }

  double stillSeconds(Posture posture) {
    return still.getOrDefault(posture, 0.0);
  }
}
