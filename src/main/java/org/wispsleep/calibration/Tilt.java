package org.wispsleep.calibration;

/**
 * Gravity as a tag feels it, or a change in that, scaled so that a length of 1 is a degree.
 *
 * @param variance what noise adds to each axis
 */
record Tilt(double x, double y, double z, double variance) {
  /** The change from another tilt to this one. */
  Tilt minus(Tilt other) {
    return new Tilt(x - other.x, y - other.y, z - other.z, variance + other.variance);
  }

  /** Its size, less what noise alone would give. */
  double degrees() {
    return Math.sqrt(Math.max(0, dot(this) - 3 * variance));
  }

  /** Whether it is over some degrees, and far beyond its noise. */
  boolean clearlyExceeds(double least) {
    return dot(this) > Math.max(least * least, 36 * variance);
  }

  /** What is left after taking away up to a share of another change. */
  Tilt without(Tilt other, double most) {
    double share = Math.max(0, Math.min(most, dot(other) / Math.max(1e-9, other.dot(other))));
    return new Tilt(x - share * other.x, y - share * other.y, z - share * other.z, variance);
  }

  /** A share of the way to another tilt. */
  Tilt towards(Tilt other, double share) {
    return new Tilt(
        x + share * (other.x - x), y + share * (other.y - y), z + share * (other.z - z), variance);
  }

  private double dot(Tilt other) {
    return x * other.x + y * other.y + z * other.z;
  }
}
