package org.wispsleep.timeline;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wispsleep.Internal;

/**
 * Cuts a timeline into nights. Night D holds the stays in bed that begin on day D, which runs from
 * noon to noon unless {@link Days} are given.
 */
public final class Nights {
  /** A stay that goes on this long into the next day is cut, so that each day has its night. */
  private static final long PAST_DAY = Duration.ofHours(12).toMillis();

  private static final long MARGIN = Stays.LONGEST_GAP + Duration.ofHours(1).toMillis();

  /** This much of the empty bed after a stay tells an exit from the end of the data. */
  private static final long EXIT = 1_000;

  private Nights() {}

  /** The stretch of time that can have a bearing on a night. */
  public static Interval context(LocalDate date, ZoneId zone) {
    return context(date, Days.of(zone));
  }

  @Internal
  public static Interval context(LocalDate date, Days days) {
    Interval day = days.day(date);
    return new Interval(day.start() - MARGIN, day.end() + PAST_DAY + MARGIN);
  }

  /** The dates of the nights on which a stretch of time can have a bearing. */
  public static List<LocalDate> touchedBy(Span span, ZoneId zone) {
    return touchedBy(span, Days.of(zone));
  }

  @Internal
  public static List<LocalDate> touchedBy(Span span, Days days) {
    return days.dateAt(span.start() - PAST_DAY - MARGIN)
        .datesUntil(days.dateAt(span.end() - 1 + MARGIN).plusDays(1))
        .toList();
  }

  /** The date of the last noon at or before a time. */
  public static LocalDate dateAt(long time, ZoneId zone) {
    return Days.of(zone).dateAt(time);
  }

  /** Every night in a timeline. */
  public static List<Night> of(Timeline timeline, ZoneId zone) {
    return touchedBy(timeline, zone).stream()
        .flatMap(date -> on(date, timeline, zone, List.of()).stream())
        .toList();
  }

  /**
   * One night, if anyone was in bed or the reads fit no posture.
   *
   * @param recorded the times of other sensors' recordings; one during which nobody was seen in bed
   *     counts as a stay itself
   */
  public static Optional<Night> on(
      LocalDate date, Timeline timeline, ZoneId zone, List<Interval> recorded) {
    return on(date, timeline, Days.of(zone), recorded);
  }

  /** The same, in the zone in which the night's longest stay began. */
  @Internal
  public static Optional<Night> on(
      LocalDate date, Timeline timeline, Days days, List<Interval> recorded) {
    Interval day = days.day(date);
    Timeline around = timeline.clip(context(date, days));
    List<Interval> stays = new ArrayList<>();
    long from = day.start();
    long to = day.end();
    for (Interval stay :
        cutAt(day.end(), cutAt(day.start(), Stays.of(presence(around, recorded))))) {
      if (stay.start() < day.start()) {
        from = Math.max(from, pastExit(stay, around));
      } else if (stay.start() < day.end()) {
        stays.add(stay);
        to = Math.max(to, pastExit(stay, around));
      }
    }
    Timeline night = around.clip(new Interval(from, to));
    if (stays.isEmpty() && night.get(Track.MISFITS).isEmpty()) {
      return Optional.empty();
    }
    Interval data = withData(night, recorded);
    long began =
        stays.stream().max(Comparator.comparingLong(Interval::millis)).orElse(data).start();
    return Optional.of(new Night(date, days.zoneAt(began), night.clip(data), stays));
  }

  private static long pastExit(Interval stay, Timeline timeline) {
    return timeline.postures().stream()
        .filter(span -> span.contains(stay.end()) && span.posture().outOfBed())
        .mapToLong(span -> Math.min(span.end(), stay.end() + EXIT))
        .findFirst()
        .orElse(stay.end());
  }

  private static List<Interval> cutAt(long dayStart, List<Interval> stays) {
    return stays.stream()
        .flatMap(
            stay ->
                stay.start() < dayStart && stay.end() >= dayStart + PAST_DAY
                    ? Stream.of(
                        new Interval(stay.start(), dayStart), new Interval(dayStart, stay.end()))
                    : Stream.of(stay))
        .toList();
  }

  private static List<PostureSpan> presence(Timeline timeline, List<Interval> recorded) {
    List<PostureSpan> postures = timeline.postures();
    for (Interval span : recorded) {
      if (timeline.inBed().stream().noneMatch(span::overlaps)) {
        postures =
            Track.POSTURES.overlay(
                postures, List.of(new PostureSpan(span.start(), span.end(), Posture.LYING)));
      }
    }
    return postures;
  }

  private static Interval withData(Timeline timeline, List<Interval> recorded) {
    List<Span> data = new ArrayList<>(timeline.get(Track.MISFITS));
    recorded.stream().filter(timeline::overlaps).forEach(data::add);
    timeline.postures().stream()
        .filter(span -> span.posture() != Posture.UNKNOWN)
        .forEach(data::add);
    return new Interval(
        data.stream().mapToLong(Span::start).min().orElse(timeline.start()),
        data.stream().mapToLong(Span::end).max().orElse(timeline.end()));
  }
}
