package org.wispsleep.analysis;

import org.jspecify.annotations.Nullable;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.posture.Holds;

/**
 * The settable parts of the analysis.
 *
 * @param holds null for each second's own decision
 * @param movementCut the level from which a two-second window counts as movement
 */
public record Rules(@Nullable Holds holds, double movementCut) {
  public static final Rules DEFAULT = new Rules(Holds.DEFAULT, MovementDetector.DEFAULT_CUT);

  public Rules unsmoothed() {
    return new Rules(null, movementCut);
  }
}
