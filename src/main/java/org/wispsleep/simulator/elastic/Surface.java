package org.wispsleep.simulator.elastic;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.wispsleep.error.UserException;
import org.wispsleep.wisp.Place;

/** A single mattress, 90 by 200 cm, whose dents add up. */
public final class Surface {
  private static final double HALF_WIDTH = 45;
  private static final double HALF_LENGTH = 100;

  /** No weight presses on a smaller patch, which keeps the slope beside it finite. */
  private static final double CONTACT = 4;

  private static final List<Place> PAPERS_PLACES = List.of(Place.LEFT, Place.FOOT, Place.RIGHT);

  private final Dent dent;
  private final Edges edges;
  private final double spread;
  private final double slopePerKg;

  /** The shape of the dent around one point of weight. */
  public enum Dent {
    /** Its depth falls by the same share with each step, as in a thin layer of foam. */
    EXPONENTIAL,
    /** It reaches far, as in a deep elastic block. */
    POWER_LAW,
    /** That of a taut sheet on springs. */
    MEMBRANE,
    /** It is round at the bottom and ends soon, as with pocket springs. */
    BELL,
    /** That of a stiff layer on springs, which rises a little around it. */
    PLATE;

    /** The fall towards the weight, at a distance in spreads. */
    double fall(double u) {
      return switch (this) {
        case EXPONENTIAL -> StrictMath.exp(-u);
        case POWER_LAW -> u / ((1 + u * u) * Math.sqrt(1 + u * u));
        // The Bessel function K1, joined from its forms for near and for far.
        case MEMBRANE -> StrictMath.exp(-u) * Math.sqrt(1 + Math.PI * u / 2) / u;
        case BELL -> u * StrictMath.exp(-u * u / 2);
        case PLATE -> StrictMath.exp(-u / Math.sqrt(2)) * StrictMath.sin(u / Math.sqrt(2));
      };
    }
  }

  /** What the mattress does at its edges. Each is modelled by mirror images of the weight. */
  public enum Edges {
    /** It behaves as if it went on. */
    NONE(0),
    /** A firm border keeps them at their height. */
    HELD(-1),
    /** Nothing holds them up, so they sink with what is beside them. */
    FREE(0.7);

    private final double image;

    Edges(double image) {
      this.image = image;
    }
  }

  /**
   * Makes a mattress.
   *
   * @param spread how far a dent reaches
   * @param softness the mean slope, in degrees, at the paper's three places while someone of 70 kg
   *     lies on their back in the middle
   */
  public Surface(Dent dent, Edges edges, double spread, double softness) {
    if (!(spread >= 5 && spread <= 100 && softness > 0 && softness <= 45)) {
      throw UserException.invalid(
          "a simulated mattress needs a spread of 5 to 100 cm and a softness of up to 45 degrees,"
              + " not "
              + spread
              + " and "
              + softness);
    }
    this.dent = dent;
    this.edges = edges;
    this.spread = spread;
    double mean =
        PAPERS_PLACES.stream()
            .map(place -> unscaled(place.x(), place.y(), SimpleBody.USUAL))
            .mapToDouble(slope -> StrictMath.hypot(slope.x(), slope.y()))
            .average()
            .orElseThrow();
    this.slopePerKg = StrictMath.tan(Math.toRadians(softness)) / mean;
  }

  /** A mattress of some shape and edges, with a spread of 12 to 40 cm and a softness of 5 to 11. */
  public static Surface random(Dent dent, Edges edges, SplittableRandom random) {
    return new Surface(dent, edges, random.nextDouble(12, 40), random.nextDouble(5, 11));
  }

  /** The same, of any shape and edges. */
  public static Surface random(SplittableRandom random) {
    return random(
        Dent.values()[random.nextInt(Dent.values().length)],
        Edges.values()[random.nextInt(Edges.values().length)],
        random);
  }

  public Slope slope(double x, double y, Weight weight) {
    return unscaled(x, y, weight).times(slopePerKg);
  }

  private Slope unscaled(double x, double y, Weight weight) {
    double[] sum = new double[2];
    int reach = edges == Edges.NONE ? 0 : 1;
    for (Weight.Point point : weight.points()) {
      for (int across = -reach; across <= reach; across++) {
        for (int along = -reach; along <= reach; along++) {
          double towardsX = imageOf(point.x(), across, HALF_WIDTH) - x;
          double towardsY = imageOf(point.y(), along, HALF_LENGTH) - y;
          double distance =
              Math.sqrt(towardsX * towardsX + towardsY * towardsY + CONTACT * CONTACT);
          double kg = point.kg() * (across == 0 ? 1 : edges.image) * (along == 0 ? 1 : edges.image);
          double fall = kg * dent.fall(distance / spread) / distance;
          sum[0] += fall * towardsX;
          sum[1] += fall * towardsY;
        }
      }
    }
    return new Slope(sum[0], sum[1]);
  }

  /** A place itself, or its mirror image beyond one edge. What hangs over presses on the edge. */
  private static double imageOf(double place, int side, double edge) {
    double onBed = Math.max(-edge, Math.min(edge, place));
    return side == 0 ? onBed : 2 * side * edge - onBed;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s, edges %s, spread %.0f cm", dent, edges, spread);
  }
}
