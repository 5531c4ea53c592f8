package org.wispsleep.timeline;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Each measure inside deep sleep and in the rest of sleep, as in the multimodal sleep record.
 *
 * <p>Departures: the paper picks periods of 20 minutes or more; this takes all the time of each
 * kind. It sums the motion index over them; this takes the mean, so that unequal times compare.
 *
 * @param reference the track that says when sleep was deep
 */
public record DeepSleep(String reference, Measures inside, Measures outside) {
  /**
   * The mean of each measure that the night has, over some time.
   *
   * @param rmssdDeviation the standard deviation of its readings, as is {@code sdannDeviation}
   * @param snoreLevel the median snore's
   */
  public record Measures(
      long seconds,
      @Nullable Double heartRate,
      @Nullable Double rmssd,
      @Nullable Double sdann,
      @Nullable Double breathing,
      @Nullable Double snoreRate,
      @Nullable Double motionIndex,
      @Nullable Double rmssdDeviation,
      @Nullable Double sdannDeviation,
      @Nullable Double snoreLevel) {
    /** The means alone. */
    public Measures(
        long seconds,
        @Nullable Double heartRate,
        @Nullable Double rmssd,
        @Nullable Double sdann,
        @Nullable Double breathing,
        @Nullable Double snoreRate,
        @Nullable Double motionIndex) {
      this(seconds, heartRate, rmssd, sdann, breathing, snoreRate, motionIndex, null, null, null);
    }

    static Measures of(Timeline timeline, List<Interval> time) {
      Function<Track<Reading>, @Nullable Double> mean =
          track -> Spans.mean(timeline.get(track), Reading::value, time);
      return new Measures(
          Span.seconds(time),
          mean.apply(Track.HEART_RATE),
          mean.apply(Track.RMSSD),
          mean.apply(Track.SDANN),
          Spans.mean(timeline.get(Track.BREATHING), Breathing::perMinute, time),
          mean.apply(Track.SNORE_RATE),
          mean.apply(Track.MOTION_INDEX),
          Spans.deviation(timeline.get(Track.RMSSD), time),
          Spans.deviation(timeline.get(Track.SDANN), time),
          Snoring.medianLevel(timeline.get(Track.SNORES), time));
    }
  }

  /** By the EEG if the stays have one, and else by the stages; null without time of both kinds. */
  static @Nullable DeepSleep of(Timeline timeline, List<Interval> stays) {
    boolean eeg = Spans.overlap(timeline.get(Track.BANDS), stays) > 0;
    List<? extends Span> deep =
        eeg ? timeline.get(Track.DELTA_SLEEP) : stages(timeline, stage -> stage == Stage.DEEP);
    List<? extends Span> judged =
        eeg ? timeline.get(Track.BANDS) : stages(timeline, stage -> stage != Stage.UNKNOWN);
    List<SleepSpan> awake =
        timeline.get(Track.SLEEP).stream().filter(span -> span.state() == SleepState.WAKE).toList();
    List<Interval> counted = Spans.minus(Spans.common(judged, stays), awake);
    List<Interval> inside = Spans.common(counted, deep);
    List<Interval> outside = Spans.minus(counted, deep);
    return inside.isEmpty() || outside.isEmpty()
        ? null
        : new DeepSleep(
            (eeg ? Track.DELTA_SLEEP : Track.STAGES).name(),
            Measures.of(timeline, inside),
            Measures.of(timeline, outside));
  }

  private static List<StageSpan> stages(Timeline timeline, Predicate<Stage> wanted) {
    return timeline.get(Track.STAGES).stream().filter(span -> wanted.test(span.stage())).toList();
  }
}
