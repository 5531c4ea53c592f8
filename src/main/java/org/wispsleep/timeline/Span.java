package org.wispsleep.timeline;

/** A half-open stretch of time, in Unix milliseconds. */
public interface Span {
  long start();

  long end();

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
