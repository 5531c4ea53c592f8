package org.wispsleep.simulator.mattress;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.RotationOrder;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.wispsleep.simulator.elastic.Slope;

/**
 * An accelerometer that is taped on facing any way, and not quite flat. Its axes are right-handed.
 */
final class TapedTag {
  private static final double CROOKED = Math.toRadians(15);
  private static final double TIPPED = Math.toRadians(25);

  private final double[] zero = new double[3];
  private final double[] countsPerG = new double[3];
  private final Rotation taped;

  TapedTag(SplittableRandom random) {
    for (int axis = 0; axis < 3; axis++) {
      zero[axis] = random.nextDouble(497, 527);
      countsPerG[axis] = random.nextDouble(89, 102);
    }
    taped =
        new Rotation(
            RotationOrder.ZXY,
            RotationConvention.FRAME_TRANSFORM,
            random.nextDouble(2 * Math.PI),
            random.nextDouble(-CROOKED, CROOKED),
            random.nextDouble(-CROOKED, CROOKED));
  }

  /**
   * The noiseless X, Y and Z.
   *
   * @param raised the degrees by which the part of the bed under the tag is raised
   */
  double[] counts(Slope slope, double raised, boolean loose) {
    double angle = Math.toRadians(raised);
    Vector3D up = new Vector3D(0, StrictMath.sin(angle), StrictMath.cos(angle));
    up = new Rotation(new Vector3D(slope.x(), slope.y(), 1), Vector3D.PLUS_K).applyTo(up);
    up = taped.applyTo(up);
    if (loose) {
      up = new Rotation(Vector3D.PLUS_I, TIPPED, RotationConvention.FRAME_TRANSFORM).applyTo(up);
    }
    double[] counts = up.toArray();
    Arrays.setAll(counts, axis -> zero[axis] + countsPerG[axis] * counts[axis]);
    return counts;
  }
}
