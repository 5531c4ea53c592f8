package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One kind of span that a timeline can hold. Every kind is listed here.
 *
 * @param <T> the record of one span
 */
public final class Track<T extends Span> {
  private static final List<Track<?>> ALL = new ArrayList<>();

  public static final Track<PostureSpan> POSTURES =
      new Track<>(
          "postures",
          PostureSpan.class,
          (span, to) -> new PostureSpan(to.start(), to.end(), span.posture()),
          gap -> new PostureSpan(gap.start(), gap.end(), Posture.UNKNOWN));

  public static final Track<Movement> MOVEMENTS =
      new Track<>(
          "movements",
          Movement.class,
          (span, to) -> new Movement(to.start(), to.end(), span.level(), span.kind()),
          null);

  /** Periods of movements close together. */
  public static final Track<Interval> RESTLESS =
      new Track<>("restless", Interval.class, (span, to) -> to, null);

  /** Movements after which the body lay differently. */
  public static final Track<Interval> REPOSITIONS =
      new Track<>("repositions", Interval.class, (span, to) -> to, null);

  /** Periods whose reads fit no trained posture. Their posture is unknown. */
  public static final Track<Interval> MISFITS =
      new Track<>("misfits", Interval.class, (span, to) -> to, null);

  /** Sleep and wake, always an estimate. */
  public static final Track<SleepSpan> SLEEP =
      new Track<>(
          "sleep",
          SleepSpan.class,
          (span, to) -> new SleepSpan(to.start(), to.end(), span.state()),
          gap -> new SleepSpan(gap.start(), gap.end(), SleepState.UNKNOWN));

  /** Sleep cycles, each from one quiet stretch to the next. */
  public static final Track<Interval> CYCLES =
      new Track<>("cycles", Interval.class, (span, to) -> to, null);

  /** The movement that ends each sleep cycle. */
  public static final Track<Interval> TRANSITIONS =
      new Track<>("transitions", Interval.class, (span, to) -> to, null);

  /** Wake, active sleep and quiet sleep during stays in bed, always an estimate. */
  public static final Track<PhaseSpan> PHASES =
      new Track<>(
          "phases",
          PhaseSpan.class,
          (span, to) -> new PhaseSpan(to.start(), to.end(), span.phase()),
          null);

  /** How much the body moved in each epoch, in the sensor's own unit. */
  public static final Track<Reading> ACTIVITY = readings("activity");

  /** The four stages, always an estimate. */
  public static final Track<StageSpan> STAGES =
      new Track<>(
          "stages",
          StageSpan.class,
          (span, to) -> new StageSpan(to.start(), to.end(), span.stage()),
          gap -> new StageSpan(gap.start(), gap.end(), Stage.UNKNOWN));

  public static final Track<Breathing> BREATHING =
      new Track<>(
          "breathing",
          Breathing.class,
          (span, to) -> new Breathing(to.start(), to.end(), span.perMinute(), span.quality()),
          null);

  /** Beats a minute. */
  public static final Track<Reading> HEART_RATE = readings("heartRate");

  /** Each heartbeat, as the millisecond of its R wave. */
  public static final Track<Interval> BEATS =
      new Track<>("beats", Interval.class, (span, to) -> to, null);

  /** The heart's short-term variability, in milliseconds. */
  public static final Track<Reading> RMSSD = readings("rmssd");

  /** The heart's long-term variability, in milliseconds. */
  public static final Track<Reading> SDANN = readings("sdann");

  public static final Track<Snore> SNORES =
      new Track<>(
          "snores", Snore.class, (span, to) -> new Snore(to.start(), to.end(), span.level()), null);

  /** Snores a minute, zeros included, for all the time that has sound. */
  public static final Track<Reading> SNORE_RATE = readings("snoreRate");

  /** The percentage of a picture that changed. */
  public static final Track<Reading> MOTION_INDEX = readings("motionIndex");

