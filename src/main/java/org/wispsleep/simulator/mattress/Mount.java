package org.wispsleep.simulator.mattress;

import java.util.SplittableRandom;

/** One accelerometer and the angles at which it is taped on: turns a tilt into 10-bit counts. */
final class Mount {
  private final double[] zero = new double[3];
  private final double[] countsPerG = new double[3];
  private final double roll;
  private final double pitch;
  private final double yaw;

  /** The tag keeps its offsets and gains however often it is remounted. */
  Mount(long seed, int tagIndex, int remounts) {
    SplittableRandom chip = Dice.of("chip", seed, tagIndex);
    for (int axis = 0; axis < 3; axis++) {
      zero[axis] = chip.nextDouble(497, 527);
      countsPerG[axis] = chip.nextDouble(89, 102);
    }
    SplittableRandom tape = Dice.of("tape", seed, tagIndex, remounts);
    roll = tape.nextDouble(-35, 35);
    pitch = tape.nextDouble(-20, 20);
    yaw = Math.toRadians(tape.nextDouble(-25, 25));
  }

  /** The noiseless X, Y and Z when the mattress under the tag tilts by these degrees. */
  double[] counts(double inward, double along) {
    double across = Math.toRadians(roll + inward);
    double lengthwise = Math.toRadians(pitch + along);
    double x = StrictMath.sin(lengthwise);
    double y = StrictMath.cos(lengthwise) * StrictMath.sin(across);
    double z = StrictMath.cos(lengthwise) * StrictMath.cos(across);
    return new double[] {
      zero[0] + countsPerG[0] * (x * StrictMath.cos(yaw) - y * StrictMath.sin(yaw)),
      zero[1] + countsPerG[1] * (x * StrictMath.sin(yaw) + y * StrictMath.cos(yaw)),
      zero[2] + countsPerG[2] * z
    };
  }
}
