package org.wispsleep.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a night or a recording.
 *
 * @param bed null if nobody was seen in bed
 * @param naps stays beside the main one, which the figures leave out
 */
public record Summary(@Nullable BedFigures bed, List<Interval> naps, List<Flag> flags) {
  /** The figures of a whole recording, with all of its stays counted together. */
  public static Summary of(Timeline timeline) {
    return of(timeline, Stays.of(timeline.postures()), List.of());
  }

  static Summary of(Timeline timeline, List<Interval> stays, List<Interval> naps) {
    BedFigures bed = stays.isEmpty() ? null : BedFigures.of(timeline, stays);
    return new Summary(bed, naps, Flag.of(timeline, bed));
  }
}
