package org.wispsleep.sleep.stages;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wispsleep.signal.Statistics;
import org.wispsleep.sleep.SleepFeatures;

/** A value for each 30 s epoch of a stay. A missing one is NaN, and is left out of every mean. */
final class Series {
  static final double EPOCHS_A_MINUTE = 2;

  /** The most interquartile ranges that a standardised value lies from the median. */
  private static final double FARTHEST = 4;

  private final double[] values;

  Series(double[] values) {
    this.values = values;
  }

  static Series of(int size, IntToDoubleFunction value) {
    return new Series(IntStream.range(0, size).mapToDouble(value).toArray());
  }

  int size() {
    return values.length;
  }

  double at(int epoch) {
    return values[epoch];
  }

  Series map(DoubleUnaryOperator function) {
    return of(size(), i -> function.applyAsDouble(values[i]));
  }

  Series minus(Series other) {
    return of(size(), i -> values[i] - other.values[i]);
  }

  /** The change over some epochs. */
  Series steps(int epochs) {
    return of(size(), i -> i < epochs ? Double.NaN : values[i] - values[i - epochs]);
  }

  /** How many epochs one reading fills: the lower quartile of the runs of equal values. */
  int epochsAReading() {
    Series runs = steps(1).map(step -> step == 0 ? 0 : 1).sinceAbove(0);
    IntPredicate ends = i -> !Double.isNaN(values[i]) && (i + 1 == size() || runs.at(i + 1) == 0);
    double minutes = of(size(), i -> ends.test(i) ? runs.at(i) : Double.NaN).quantile(0.25);
    return Double.isNaN(minutes) ? 1 : 1 + (int) (minutes * EPOCHS_A_MINUTE);
  }

  /** A Gaussian mean with this standard deviation. */
  Series around(double minutes) {
    double deviation = minutes * EPOCHS_A_MINUTE;
    return new Series(
        SleepFeatures.smooth(
            values, 3 * deviation, k -> Math.exp(-Math.pow(k / deviation, 2) / 2)));
  }

  /** An exponential mean of what came before, with this time constant. */
  Series before(double minutes) {
    return reversed().after(minutes).reversed();
  }

  /** An exponential mean of what follows, with this time constant. */
  Series after(double minutes) {
    double constant = minutes * EPOCHS_A_MINUTE;
    return new Series(
        SleepFeatures.smooth(values, 5 * constant, k -> k < 0 ? 0 : Math.exp(-k / constant)));
  }

  /** A running median that reaches this far to each side. */
  Series median(double minutes) {
    int reach = (int) (minutes * EPOCHS_A_MINUTE);
    return of(
        size(),
        i ->
            new Series(
                    Arrays.copyOfRange(
                        values, Math.max(0, i - reach), Math.min(size(), i + reach + 1)))
                .quantile(0.5));
  }

  /** Interquartile ranges from the median. */
  Series standardised() {
    double[] sorted = Statistics.sorted(values);
    double median = Statistics.nearestRank(sorted, 0.5);
    double range =
        Math.max(1e-9, Statistics.nearestRank(sorted, 0.75) - Statistics.nearestRank(sorted, 0.25));
    return map(value -> Math.max(-FARTHEST, Math.min(FARTHEST, (value - median) / range)));
  }

  /** From -1 for the stay's lowest to 1 for its highest. Equal values share a rank. */
  Series ranks() {
    double[] sorted = Statistics.sorted(values);
    return map(
        value ->
            Double.isNaN(value)
                ? value
                : (double) (below(sorted, value) + below(sorted, Math.nextUp(value)))
                        / sorted.length
                    - 1);
  }

  /** The minutes since a value was last above a limit, or else since the stay began. */
  Series sinceAbove(double limit) {
    double[] minutes = new double[size()];
    int epochs = 0;
    for (int i = 0; i < minutes.length; i++) {
      epochs = values[i] > limit ? 0 : epochs + 1;
      minutes[i] = epochs / EPOCHS_A_MINUTE;
    }
    return new Series(minutes);
  }

  /** The minutes until a value is next above a limit, or else until the stay ends. */
  Series untilAbove(double limit) {
    return reversed().sinceAbove(limit).reversed();
  }

  /** The minutes so far in which the value was below a limit. */
  Series timeBelow(double limit) {
    double[] minutes = map(value -> value < limit ? 1 / EPOCHS_A_MINUTE : 0).values;
    Arrays.parallelPrefix(minutes, Double::sum);
    return new Series(minutes);
  }

  double quantile(double share) {
    return Statistics.nearestRank(Statistics.sorted(values), share);
  }

  private static int below(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Series reversed() {
    return of(size(), i -> values[size() - 1 - i]);
  }
}
