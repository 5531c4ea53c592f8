package org.wispsleep.timeline;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Cuts a timeline into nights. Night D holds the stays in bed that begin between noon on D and the
 * next noon.
 */
public final class Nights {
  /** A stay that goes on this long past a noon is cut there, so that each day has its night. */
  private static final long PAST_NOON = Duration.ofHours(12).toMillis();

  private static final long MARGIN = Stays.LONGEST_GAP + Duration.ofHours(1).toMillis();

  /** This much of the empty bed after a stay tells an exit from the end of the data. */
  private static final long EXIT = 1_000;

  private Nights() {}

  /** The stretch of time that can have a bearing on a night. */
  public static Interval context(LocalDate date, ZoneId zone) {
    return new Interval(
        noon(date, zone) - MARGIN, noon(date.plusDays(1), zone) + PAST_NOON + MARGIN);
  }

  /** The dates of the nights on which a stretch of time can have a bearing. */
  public static List<LocalDate> touchedBy(Span span, ZoneId zone) {
    return dateAt(span.start() - PAST_NOON - MARGIN, zone)
        .datesUntil(dateAt(span.end() - 1 + MARGIN, zone).plusDays(1))
        .toList();
  }

  /** The date of the last noon at or before a time. */
  public static LocalDate dateAt(long time, ZoneId zone) {
    return Instant.ofEpochMilli(time).atZone(zone).toLocalDateTime().minusHours(12).toLocalDate();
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
    Interval day = new Interval(noon(date, zone), noon(date.plusDays(1), zone));
    Timeline around = timeline.clip(context(date, zone));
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
    return Optional.of(new Night(date, zone, night.clip(withData(night, recorded)), stays));
  }

  private static long pastExit(Interval stay, Timeline timeline) {
    return timeline.postures().stream()
        .filter(span -> span.contains(stay.end()) && span.posture().outOfBed())
        .mapToLong(span -> Math.min(span.end(), stay.end() + EXIT))
        .findFirst()
        .orElse(stay.end());
  }

  private static List<Interval> cutAt(long noon, List<Interval> stays) {
    return stays.stream()
        .flatMap(
            stay ->
                stay.start() < noon && stay.end() >= noon + PAST_NOON
                    ? Stream.of(new Interval(stay.start(), noon), new Interval(noon, stay.end()))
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

  private static long noon(LocalDate date, ZoneId zone) {
    return date.atTime(LocalTime.NOON).atZone(zone).toInstant().toEpochMilli();
  }
}
