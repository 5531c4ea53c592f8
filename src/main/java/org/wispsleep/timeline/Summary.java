package org.wispsleep.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a night or a recording.
 *
 * @param bed null if nobody was seen in bed
 * @param sleep null without a sleep track
 * @param rmssd the root mean square of its track, in milliseconds; null without one
 * @param sdann the mean of its track, likewise
 * @param naps stays beside the main one, which the figures leave out
 */
public record Summary(
    @Nullable BedFigures bed,
    @Nullable SleepFigures sleep,
    @Nullable Rate breathing,
    @Nullable Rate heartRate,
    @Nullable Snoring snoring,
    @Nullable DeepSleep deepSleep,
    List<Interval> naps,
    List<Flag> flags,
    @Nullable Double rmssd,
    @Nullable Double sdann) {
  /** A summary that says nothing of the heart's variability. */
  public Summary(
      @Nullable BedFigures bed,
      @Nullable SleepFigures sleep,
      @Nullable Rate breathing,
      @Nullable Rate heartRate,
      @Nullable Snoring snoring,
      @Nullable DeepSleep deepSleep,
      List<Interval> naps,
      List<Flag> flags) {
    this(bed, sleep, breathing, heartRate, snoring, deepSleep, naps, flags, null, null);
  }

  /** The figures of a whole recording, with all of its stays counted together. */
  public static Summary of(Timeline timeline) {
    return of(timeline, Stays.of(timeline.postures()), List.of());
  }

  static Summary of(Timeline timeline, List<Interval> stays, List<Interval> naps) {
    boolean seen = Spans.overlap(timeline.inBed(), stays) > 0;
    BedFigures bed = seen ? BedFigures.of(timeline, stays) : null;
    List<Interval> counted = stays.isEmpty() ? List.of(Interval.of(timeline)) : stays;
    return new Summary(
        bed,
        SleepFigures.of(timeline, stays),
        Rate.of(timeline.get(Track.BREATHING), Breathing::perMinute, counted),
        Rate.of(timeline.get(Track.HEART_RATE), Reading::value, counted),
        Snoring.of(timeline, counted),
        DeepSleep.of(timeline, counted),
        naps,
        Flag.of(timeline, bed),
        Spans.rootMeanSquare(timeline.get(Track.RMSSD), 0, counted),
        Spans.mean(timeline.get(Track.SDANN), Reading::value, counted));
  }
}
