package org.wispsleep.format.export;

import java.util.List;
import java.util.stream.LongStream;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;

/** Cuts a night into slices of thirty seconds, which begin on whole and half minutes. */
final class EpochGrid {
  static final int SECONDS = 30;
  static final long MILLIS = SECONDS * 1000L;

  private EpochGrid() {}

  /** The shortest run of whole epochs that holds a night. */
  static Interval spanOf(Night night) {
    long start = Math.floorDiv(night.timeline().start(), MILLIS) * MILLIS;
    long end = Math.floorDiv(night.timeline().end() + MILLIS - 1, MILLIS) * MILLIS;
    return new Interval(start, Math.max(end, start + MILLIS));
  }

  static List<Slice> of(Night night) {
    Interval span = spanOf(night);
    return LongStream.iterate(span.start(), start -> start < span.end(), start -> start + MILLIS)
        .mapToObj(start -> new Slice(night, start, start + MILLIS))
        .toList();
  }
}