  public static final Track<Bands> BANDS =
      new Track<>(
          "bands",
          Bands.class,
          (span, to) ->
              new Bands(
                  to.start(),
                  to.end(),
                  span.delta(),
                  span.theta(),
                  span.alpha(),
                  span.sigma(),
                  span.beta()),
          null);

  /** Deep sleep by the EEG's delta waves. */
  public static final Track<Interval> DELTA_SLEEP =
      new Track<>("deltaSleep", Interval.class, (span, to) -> to, null);

  private final String name;
  private final Class<T> type;
  private final BiFunction<T, Interval, T> retime;
  private final @Nullable Function<Interval, T> unknown;

  /**
   * Lists a new kind.
   *
   * @param unknown makes the span for a time without data, in a track that leaves no gaps
   */
  private Track(
      String name,
      Class<T> type,
      BiFunction<T, Interval, T> retime,
      @Nullable Function<Interval, T> unknown) {
    this.name = name;
    this.type = type;
    this.retime = retime;
    this.unknown = unknown;
    ALL.add(this);
  }

  private static Track<Reading> readings(String name) {
    return new Track<>(
        name, Reading.class, (span, to) -> new Reading(to.start(), to.end(), span.value()), null);
  }

  /** Every track, in the order that JSON lists them. */
  public static List<Track<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  /** The track's key in JSON. */
  public String name() {
    return name;
  }

  public Class<T> type() {
    return type;
  }

  /** The parts of the spans that lie in the window. */
  public List<T> clip(List<T> spans, Span window) {
    List<T> clipped = new ArrayList<>();
    for (T span : spans) {
      if (span.overlap(window) > 0) {
        clipped.add(retime.apply(span, Interval.of(span).within(window)));
      }
    }
    return clipped;
  }

  /**
   * The parts of the spans that lie in any of some windows, which are sorted and do not overlap.
   */
  public List<T> within(List<T> spans, List<? extends Span> windows) {
    return windows.stream().flatMap(window -> clip(spans, window).stream()).toList();
  }

  /** The spans, with the times that other spans cover taken from those. Both lists are sorted. */
  public List<T> overlay(List<T> under, List<T> over) {
    List<T> spans = new ArrayList<>();
    long reached = Interval.ALWAYS.start();
    int next = 0;
    for (int i = 0; i <= over.size(); i++) {
      long until = i < over.size() ? over.get(i).start() : Interval.ALWAYS.end();
      while (next < under.size() && under.get(next).end() <= reached) {
        next++;
      }
      for (int j = next; j < under.size() && under.get(j).start() < until; j++) {
        append(spans, clip(List.of(under.get(j)), new Interval(reached, until)));
      }
      if (i < over.size()) {
        append(spans, List.of(over.get(i)));
        reached = over.get(i).end();
      }
    }
    return spans;
  }

  List<T> shift(List<T> spans, long millis) {
    return spans.stream()
        .map(span -> retime.apply(span, new Interval(span.start() + millis, span.end() + millis)))
        .toList();
  }

  /** Appends later spans, rejoining one that was cut at the seam and marking a gap as unknown. */
  void append(List<T> spans, List<T> later) {
    if (later.isEmpty()) {
      return;
    }
    T first = later.get(0);
    long reached = spans.isEmpty() ? first.start() : spans.get(spans.size() - 1).end();
    long resumed = first.start();
    if (unknown != null && reached < resumed) {
      addJoined(spans, unknown.apply(new Interval(reached, resumed)));
    }
    addJoined(spans, first);
    spans.addAll(later.subList(1, later.size()));
  }

  private void addJoined(List<T> spans, T next) {
    if (!spans.isEmpty()) {
      T last = spans.get(spans.size() - 1);
      if (last.end() == next.start() && retime.apply(last, Interval.of(next)).equals(next)) {
        spans.set(spans.size() - 1, retime.apply(last, new Interval(last.start(), next.end())));
        return;
      }
    }
    spans.add(next);
  }

  @Override
  public String toString() {
    return name;
  }
}
