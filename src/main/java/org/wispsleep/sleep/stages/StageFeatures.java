package org.wispsleep.sleep.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.SleepFeatures;

/**
 * The features of each epoch of one stay. Each signal is measured against the rest of the stay, so
 * neither the sensor's unit nor the person's usual rates remain. A feature that is missing is 0.
 */
final class StageFeatures {
  /** Changes whenever a feature does, since a model means nothing with any others. */
  static final int VERSION = 1;

  /** Times count up to here, near the longest scored night, so that no model extrapolates. */
  private static final double LONGEST_MINUTES = 480;

  private static final double SETTLING_MINUTES = 15;
  private static final double FIRST_CYCLE_MINUTES = 80;
  private static final double QUIET_LEVEL = 0.1;
  private static final double LARGE_LEVEL = 0.7;

  /** A change in a rate below this share of it is noise. */
  private static final double LEAST_CHANGE = 0.005;

  /** The usual interquartile range of a rate over a night, as a share of it. */
  private static final double USUAL_RANGE = 0.1;

  private final List<Series> columns = new ArrayList<>();
  private final boolean context;

  private StageFeatures(boolean context) {
    this.context = context;
  }

  /**
   * A row an epoch.
   *
   * @param context whether to describe the epochs around each as well
   */
  static float[][] of(Epochs stay, List<String> signals, boolean context) {
    StageFeatures features = new StageFeatures(context);
    Series minutes = Series.of(stay.size(), i -> i / Series.EPOCHS_A_MINUTE);
    features.add(minutes.map(StageFeatures::elapsed));
    features.add(minutes.map(time -> Math.exp(-time / SETTLING_MINUTES)));
    Series level = new Series(SleepFeatures.levels(stay.get(Epochs.ACTIVITY), 0.5));
    boolean moves = signals.contains(Epochs.ACTIVITY);
    for (String name : signals) {
      switch (name) {
        case Epochs.ACTIVITY -> features.movement(level);
        case Epochs.HEART_RATE, Epochs.BREATHING_RATE ->
            features.rate(relative(new Series(stay.get(name))), i -> moves && level.at(i) > 0);
        default -> features.measure(new Series(stay.get(name)));
      }
    }
    float[][] rows = new float[stay.size()][features.columns.size()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        double value = features.columns.get(j).at(i);
        rows[i][j] = Double.isFinite(value) ? (float) value : 0;
      }
    }
    return rows;
  }

  static int width(List<String> signals, boolean context) {
    Epochs blank = Epochs.of(0, 1, new double[1]);
    for (String name : signals) {
      blank = blank.with(name, new double[1]);
    }
    return of(blank, signals, context)[0].length;
  }

  private void movement(Series level) {
    add(level);
    if (!context) {
      return;
    }
    Stream.of(
            level.around(0.5),
            level.around(2),
            level.around(7.5),
            level.around(20),
            level.before(3),
            level.after(3),
            level.before(12),
            level.after(12))
        .forEach(mean -> add(mean.map(Math::sqrt)));
    for (double limit : new double[] {0, LARGE_LEVEL}) {
      Series since = level.sinceAbove(limit);
      Series until = level.untilAbove(limit);
      addMinutes(since, until, Series.of(level.size(), i -> since.at(i) + until.at(i)));
    }
    add(level.map(Math::signum).around(4));
    Series quiet = level.around(2).timeBelow(QUIET_LEVEL);
    add(quiet.map(StageFeatures::elapsed));
    add(quiet.map(time -> Math.min(1, time / FIRST_CYCLE_MINUTES)));
  }

  /** A rate is lowest and steadiest in deep sleep, and raised and uneven in REM. */
  private void rate(Series rate, IntPredicate moving) {
    Series level = rate.median(2.5);
    // A reading that fills several epochs would otherwise pass for a very steady rate.
    int step = rate.epochsAReading();
    Series change = size(rate.steps(step));
    Series raised = level.minus(level.around(45));
    addStandardised(rate, rate.minus(level));
    add(level.map(share -> inUsualRanges(share)), raised.map(share -> inUsualRanges(share)));
    if (!context) {
      add(change, rate.map(value -> Double.isNaN(value) ? 1 : 0));
      return;
    }
    add(level.ranks());
    addStandardised(rate.around(1), rate.around(4), level.around(5).minus(level.around(45)));
    for (double minutes : new double[] {10, 30, 90}) {
      addStandardised(level.minus(level.around(minutes)));
    }
    Series now = level.around(1);
    for (double minutes : new double[] {4, 15}) {
      addStandardised(now.minus(level.before(minutes)), now.minus(level.after(minutes)));
    }
    addStandardised(level.after(8).minus(level.before(8)));
    addStandardised(change.around(1), change.around(3), change.around(8), change.around(20));
    addStandardised(change.before(6), change.after(6), change.around(4).minus(change.around(40)));

    Series still = Series.of(rate.size(), i -> moving.test(i) ? Double.NaN : rate.at(i));
    Series swings = size(still.around(0.75).minus(still.around(3)));
    for (double minutes : new double[] {2, 6}) {
      Series unevenness = size(still.steps(step)).around(minutes);
      add(unevenness);
      addStandardised(unevenness, swings.around(minutes));
    }
    Series surge = rate.minus(level);
    for (double share : new double[] {0.85, 0.95}) {
      double limit = surge.quantile(share);
      addMinutes(surge.sinceAbove(limit), surge.untilAbove(limit));
    }
  }

  private void measure(Series values) {
    Series standard = values.standardised();
    add(standard);
    if (context) {
      add(standard.around(1.5), standard.around(6), standard.around(3).minus(standard.around(45)));
    }
  }

  /** The logarithm of a rate over its median. A sensor may have standardised the rate already. */
  private static Series relative(Series rate) {
    double median = rate.quantile(0.5);
    return rate.quantile(0) > 0
        ? rate.map(value -> Math.log(value / median))
        : rate.standardised().map(ranges -> ranges * USUAL_RANGE);
  }

  private static double inUsualRanges(double share) {
    return Math.max(-4, Math.min(4, share / USUAL_RANGE));
  }

  /** The logarithm of each change, near 0 for a usual one. */
  private static Series size(Series changes) {
    return changes.map(change -> Math.log((Math.abs(change) + LEAST_CHANGE) / (4 * LEAST_CHANGE)));
  }

  private static double elapsed(double minutes) {
    return 2 * Math.min(1, minutes / LONGEST_MINUTES);
  }

  private void addMinutes(Series... times) {
    Arrays.stream(times).forEach(time -> add(time.map(minutes -> Math.log1p(minutes) / 2)));
  }

  private void addStandardised(Series... more) {
    Arrays.stream(more).forEach(series -> add(series.standardised()));
  }

  private void add(Series... more) {
    columns.addAll(List.of(more));
  }
}
