package org.wispsleep.simulator.elastic;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Posture;

/** The ways in which one person's weight rests on a bed. */
public interface Body {
  /** One of their poses in a lying posture, near the middle of the bed, and of any mass. */
  Weight pose(Posture posture, SplittableRandom random);
}
