package org.wispsleep.timeline;

import java.util.List;

/** A half-open stretch of time, in Unix milliseconds. */
public interface Span {
  @UnixMillis
  long start();

  @UnixMillis
  long end();

  /** The total length of some spans, to the nearest second. */
  static long seconds(List<? extends Span> spans) {
    return Math.round(spans.stream().mapToLong(Span::millis).sum() / 1000.0);
  }

  default long millis() {
    return end() - start();
  }

  default boolean contains(long time) {
    return start() <= time && time < end();
  }

  /** The milliseconds that lie in both spans. */
  default long overlap(Span other) {
    return Math.max(0, Math.min(end(), other.end()) - Math.max(start(), other.start()));
  }

  default boolean overlaps(Span other) {
    return start() < other.end() && other.start() < end();
  }
}
