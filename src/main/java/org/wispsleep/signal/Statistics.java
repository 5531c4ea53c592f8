package org.wispsleep.signal;

import java.util.Arrays;

/** Statistics that pass over missing values, which are NaN. Each is NaN when no value is left. */
public final class Statistics {
  private Statistics() {}

  public static double mean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The mean squared distance from the mean. */
  public static double variance(double[] values) {
    double mean = mean(values);
    return mean(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray());
  }

  public static double deviation(double[] values) {
    return Math.sqrt(variance(values));
  }

  public static double max(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).max().orElse(Double.NaN);
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The value that a share of the others lie below, on the line between the two nearest ranks. */
  public static double quantile(double[] values, double share) {
    double[] sorted = sorted(values);
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + (rank - Math.floor(rank)) * (sorted[(int) Math.ceil(rank)] - below);
  }

  /** A quantile that is one of the values, which are {@link #sorted}. A tie goes to the higher. */
  public static double nearestRank(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** The values that are not missing, rising. */
  public static double[] sorted(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
  }
}
