package org.wispsleep.simulator.elastic;

/** How a surface slopes at one point: the fall for each centimetre along x and along y. */
public record Slope(double x, double y) {
  public static final Slope LEVEL = new Slope(0, 0);

  public Slope plus(Slope other) {
    return new Slope(x + other.x, y + other.y);
  }

  public Slope minus(Slope other) {
    return new Slope(x - other.x, y - other.y);
  }

  public Slope times(double factor) {
    return new Slope(factor * x, factor * y);
  }

  /** The angle from level. */
  public double degrees() {
    return Math.toDegrees(StrictMath.atan(Math.sqrt(x * x + y * y)));
  }
}
