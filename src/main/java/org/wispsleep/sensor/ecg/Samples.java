package org.wispsleep.sensor.ecg;

import java.util.Arrays;
import org.wispsleep.signal.Statistics;

/** Peaks, medians and places in arrays. A range may reach past either end. */
final class Samples {
  private static final int LOBES = 5;

  private Samples() {}

  /** The place of the highest value, or of the lowest if the sign is -1. */
  static int highest(double[] values, int from, int to, int sign) {
    int best = Math.max(0, from);
    for (int i = best + 1; i < Math.min(to, values.length); i++) {
      if (sign * values[i] > sign * values[best]) {
        best = i;
      }
    }
    return best;
  }

  /** How far from a peak's sample the parabola through it turns; 0 if it is no peak. */
  static double shift(double[] values, int peak) {
    if (peak == 0 || peak == values.length - 1) {
      return 0;
    }
    double before = values[peak - 1] - values[peak];
    double after = values[peak + 1] - values[peak];
    return before * after < 0 || before + after == 0 ? 0 : (before - after) / (before + after) / 2;
  }

  /**
   * The value there, by Lanczos interpolation. The parabola's own height depends on where the
   * samples fall, which a steady pulse turns into a rhythm.
   */
  static double height(double[] values, int peak) {
    double shift = shift(values, peak);
    if (shift == 0 || peak < LOBES || peak + LOBES >= values.length) {
      return values[peak];
    }
    double sum = 0;
    double weights = 0;
    for (int i = -LOBES; i <= LOBES; i++) {
      double x = Math.PI * (i - shift);
      double weight = Math.abs(i - shift) < LOBES ? Math.sin(x) * Math.sin(x / LOBES) / (x * x) : 0;
      sum += weight * values[peak + i];
      weights += weight;
    }
    return sum / weights;
  }

  /** The median of the numbers within reach of a place; NaN if there are none. */
  static double median(double[] values, int centre, int reach) {
    int from = Math.max(0, centre - reach);
    int to = Math.min(values.length, centre + reach + 1);
    return Statistics.nearestRank(Statistics.sorted(Arrays.copyOfRange(values, from, to)), 0.5);
  }

  /** The place of the first of some rising times that is not before another. */
  static int place(double[] times, long time) {
    int found = Arrays.binarySearch(times, (double) time);
    return found < 0 ? -found - 1 : found;
  }
}
