package org.wispsleep.sensor.pressure;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wispsleep.signal.Statistics;
import org.wispsleep.timeline.Posture;

/** The constants of one mat in its own unit, as the user gave them or as its recording shows. */
final class Calibration {
  /** A cell, or the mat, is loaded from this share of what a body usually adds to it. */
  private static final double LOADED = 0.3;

  /** Walsh et al. 2017 put movement at 4, over a background below 1. */
  private static final double OVER_BACKGROUND = 4;

  /** On a mat with no noise, a movement changes at least this share of the load in a sample. */
  private static final double LEAST_MOVEMENT = 0.005;

  private static final double OVER_NOISE = 4;

  /** In standard errors of a correlation. */
  private static final double BEYOND_CHANCE = 3;

  private final double[] loaded;
  private final double movement;
  private final double body;
  private final boolean given;
  private final double leastOccupied;
  private final Posture otherwise;

  Calibration(Survey survey, Grid grid, OptionalDouble givenLoaded, OptionalDouble givenMovement) {
    double[] light = survey.lightest();
    double[] usual = survey.usual();
    boolean seenEmpty = isEmpty(light, usual, grid, survey.noise());
    double[] unloaded = new double[light.length];
    double offset = Statistics.quantile(light, 0.1);
    Arrays.setAll(unloaded, i -> seenEmpty && !Double.isNaN(light[i]) ? light[i] : offset);
    double[] added = MathArrays.ebeSubtract(usual, unloaded);
    double heavy = Math.max(Statistics.quantile(added, 0.9), Double.MIN_NORMAL);
    body = Math.max(0, Statistics.mean(added));
    given = givenLoaded.isPresent();
    loaded = Arrays.stream(unloaded).map(x -> givenLoaded.orElse(x + LOADED * heavy)).toArray();
    leastOccupied = seenEmpty ? Statistics.mean(light) + LOADED * body : Double.NEGATIVE_INFINITY;
    otherwise = seenEmpty ? Posture.LYING : judge(usual, grid, survey.noise());
    double found =
        Math.max(OVER_BACKGROUND * survey.background(leastOccupied), LEAST_MOVEMENT * body);
    movement = givenMovement.orElse(found > 0 ? found : 1);
  }

  /** The reading from which each cell is loaded; 500 in the paper. */
  double[] loaded() {
    return loaded;
  }

  /** The temporal measure above which the body moves; 4 in the paper. */
  double movement() {
    return movement;
  }

  /** What a body adds to the mean reading. */
  double body() {
    return body;
  }

  /** Lying, empty, or unknown where the recording cannot tell them apart. */
  Posture presence(double[] frame) {
    if (given) {
      return Statistics.max(MathArrays.ebeSubtract(frame, loaded)) >= 0
          ? Posture.LYING
          : Posture.EMPTY;
    }
    return Statistics.mean(frame) < leastOccupied ? Posture.EMPTY : otherwise;
  }

  /**
   * Whether the lightest frame is the empty bed. Getting in only adds load, and unevenly; a turn
   * also takes some away, and drift is the same everywhere.
   */
  private static boolean isEmpty(double[] light, double[] usual, Grid grid, double noise) {
    double[] added = MathArrays.ebeSubtract(usual, light);
    double rise = Statistics.mean(added);
    double taken =
        Statistics.mean(Arrays.stream(added).map(x -> Math.min(rise, Math.max(0, -x))).toArray());
    double own = Statistics.mean(light) - Statistics.quantile(light, 0.1);
    return rise > OVER_NOISE * noise
        && taken < 0.1 * rise
        && (rise > 2 * own
            || (Statistics.deviation(added) > 0.3 * rise
                && judge(light, grid, noise) != Posture.LYING));
  }

  /** Judges a frame alone. A body loads neighbouring cells alike; their own offsets do not. */
  private static Posture judge(double[] frame, Grid grid, double noise) {
    if (grid.cells() == 1) {
      return Posture.UNKNOWN;
    }
    double low = Statistics.quantile(frame, 0.1);
    double high = Statistics.quantile(frame, 0.9);
    if (high - low <= OVER_NOISE * noise) {
      return Posture.EMPTY;
    }
    double[] clipped = Arrays.stream(frame).map(x -> Math.max(low, Math.min(high, x))).toArray();
    double step = Math.min(step(clipped, 1, grid), step(clipped, grid.columns(), grid));
    double correlation = 1 - Math.pow(step / Statistics.deviation(clipped), 2) / 2;
    boolean smooth = correlation > BEYOND_CHANCE / Math.sqrt(frame.length);
    return smooth || high - low > 2 * Math.abs(low) ? Posture.LYING : Posture.UNKNOWN;
  }

  /** The root mean square difference between neighbours across, or along, the mat. */
  private static double step(double[] frame, int apart, Grid grid) {
    return Math.sqrt(
        IntStream.range(apart, frame.length)
            .filter(cell -> apart == grid.columns() || cell % grid.columns() > 0)
            .mapToDouble(cell -> Math.pow(frame[cell] - frame[cell - apart], 2))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.POSITIVE_INFINITY));
  }
}
