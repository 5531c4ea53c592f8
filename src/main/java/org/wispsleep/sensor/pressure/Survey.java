package org.wispsleep.sensor.pressure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.signal.Statistics;
import org.wispsleep.wisp.Second;

/** A first pass over a recording, which finds how it reads at its lightest and under a body. */
final class Survey {
  private static final int MOST_KEPT = 512;
  private static final int SECONDS = 60;

  /** A lighter spell of fewer seconds is a glitch. */
  private static final int SUSTAINED = 3;

  private static final Comparator<double[]> BY_LOAD = Comparator.comparingDouble(Statistics::mean);

  /** The minutes that have any data, by their number. */
  private final Map<Long, Minute> minutes = new HashMap<>();

  private final double[] tenths = new double[Minutes.HERTZ];
  private final Deque<double[]> recent = new ArrayDeque<>();
  private List<double[]> kept = new ArrayList<>();
  private double[] lightest = {};
  private double[] before = {};
  private int seen;
  private int stride = 1;
  private int tenth;

  private Survey() {}

  static Survey of(Mat mat) {
    Survey survey = new Survey();
    mat.read(survey::second, survey::frame);
    if (survey.seen == 0) {
      throw UserException.invalid(mat.name() + " holds no reading of any cell; check the export");
    }
    return survey;
  }

  double[] lightest() {
    return lightest;
  }

  /** A middling frame among those that are clearly heavier than the lightest. */
  double[] usual() {
    double low = Statistics.mean(lightest);
    List<double[]> sorted = kept.stream().sorted(BY_LOAD).toList();
    double high = Statistics.mean(sorted.get(sorted.size() - 1));
    double least = Math.min(high, low + (high - low) / 4);
    List<double[]> heavy =
        sorted.stream().filter(frame -> Statistics.mean(frame) >= least).toList();
    return heavy.get(heavy.size() / 2);
  }

  /** How much a cell changes from one quiet second to the next. */
  double noise() {
    double noise =
        Statistics.quantile(
            minutes.values().stream()
                .flatMapToDouble(minute -> Arrays.stream(minute.changes))
                .toArray(),
            0.25);
    return Double.isNaN(noise) ? 0 : noise;
  }

  /** The usual temporal measure in the seconds of at least some mean reading; 0 without any. */
  double background(double leastLoad) {
    double median =
        Statistics.median(
            minutes.values().stream()
                .flatMapToDouble(minute -> minute.temporalFrom(leastLoad))
                .toArray());
    return Double.isNaN(median) ? 0 : median;
  }

  private void second(long start, double[] values) {
    double[] frame = values.clone();
    minute(start).loads[index(start)] = Statistics.mean(frame);
    if (!recent.isEmpty()) {
      minute(start).changes[index(start)] = Measures.temporal(recent.getLast(), frame);
    }
    recent.addLast(frame);
    if (recent.size() > SUSTAINED) {
      recent.removeFirst();
    }
    double[] held = Collections.max(recent, BY_LOAD);
    if (seen < SUSTAINED || BY_LOAD.compare(held, lightest) < 0) {
      lightest = held;
    }
    if (seen++ % stride == 0) {
      kept.add(frame);
    }
    if (kept.size() > MOST_KEPT) {
      List<double[]> all = kept;
      kept = new ArrayList<>();
      for (int i = 0; i < all.size(); i += 2) {
        kept.add(all.get(i));
      }
      stride *= 2;
    }
  }

  private void frame(double time, double[] values) {
    tenths[tenth] = before.length == 0 ? Double.NaN : Measures.temporal(before, values);
    before = values.clone();
    tenth = (tenth + 1) % tenths.length;
    if (tenth == 0) {
      long millis = Math.round(time);
      minute(millis).temporal[index(millis)] = Statistics.mean(tenths);
    }
  }

  private Minute minute(long time) {
    return minutes.computeIfAbsent(
        Math.floorDiv(time, SECONDS * Second.MILLIS), number -> new Minute());
  }

  private static int index(long time) {
    return Math.floorMod(Math.floorDiv(time, Second.MILLIS), SECONDS);
  }

  /** Each second's mean reading, its change from the second before, and its temporal measure. */
  private static final class Minute {
    private final double[] loads = missing();
    private final double[] changes = missing();
    private final double[] temporal = missing();

    DoubleStream temporalFrom(double leastLoad) {
      return IntStream.range(0, SECONDS)
          .filter(second -> loads[second] >= leastLoad)
          .mapToDouble(second -> temporal[second]);
    }

    private static double[] missing() {
      double[] seconds = new double[SECONDS];
      Arrays.fill(seconds, Double.NaN);
      return seconds;
    }
  }
}
