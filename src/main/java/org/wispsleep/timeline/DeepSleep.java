package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Each measure inside deep sleep and in the rest of sleep, as in the multimodal sleep record.
 *
 * <p>Departure: the paper picks periods of 20 minutes or more; this takes all the time of each
 * kind.
 *
 * @param reference the track that says when sleep was deep
 */
public record DeepSleep(String reference, Measures inside, Measures outside) {
  /** The mean of each measure that the night has, over some time. */
  public record Measures(
      long seconds,
      @Nullable Double heartRate,
      @Nullable Double rmssd,
      @Nullable Double sdann,
      @Nullable Double breathing,
      @Nullable Double snoreRate,
      @Nullable Double motionIndex) {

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
          mean.apply(Track.MOTION_INDEX));
    }
  }

  /** By the EEG if there is one, and else by the stages; null without time of both kinds. */
  static @Nullable DeepSleep of(Timeline timeline, List<Interval> stays) {
    boolean eeg = timeline.has(Track.DELTA_SLEEP);
    List<? extends Span> deep =
        eeg ? timeline.get(Track.DELTA_SLEEP) : stages(timeline, stage -> stage == Stage.DEEP);
    List<? extends Span> judged =
        eeg ? timeline.get(Track.BANDS) : stages(timeline, stage -> stage != Stage.UNKNOWN);
    List<SleepSpan> awake =
        timeline.get(Track.SLEEP).stream().filter(span -> span.state() == SleepState.WAKE).toList();
    List<Interval> inside = Spans.common(deep, stays);
    List<Interval> outside =
        Spans.common(Spans.common(judged, stays), Spans.common(gapsOf(deep), gapsOf(awake)));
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

  private static List<Interval> gapsOf(List<? extends Span> spans) {
    List<Interval> gaps = new ArrayList<>();
    long from = Interval.ALWAYS.start();
    for (Span span : spans) {
      long to = span.start();
      gaps.add(new Interval(from, to));
      from = span.end();
    }
    gaps.add(new Interval(from, Interval.ALWAYS.end()));
    gaps.removeIf(gap -> gap.millis() == 0);
    return gaps;
  }
}
