package org.wispsleep.simulator.elastic;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Posture;

/**
 * A person, and where on the bed they come to lie.
 *
 * @param roll how far they move towards the side that they turn onto; 0 for someone whom a carer
 *     turns on the spot
 */
public record Sleeper(Body body, double kg, double roll) {
  /** The standard deviations of where a lie is, and of its angle in degrees. */
  private static final double ACROSS = 5;

  private static final double ALONG = 4;
  private static final double ASKEW = 3;

  /** Feet on the floor carry the rest of someone who sits. */
  private static final double SEATED = 0.8;

  /** Someone of 50 to 100 kg with a body of our own model, who rolls over. */
  public static Sleeper random(SplittableRandom random) {
    return new Sleeper(
        new SimpleBody(random), random.nextDouble(50, 100), random.nextDouble(6, 16));
  }

  /** Their weight in a posture, each time in another place and pose. Sitting is on an edge. */
  public Weight lie(Posture posture, SplittableRandom random) {
    if (!posture.inBed()) {
      return Weight.NONE;
    }
    if (posture == Posture.SITTING) {
      double side = random.nextBoolean() ? 1 : -1;
      return Weight.oval(
          side * random.nextDouble(22, 30), random.nextDouble(-25, 10), 14, 17, SEATED * kg);
    }
    double rolled = posture == Posture.LEFT ? roll : posture == Posture.RIGHT ? -roll : 0;
    Weight pose = body.pose(posture, random).weighing(kg).turned(ASKEW * random.nextGaussian());
    return pose.moved(
        rolled + ACROSS * random.nextGaussian() - pose.centre().x(), ALONG * random.nextGaussian());
  }
}
