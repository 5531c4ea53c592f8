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
    Double mean = Spans.mean(spans, perMinute, stays);
    double share =
        (double) Span.seconds(Spans.common(spans, stays)) / Math.max(1, Span.seconds(stays));
    return mean == null ? null : new Rate(mean, Math.round(1000 * share) / 1000.0);
  }
}
