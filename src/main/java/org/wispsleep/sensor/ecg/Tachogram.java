package org.wispsleep.sensor.ecg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Span;

/** The intervals between beats, and the rate and variability that follow from them. */
final class Tachogram {
  private static final long RATE_MILLIS = 30_000;
  private static final long RMSSD_MILLIS = 150_000;
  private static final long SDANN_MILLIS = 600_000;
  private static final long AVERAGED_MILLIS = 60_000;
  private static final int NEIGHBOURS = 5;

  /** As a share of the median interval: no breath moves a beat this far. */
  private static final double FAR = 0.3;

  private static final double SUDDEN = 0.15;

  private final Span span;
  private final double[] times;
  private final double[] intervals;

  /** The intervals between two normal beats (NN), with NaN for the others. */
  private final double[] normal;

  Tachogram(List<Beat> beats, Span span) {
    this.span = span;
    times = beats.stream().mapToDouble(Beat::time).toArray();
    intervals = beats.stream().mapToDouble(Beat::interval).toArray();
    normal = new double[times.length];
    boolean afterEarly = false;
    for (int i = 0; i < normal.length; i++) {
      double excess = intervals[i] / Samples.median(intervals, i, NEIGHBOURS) - 1;
      boolean early = excess < -FAR || (excess < 0 && sudden(i));
      normal[i] = excess <= FAR && !early && !afterEarly ? intervals[i] : Double.NaN;
      afterEarly = early;
    }
  }

  /** An ectopic beat comes early and leaves a pause, whereas breathing changes the pace slowly. */
  private boolean sudden(int i) {
    return i > 0
        && i + 1 < intervals.length
        && intervals[i] < (1 - SUDDEN) * intervals[i - 1]
        && intervals[i + 1] > (1 + SUDDEN) * intervals[i];
  }

  /** Beats a minute for each half minute, ectopic ones included. */
  List<Reading> heartRate() {
    return readings(span, RATE_MILLIS, window -> 60_000 / mean(intervals, window, RATE_MILLIS));
  }

  /** The root mean square of the changes between successive NN intervals, for each 2.5 minutes. */
  List<Reading> rmssd() {
    return readings(
        span,
        RMSSD_MILLIS,
        window ->
            Double.isNaN(mean(normal, window, RMSSD_MILLIS))
                ? Double.NaN
                : Math.sqrt(
                    places(window)
                        .filter(i -> i > 0)
                        .mapToDouble(i -> Math.pow(normal[i] - normal[i - 1], 2))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN)));
  }

  /** The standard deviation of the minutes' mean NN intervals, for each ten minutes. */
  List<Reading> sdann() {
    return readings(
        span,
        SDANN_MILLIS,
        window -> {
          double[] means =
              readings(window, AVERAGED_MILLIS, minute -> mean(normal, minute, AVERAGED_MILLIS))
                  .stream()
                  .mapToDouble(Reading::value)
                  .toArray();
          return means.length * AVERAGED_MILLIS < SDANN_MILLIS / 2
              ? Double.NaN
              : new StandardDeviation().evaluate(means);
        });
  }

  /** The mean of the intervals that end in a window; NaN unless they fill a third of its length. */
  private double mean(double[] values, Span window, long length) {
    var known =
        places(window).mapToDouble(i -> values[i]).filter(Double::isFinite).summaryStatistics();
    return 3 * known.getSum() < length ? Double.NaN : known.getAverage();
  }

  private IntStream places(Span window) {
    return IntStream.range(
        Samples.place(times, window.start()), Samples.place(times, window.end()));
  }

  private static List<Reading> readings(Span whole, long length, ToDoubleFunction<Span> measure) {
    List<Reading> readings = new ArrayList<>();
    for (long start = whole.start(); start < whole.end(); start += length) {
      var window = new Interval(start, Math.min(start + length, whole.end()));
      double value = measure.applyAsDouble(window);
      if (Double.isFinite(value)) {
        readings.add(new Reading(start, window.end(), Math.round(100 * value) / 100.0));
      }
    }
    return readings;
  }
}
