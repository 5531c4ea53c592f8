package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Span;

/** Named measures for each of a run of equal epochs. A value that is missing is NaN. */
public final class Epochs implements Span {
  /** How much the body moved, in any unit in which stillness is 0. Every table has it. */
  public static final String ACTIVITY = "activity";

  /** Beats a minute. */
  public static final String HEART_RATE = "heartRate";

  /** Breaths a minute. */
  public static final String BREATHING_RATE = "breathingRate";

  /** A movement counts at least this much, however low its level. */
  private static final double LEAST_LEVEL = 0.05;

  private final long start;
  private final long length;
  private final Map<String, EpochColumn> columns;

  private Epochs(long start, long length, Map<String, EpochColumn> columns) {
    this.start = start;
    this.length = length;
    this.columns = columns;
  }

  /**
   * Starts a table.
   *
   * @param length of one epoch, in milliseconds
   */
  public static Epochs of(long start, long length, double[] activity) {
    return new Epochs(start, length, Map.of(ACTIVITY, new EpochColumn(activity)));
  }

  /**
   * A table of stillness, with as many epochs as it takes to cover a span.
   *
   * @param length of one epoch, in milliseconds
   */
  public static Epochs over(Span span, long length) {
    return of(span.start(), length, new double[(int) -Math.floorDiv(-span.millis(), length)]);
  }

  /** A table whose activity is the share of each epoch that movements fill, times their level. */
  public static Epochs ofMovements(Span span, long length, List<Movement> movements) {
    Epochs grid = over(span, length);
    double[] sums = grid.sum(movements, movement -> Math.max(LEAST_LEVEL, movement.level()));
    return grid.with(ACTIVITY, Arrays.stream(sums).map(sum -> sum / length).toArray());
  }

  /** A copy with one measure added or replaced. */
  public Epochs with(String name, double[] values) {
    if (values.length != size()) {
      throw new IllegalArgumentException(name + " has " + values.length + " epochs, not " + size());
    }
    Map<String, EpochColumn> more = new LinkedHashMap<>(columns);
    more.put(name, new EpochColumn(values));
    return new Epochs(start, length, more);
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return start + size() * length;
  }

  /** The length of one epoch, in milliseconds. */
  public long length() {
    return length;
  }

  public int size() {
    return Objects.requireNonNull(columns.get(ACTIVITY)).size();
  }

  public Interval epoch(int index) {
    return new Interval(start + index * length, start + (index + 1) * length);
  }

  /** The epochs that overlap a window. */
  public Epochs within(Span window) {
    int from = (int) Math.min(size(), Math.max(0, Math.floorDiv(window.start() - start, length)));
    int to = (int) Math.max(from, Math.min(size(), -Math.floorDiv(start - window.end(), length)));
    Map<String, EpochColumn> part = new LinkedHashMap<>();
    columns.forEach((name, values) -> part.put(name, new EpochColumn(values.values(from, to))));
    return new Epochs(start + from * length, length, part);
  }

  /** For each epoch, the sum over some spans of their milliseconds in it times their weight. */
  public <T extends Span> double[] sum(List<T> spans, ToDoubleFunction<T> weight) {
    double[] sums = new double[size()];
    for (T span : spans) {
      long first = Math.max(0, Math.floorDiv(span.start() - start, length));
      for (long i = first; i < sums.length && start + i * length < span.end(); i++) {
        sums[(int) i] += epoch((int) i).overlap(span) * weight.applyAsDouble(span);
      }
    }
    return sums;
  }

  /** For each epoch, the mean of a value over the time that has one. */
  public <T extends Span> double[] mean(List<T> spans, ToDoubleFunction<T> value) {
    double[] covered = sum(spans, span -> 1);
    double[] means = sum(spans, value);
    Arrays.setAll(means, i -> means[i] / covered[i]);
    return means;
  }

  /** The epochs in which a measure has a value. */
  public List<Reading> readings(String name) {
    double[] values = get(name);
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .mapToObj(i -> new Reading(epoch(i).start(), epoch(i).end(), values[i]))
        .toList();
  }

  /** The measures, in the order that they were added. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** A copy of one measure's values. */
  public double[] get(String name) {
    return Objects.requireNonNull(columns.get(name), name).values(0, size());
  }
}
