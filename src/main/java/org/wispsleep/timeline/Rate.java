package org.wispsleep.timeline;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rate, such as that of breathing, over some stays.
 *
 * @param perMinute the mean over the time that has one
 * @param coverage the share of the stays that has one, from 0 to 1
 */
public record Rate(double perMinute, double coverage) {
  /** Null if no span lies in the stays. */
  static <T extends Span> @Nullable Rate of(
      List<T> spans, ToDoubleFunction<T> perMinute, List<Interval> stays) {
    double known = 0;
    double sum = 0;
    for (T span : spans) {
      long millis = stays.stream().mapToLong(span::overlap).sum();
      known += (double) millis;
      sum += millis * perMinute.applyAsDouble(span);
    }
    long whole = stays.stream().mapToLong(Span::millis).sum();
    return known == 0
        ? null
        : new Rate(Math.round(10 * sum / known) / 10.0, Math.round(1000 * known / whole) / 1000.0);
  }
}
