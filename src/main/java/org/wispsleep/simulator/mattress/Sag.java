package org.wispsleep.simulator.mattress;

import java.util.List;
import java.util.SplittableRandom;
import org.wispsleep.timeline.Posture;

/**
 * How one sleeper tilts the mattress under one tag. Tags take the places of Hoque et al. 2010
 * (figure 6) in turn: the left edge, the foot, the right edge. Tilts are in degrees.
 */
final class Sag {
  /** The postures that are simulated, in the order of the tables below. */
  static final List<Posture> POSTURES =
      List.of(
          Posture.EMPTY,
          Posture.SITTING,
          Posture.SUPINE,
          Posture.PRONE,
          Posture.LEFT,
          Posture.RIGHT);

  static final int SUPINE = POSTURES.indexOf(Posture.SUPINE);
  static final int PRONE = POSTURES.indexOf(Posture.PRONE);

  /** For each place and posture, the tilt towards the middle of the bed. */
  private static final double[][] INWARD = {
    {0, 6, 9, 9, 14, 5}, {0, 1.5, 4, 4, 3.5, 3.5}, {0, 6, 9, 9, 5, 14}
  };

  /** For each place and posture, the tilt along the edge. */
  private static final double[][] ALONG = {
    {0, 4, 0.5, 0.5, 1, 0}, {0, 0, 0, 0, 1.2, -1.2}, {0, -4, -0.5, -0.5, 0, -1}
  };

  /** Standard deviation of a sleeper's own departure from the tables. */
  private static final double BUILD = 0.7;

  /** How far prone lies from supine at an edge; at the foot it is half of this. */
  private static final double PRONE_APART = 2.2;

  private final double[] inward = new double[POSTURES.size()];
  private final double[] along = new double[POSTURES.size()];
  private final int place;

  Sag(long seed, int tagIndex) {
    place = tagIndex % 3;
    double softness = Dice.of("softness", seed).nextDouble(0.85, 1.25);
    SplittableRandom random = Dice.of("sag", seed, tagIndex);
    for (int posture = 1; posture < inward.length; posture++) {
      inward[posture] = softness * INWARD[place][posture] + BUILD * random.nextGaussian();
      along[posture] = softness * ALONG[place][posture] + BUILD * random.nextGaussian();
    }
    double apart = PRONE_APART * softness * (place == 1 ? 0.5 : 1);
    double direction = random.nextDouble(2 * Math.PI);
    inward[PRONE] = inward[SUPINE] + apart * StrictMath.cos(direction);
    along[PRONE] = along[SUPINE] + apart * StrictMath.sin(direction);
  }

  double inward(Posture posture) {
    return inward[POSTURES.indexOf(posture)];
  }

  double along(Posture posture) {
    return along[POSTURES.indexOf(posture)];
  }

  /** How lying further to the left changes the inward tilt here: 1, 0 or -1. */
  int side() {
    return 1 - place;
  }
}
