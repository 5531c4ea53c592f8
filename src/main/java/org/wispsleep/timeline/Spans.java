package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Arithmetic on lists of spans that are sorted and do not overlap. */
public final class Spans {
  private Spans() {}

  /** The time that lies in both lists, with stretches that meet joined. */
  static List<Interval> common(List<? extends Span> some, List<? extends Span> others) {
    List<Interval> common = new ArrayList<>();
    int next = 0;
    for (Span span : some) {
      while (next < others.size() && others.get(next).end() <= span.start()) {
        next++;
      }
      for (int i = next; i < others.size() && others.get(i).start() < span.end(); i++) {
        Interval both = Interval.of(span).within(others.get(i));
        if (!common.isEmpty() && common.get(common.size() - 1).end() == both.start()) {
          long from = common.remove(common.size() - 1).start();
          common.add(new Interval(from, both.end()));
        } else {
          common.add(both);
        }
      }
    }
    return common;
  }

  /** The parts of a window that no span covers. */
  public static List<Interval> gaps(List<? extends Span> spans, Span window) {
    List<Interval> gaps = new ArrayList<>();
    long from = window.start();
    for (Span span : spans) {
      long to = span.start();
      gaps.add(new Interval(from, to).within(window));
      from = span.end();
    }
    gaps.add(new Interval(from, window.end()).within(window));
    gaps.removeIf(gap -> gap.millis() == 0);
    return gaps;
  }

  /** The time that lies in the first list and not in the second. */
  static List<Interval> minus(List<? extends Span> some, List<? extends Span> others) {
    return common(some, gaps(others, Interval.ALWAYS));
  }

  /** The milliseconds that lie in both lists. */
  public static long overlap(List<? extends Span> some, List<? extends Span> others) {
    return common(some, others).stream().mapToLong(Span::millis).sum();
  }

  /** The spans that begin in some time. */
  static <T extends Span> List<T> startingIn(List<T> spans, List<Interval> time) {
    return spans.stream()
        .filter(span -> time.stream().anyMatch(part -> part.contains(span.start())))
        .toList();
  }

  /** The mean of a value over some time, weighted by length; null where no span lies in it. */
  static <T extends Span> @Nullable Double mean(
      List<T> spans, ToDoubleFunction<T> value, List<Interval> time) {
    double known = 0;
    double sum = 0;
    for (T span : spans) {
      double millis = (double) time.stream().mapToLong(span::overlap).sum();
      known += millis;
      sum += millis * value.applyAsDouble(span);
    }
    return known == 0 ? null : Math.round(100 * sum / known) / 100.0;
  }

  /** The standard deviation of readings over some time, weighted like their {@link #mean}. */
  static @Nullable Double deviation(List<Reading> readings, List<Interval> time) {
    Double mean = mean(readings, Reading::value, time);
    return mean == null ? null : rootMeanSquare(readings, mean, time);
  }

  /** The root mean square of the readings' distances from a centre, weighted likewise. */
  static @Nullable Double rootMeanSquare(
      List<Reading> readings, double centre, List<Interval> time) {
    Double square = mean(readings, reading -> Math.pow(reading.value() - centre, 2), time);
    return square == null ? null : Math.round(100 * Math.sqrt(square)) / 100.0;
  }
}
