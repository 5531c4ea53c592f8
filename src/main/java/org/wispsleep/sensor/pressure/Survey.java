package org.wispsleep.sensor.pressure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.signal.Statistics;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Second;

/** A first pass over a recording, which finds how it reads at its lightest and under a body. */
final class Survey {
  private static final int MOST_KEPT = 512;

  /** A lighter spell of fewer seconds is a glitch. */
  private static final int SUSTAINED = 3;

  private static final Comparator<double[]> BY_LOAD = Comparator.comparingDouble(Statistics::mean);

  private final long origin;
  private final double[] loads;
  private final double[] changes;
  private final double[] temporal;
  private final double[] tenths = new double[Minutes.HERTZ];
  private final Deque<double[]> recent = new ArrayDeque<>();
  private List<double[]> kept = new ArrayList<>();
  private double[] lightest = {};
  private double[] before = {};
  private int seen;
  private int stride = 1;
  private int tenth;

  private Survey(Span whole) {
    origin = Second.startOf(whole.start());
    loads = new double[(int) ((whole.end() - origin) / Second.MILLIS) + 2];
    Arrays.fill(loads, Double.NaN);
    changes = loads.clone();
    temporal = loads.clone();
  }

  static Survey of(Mat mat) {
    Survey survey = new Survey(mat.channels().span());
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
    double noise = Statistics.quantile(changes, 0.25);
    return Double.isNaN(noise) ? 0 : noise;
  }

  /** The usual temporal measure in the seconds of at least some mean reading; 0 without any. */
  double background(double leastLoad) {
    double median =
        Statistics.median(
            IntStream.range(0, loads.length)
                .filter(second -> loads[second] >= leastLoad)
                .mapToDouble(second -> temporal[second])
                .toArray());
    return Double.isNaN(median) ? 0 : median;
  }

  private void second(long start, double[] values) {
    double[] frame = values.clone();
    loads[index(start)] = Statistics.mean(frame);
    if (!recent.isEmpty()) {
      changes[index(start)] = Measures.temporal(recent.getLast(), frame);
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
      temporal[index(Math.round(time))] = Statistics.mean(tenths);
    }
  }

  private int index(long time) {
    return (int) Math.max(0, Math.min(loads.length - 1, (time - origin) / Second.MILLIS));
  }
}
