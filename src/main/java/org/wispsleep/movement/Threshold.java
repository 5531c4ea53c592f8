package org.wispsleep.movement;

import java.util.List;

/**
 * The most that one tag changes between two samples while the bed is still.
 *
 * @param limits in counts, for each axis
 */
public record Threshold(int tag, List<Double> limits) {
  public Threshold {
    if (!limits.stream().allMatch(limit -> limit > 0)) {
      throw new IllegalArgumentException("the movement limits of tag " + tag + " are not positive");
    }
  }
}
