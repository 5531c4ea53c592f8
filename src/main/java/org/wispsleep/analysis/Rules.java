package org.wispsleep.analysis;

import org.jspecify.annotations.Nullable;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.posture.Holds;

/**
 * The settable parts of the analysis.
 *
 * @param holds null for each second's own decision
 * @param movementCut the level from which a two-second window counts as movement
 * @param breathing whether to seek breathing in the tags' radio signal
 */
public record Rules(@Nullable Holds holds, double movementCut, boolean breathing) {
  public static final Rules DEFAULT = new Rules(Holds.DEFAULT, MovementDetector.DEFAULT_CUT, false);

  public Rules unsmoothed() {
    return new Rules(null, movementCut, breathing);
  }
}
