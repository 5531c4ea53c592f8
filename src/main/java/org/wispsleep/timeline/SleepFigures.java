package org.wispsleep.timeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the sleep track says about stays in bed. Every figure is an estimate.
 *
 * <p>Onset latency, total sleep, wake after onset and final wake add up to the time in bed. That,
 * time out of bed and time without data add up to the length of the stays.
 *
 * @param sleepOnset the start of the first sleep; null with no sleep
 * @param finalAwakening the end of the last sleep; null with no sleep
 * @param sleepPeriodSeconds the part of the stays from onset to the final awakening
 * @param onsetLatencySeconds awake in bed before the first sleep; null with no sleep
 * @param wakeAfterOnsetSeconds awake in bed during the sleep period
 * @param finalWakeSeconds awake in bed after the last sleep, or all the time if there was none
 * @param efficiency total sleep over time in bed, from 0 to 1; null with no time in bed
 * @param awakenings bouts of sleep less one; a gap in the data does not end a bout
 * @param cycles null if the sensor gives none
 * @param supineShare of the sleep whose side is known, from 0 to 1; null if there is none
 * @param stageSeconds the time in bed in each of the four stages; null without stages. Sleep whose
 *     stage is unknown is in none.
 */
public record SleepFigures(
    @UnixMillis @Nullable Long sleepOnset,
    @UnixMillis @Nullable Long finalAwakening,
    long timeInBedSeconds,
    long sleepPeriodSeconds,
    long totalSleepSeconds,
    @Nullable Long onsetLatencySeconds,
    long wakeAfterOnsetSeconds,
    long finalWakeSeconds,
    long outOfBedSeconds,
    long noDataSeconds,
    @Nullable Double efficiency,
    int awakenings,
    @Nullable Integer cycles,
    @Nullable Double supineShare,
    @Nullable Map<Stage, Long> stageSeconds) {

  /**
   * The figures of some stays together. A timeline without postures needs none: all of it counts.
   *
   * @return null if there is no sleep track, or nobody was seen in bed
   */
  public static @Nullable SleepFigures of(Timeline timeline, List<Interval> stays) {
    if (!timeline.has(Track.SLEEP) || (stays.isEmpty() && !timeline.postures().isEmpty())) {
      return null;
    }
    List<Interval> counted = stays.isEmpty() ? List.of(Interval.of(timeline)) : stays;
    List<SleepSpan> states = within(timeline, Track.SLEEP, counted);

    List<SleepSpan> asleep = only(states, span -> span.state() == SleepState.SLEEP);
    List<SleepSpan> awake = only(states, span -> span.state() == SleepState.WAKE);
    // Someone who slept while this bed stayed empty lay in another, which its postures do not show.
    List<Interval> here =
        only(counted, stay -> touches(timeline.inBed(), stay) || !touches(asleep, stay));
    List<PostureSpan> postures = within(timeline, Track.POSTURES, here);
    List<PostureSpan> away = only(postures, span -> span.posture().outOfBed());
    boolean slept = !asleep.isEmpty();
    long start = counted.get(0).start();
    Interval period =
        slept
            ? new Interval(asleep.get(0).start(), asleep.get(asleep.size() - 1).end())
            : new Interval(start, start);

    // Running totals are rounded, and not the parts, so that the parts add up.
    long sleep = Spans.overlap(asleep, counted);
    long andLatency = sleep + awakeInBed(awake, away, new Interval(start, period.start()));
    long andWaking = andLatency + awakeInBed(awake, away, period);
    long inBed = sleep + awakeInBed(awake, away, Interval.ALWAYS);
    long known = inBed + Spans.overlap(away, counted);
    return new SleepFigures(
        slept ? period.start() : null,
        slept ? period.end() : null,
        seconds(inBed),
        seconds(Spans.overlap(counted, List.of(period))),
        seconds(sleep),
        slept ? seconds(andLatency) - seconds(sleep) : null,
        seconds(andWaking) - seconds(andLatency),
        seconds(inBed) - seconds(andWaking),
        seconds(known) - seconds(inBed),
        Math.max(0, Span.seconds(counted) - seconds(known)),
        share(sleep, inBed),
        awakenings(asleep, awake),
        cycles(timeline, counted),
        share(
            Spans.overlap(asleep, only(postures, span -> span.posture() == Posture.SUPINE)),
            Spans.overlap(
                asleep,
                only(postures, s -> s.posture().isLying() && s.posture() != Posture.LYING))),
        timeline.has(Track.STAGES)
            ? stageSeconds(within(timeline, Track.STAGES, counted), seconds(inBed) - seconds(sleep))
            : null);
  }

  /** Cycles are found from phases, so stays that have none have no count. */
  private static @Nullable Integer cycles(Timeline timeline, List<Interval> stays) {
    boolean missed = timeline.has(Track.PHASES) && within(timeline, Track.PHASES, stays).isEmpty();
    return timeline.has(Track.CYCLES) && !missed
        ? only(timeline.get(Track.CYCLES), cycle -> touches(stays, cycle)).size()
        : null;
  }

  private static Map<Stage, Long> stageSeconds(List<StageSpan> stages, long awakeSeconds) {
    Map<Stage, Long> seconds = new EnumMap<>(Map.of(Stage.WAKE, awakeSeconds));
    long total = 0;
    for (Stage stage : List.of(Stage.LIGHT, Stage.DEEP, Stage.REM)) {
      long before = total;
      total += only(stages, span -> span.stage() == stage).stream().mapToLong(Span::millis).sum();
      seconds.put(stage, seconds(total) - seconds(before));
    }
    return Collections.unmodifiableMap(seconds);
  }

  private static long awakeInBed(List<SleepSpan> awake, List<PostureSpan> away, Interval window) {
    List<SleepSpan> inside = Track.SLEEP.clip(awake, window);
    return Spans.overlap(inside, List.of(window)) - Spans.overlap(inside, away);
  }

  private static int awakenings(List<SleepSpan> asleep, List<SleepSpan> awake) {
    int count = 0;
    for (int i = 1; i < asleep.size(); i++) {
      long woke = asleep.get(i - 1).end();
      Interval between = new Interval(woke, asleep.get(i).start());
      count += touches(awake, between) ? 1 : 0;
    }
    return count;
  }

  private static <T extends Span> List<T> within(
      Timeline timeline, Track<T> track, List<Interval> stays) {
    return track.within(timeline.get(track), stays);
  }

  private static <T> List<T> only(List<T> spans, Predicate<T> test) {
    return spans.stream().filter(test).toList();
  }

  private static boolean touches(List<? extends Span> spans, Span time) {
    return spans.stream().anyMatch(span -> span.overlap(time) > 0);
  }

  private static long seconds(long millis) {
    return Math.round(millis / 1000.0);
  }

  private static @Nullable Double share(long part, long whole) {
    return whole == 0 ? null : Math.round(1000.0 * part / whole) / 1000.0;
  }
}
