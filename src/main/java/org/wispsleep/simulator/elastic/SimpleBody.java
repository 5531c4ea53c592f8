package org.wispsleep.simulator.elastic;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Posture;

/** A body of ovals: head, chest, hips and limbs. It is drawn from no measurements. */
public final class SimpleBody implements Body {
  /** Someone of 70 kg who lies straight on their back. */
  static final Weight USUAL = flat(0.31, 0.34, 24, 9).weighing(70);

  private final double chest;
  private final double hips;
  private final double taller;

  /** A person of some build and height. */
  public SimpleBody(SplittableRandom random) {
    this.chest = random.nextDouble(0.27, 0.35);
    this.hips = 0.65 - chest;
    this.taller = random.nextDouble(0.92, 1.08);
  }

  @Override
  public Weight pose(Posture posture, SplittableRandom random) {
    Weight pose =
        switch (posture) {
          case SUPINE -> flat(chest, hips, random.nextDouble(21, 30), random.nextDouble(6, 18));
          case PRONE ->
              flat(chest + 0.05, hips - 0.05, random.nextDouble(24, 34), random.nextDouble(6, 18));
          case LEFT -> onTheLeft(random);
          case RIGHT -> onTheLeft(random).mirrored();
          default -> throw new IllegalArgumentException(posture + " is no way of lying");
        };
    return new Weight(
        pose.points().stream()
            .map(point -> new Weight.Point(point.x(), taller * point.y(), point.kg()))
            .toList());
  }

  private static Weight flat(double chest, double hips, double arms, double feet) {
    Weight limbs =
        Weight.oval(arms, 30, 4, 24, 0.035)
            .plus(Weight.oval((9 + feet) / 2, -24, 7, 16, 0.06))
            .plus(Weight.oval(feet, -62, 5, 18, 0.045));
    return Weight.oval(0, 74, 7, 8, 0.07)
        .plus(Weight.oval(0, 42, 17, 17, chest))
        .plus(Weight.oval(0, 5, 16, 14, hips))
        .plus(limbs)
        .plus(limbs.mirrored());
  }

  /** The trunk is narrow, and the arms and knees lie in front of it, by how much the body curls. */
  private Weight onTheLeft(SplittableRandom random) {
    double curl = random.nextDouble();
    return Weight.oval(2 + 5 * curl, 73 - 4 * curl, 7, 8, 0.07)
        .plus(Weight.oval(-3, 44, 10, 17, chest - 0.02))
        .plus(Weight.oval(-5 - 3 * curl, 4, 11, 13, hips - 0.02))
        .plus(Weight.oval(random.nextDouble(12, 24), 42, 10, 9, 0.06))
        .plus(Weight.oval(3 + 12 * curl, -24 + 8 * curl, 9, 14, 0.16))
        .plus(Weight.oval(random.nextDouble(-6, 8), -60 + 14 * curl, 7, 15, 0.10));
  }
}
