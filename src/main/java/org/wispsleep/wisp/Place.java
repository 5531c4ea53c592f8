package org.wispsleep.wisp;

import java.util.Locale;
import org.wispsleep.Internal;

/**
 * Where a tag lies on top of a single mattress, 5 cm inside its edge. Left and right are those of a
 * sleeper on their back.
 */
@Internal
public enum Place {
  LEFT(40, 10),
  RIGHT(-40, 10),
  FOOT(0, -95),
  LEFT_SHOULDER(40, 50),
  RIGHT_SHOULDER(-40, 50),
  LEFT_HIP(40, 5),
  RIGHT_HIP(-40, 5),
  LEFT_KNEE(40, -40),
  RIGHT_KNEE(-40, -40);

  private final int x;
  private final int y;

  Place(int x, int y) {
    this.x = x;
    this.y = y;
  }

  /** Centimetres from the middle of the bed towards the left. */
  public int x() {
    return x;
  }

  /** Centimetres from the middle of the bed towards the head. */
  public int y() {
    return y;
  }

  /** The name that users write, such as {@code left-hip}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
