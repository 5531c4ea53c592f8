package org.wispsleep.format.channels;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * How a file's rows follow one another. Times are in milliseconds.
 *
 * @param step the usual time from one frame to the next
 * @param tick the step of a clock so coarse that different rows often share a time; otherwise 0
 * @param counted whether row n lies n steps after the first, whatever its rounded time says
 */
record Pace(double first, double last, double step, double tick, boolean counted, boolean ordered) {
  /** The time that one row stands for. */
  double rowMillis() {
    return Math.max(step, tick);
  }

  /** Takes every row's time. The usual step comes from the first rows alone. */
  static final class Finder {
    private final double[] times = new double[20_000];
    private final EvenClock clock = new EvenClock();
    private int timed;
    private int differing;
    private int previousHash;
    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;
    private boolean ordered = true;

    /** The hash of its values tells a new row at the same time from a repeat. */
    void add(double time, IntSupplier values) {
      clock.add(time);
      ordered &= time >= last;
      first = Math.min(first, time);
      last = Math.max(last, time);
      if (timed < times.length) {
        int hash = values.getAsInt();
        differing += timed > 0 && time == times[timed - 1] && hash != previousHash ? 1 : 0;
        previousHash = hash;
        times[timed++] = time;
      }
    }

    /** Empty if there was no row. */
    Optional<Pace> finish() {
      if (timed == 0) {
        return Optional.empty();
      }
      double[] distinct = Arrays.stream(times, 0, timed).sorted().distinct().toArray();
      OptionalDouble even = clock.finish();
      // Rows that are only written twice would fit a step of half the length.
      if (even.isPresent() && ordered && (differing > 0 || distinct.length == timed)) {
        double end = first + even.getAsDouble() * (double) (clock.rows() - 1);
        return Optional.of(new Pace(first, end, even.getAsDouble(), 0, true, true));
      }
      double step = usualStep(distinct);
      return Optional.of(
          differing > timed / 10
              ? new Pace(first, last, step * distinct.length / timed, step, false, ordered)
              : new Pace(first, last, step, 0, false, ordered));
    }

    /** The mean of the steps that are no gaps, which rounding and bursts do not bias. */
    private static double usualStep(double[] times) {
      double[] steps =
          IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
      Arrays.sort(steps);
      if (steps.length == 0) {
        return 1000;
      }
      double longest = 2.5 * steps[(steps.length - 1) * 3 / 4];
      return Arrays.stream(steps).filter(step -> step <= longest).average().orElseThrow();
    }
  }
}
