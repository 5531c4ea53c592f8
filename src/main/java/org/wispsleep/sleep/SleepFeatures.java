package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.wispsleep.signal.Statistics;

/**
 * The features of each epoch of one stay: its movement, the movement around it, and the time in
 * bed. None has the sensor's unit, and all are reckoned in minutes and not in epochs.
 */
public final class SleepFeatures {
  /** The standard deviations of the Gaussian windows over movement, in minutes. */
  private static final double[] WINDOWS = {0.5, 2, 7.5};

  /** How many features there are before any further measures. */
  static final int BASIC = WINDOWS.length + 3;

  /** The time constant of the window over the movement that follows. */
  private static final double AHEAD_MINUTES = 3;

  private static final double SETTLING_MINUTES = 15;
  private static final long USUAL_EPOCH = 30_000;
  private static final double MINUTE = 60_000;

  /** A large movement has the level ln(1 + this). */
  private static final double GAIN = 5;

  private SleepFeatures() {}

  /** A row an epoch. Those with no activity share one, which is all NaN. */
  static double[][] of(Epochs stay, List<String> measures) {
    int group = (int) Math.max(1, Math.round((double) USUAL_EPOCH / stay.length()));
    double minutes = group * stay.length() / MINUTE;
    double[] activity = stay.get(Epochs.ACTIVITY);
    double[] levels = levels(means(activity, group), minutes);
    List<double[]> around = new ArrayList<>();
    for (double window : WINDOWS) {
      double deviation = window / minutes;
      around.add(smooth(levels, 4 * deviation, k -> Math.exp(-Math.pow(k / deviation, 2) / 2)));
    }
    double ahead = AHEAD_MINUTES / minutes;
    around.add(smooth(levels, 8 * ahead, k -> k < 0 ? 0 : Math.exp(-k / ahead)));
    List<double[]> further = new ArrayList<>();
    measures.forEach(name -> further.add(measure(stay, name)));
    double[][] rows = new double[stay.size()][];
    double[] missing = new double[BASIC + measures.size()];
    Arrays.fill(missing, Double.NaN);
    for (int i = 0; i < rows.length; i++) {
      if (Double.isNaN(activity[i])) {
        rows[i] = missing;
        continue;
      }
      rows[i] = new double[missing.length];
      int column = 0;
      rows[i][column++] = levels[i / group];
      for (double[] smoothed : around) {
        rows[i][column++] = smoothed[i / group];
      }
      rows[i][column++] = Math.exp(-i * (stay.length() / MINUTE) / SETTLING_MINUTES);
      for (double[] values : further) {
        rows[i][column++] = values[i];
      }
    }
    return rows;
  }

  /** Rates differ more between people than between sleep and wake, so they lose their median. */
  private static double[] measure(Epochs stay, String name) {
    double[] values = stay.get(name);
    if (!name.equals(Epochs.HEART_RATE) && !name.equals(Epochs.BREATHING_RATE)) {
      return values;
    }
    double median = Statistics.nearestRank(Statistics.sorted(values), 0.5);
    return Arrays.stream(values).map(value -> value - median).toArray();
  }

  /** Activity above the noise, on a logarithmic scale set by the stay's own large movements. */
  public static double[] levels(double[] activity, double minutes) {
    double[] all = Statistics.sorted(activity);
    double floor = noiseFloor(all);
    double[] moving = Arrays.stream(all).map(value -> value - floor).filter(v -> v > 0).toArray();
    // The second term keeps many tiny values from passing for the large movements.
    double large =
        moving.length == 0
            ? 1
            : Math.max(
                Statistics.nearestRank(moving, 0.75), Statistics.nearestRank(all, 0.97) - floor);
    // A movement seldom fills a long epoch, which would otherwise weigh it for all its length.
    double weight = Math.min(1, Math.sqrt(USUAL_EPOCH / MINUTE / minutes));
    return Arrays.stream(activity)
        .map(value -> weight * Math.log1p(GAIN * (Math.max(0, value - floor) / large)))
        .toArray();
  }

  /**
   * About three standard deviations above the mean of stillness. It is 0 if stillness reads 0, or
   * if nothing stands far above it, since that may be movement all the time.
   */
  private static double noiseFloor(double[] sorted) {
    double low = Statistics.nearestRank(sorted, 0.05);
    double quartile = Statistics.nearestRank(sorted, 0.25);
    double floor = quartile + 4 * (quartile - low);
    return low > 0 && Statistics.nearestRank(sorted, 0.995) > 3 * floor ? floor : 0;
  }

  /** The mean of the values that are not missing, each weighed by how many places later it is. */
  public static double[] smooth(double[] values, double farthest, IntToDoubleFunction weight) {
    int reach = (int) Math.ceil(farthest);
    double[] weights = new double[2 * reach + 1];
    Arrays.setAll(weights, k -> weight.applyAsDouble(k - reach));
    double[] smoothed = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double sum = 0;
      double total = 0;
      for (int j = Math.max(0, i - reach); j <= Math.min(values.length - 1, i + reach); j++) {
        if (!Double.isNaN(values[j])) {
          sum += weights[reach + j - i] * values[j];
          total += weights[reach + j - i];
        }
      }
      smoothed[i] = sum / total;
    }
    return smoothed;
  }

  private static double[] means(double[] values, int group) {
    double[] means = new double[(values.length + group - 1) / group];
    Arrays.setAll(
        means,
        i ->
            Statistics.mean(
                Arrays.copyOfRange(values, i * group, Math.min(values.length, (i + 1) * group))));
    return means;
  }
}
