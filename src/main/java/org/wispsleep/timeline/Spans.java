package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Arithmetic on lists of spans that are sorted and do not overlap. */
final class Spans {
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
}
