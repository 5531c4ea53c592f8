package org.wispsleep.timeline;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.wispsleep.Internal;

/**
 * Where one person's days begin and end. A day begins at a time of day, in whichever zone they were
 * then in. Days follow one another with no gap or overlap, also across a change of zone.
 */
@Internal
public final class Days {
  private final LocalTime starts;

  /** Each zone holds from its time up to the next. */
  private final NavigableMap<Long, ZoneId> zones;

  private Days(LocalTime starts, NavigableMap<Long, ZoneId> zones) {
    this.starts = starts;
    this.zones = zones;
  }

  /** From noon to noon. */
  public static Days of(ZoneId zone) {
    return of(zone, LocalTime.NOON);
  }

  public static Days of(ZoneId zone, LocalTime starts) {
    return new Days(starts, new TreeMap<>(Map.of(Long.MIN_VALUE, zone)));
  }

  /** The same days, but in another zone during a span. */
  public Days during(Span span, ZoneId zone) {
    if (span.millis() <= 0
        || (zoneAt(span.start()).equals(zone)
            && zones.subMap(span.start(), span.end()).isEmpty())) {
      return this;
    }
    NavigableMap<Long, ZoneId> changed = new TreeMap<>(zones);
    changed.put(span.end(), zoneAt(span.end()));
    changed.subMap(span.start(), span.end()).clear();
    changed.put(span.start(), zone);
    return new Days(starts, changed);
  }

  public ZoneId zoneAt(long time) {
    return Objects.requireNonNull(zones.floorEntry(time)).getValue();
  }

  /** The first moment at which the clocks show that a day has begun. */
  public long start(LocalDate date) {
    long start = Long.MAX_VALUE;
    long until = Long.MAX_VALUE;
    for (Map.Entry<Long, ZoneId> zone : zones.descendingMap().entrySet()) {
      long there = date.atTime(starts).atZone(zone.getValue()).toInstant().toEpochMilli();
      start = there < until ? Math.max(there, zone.getKey()) : start;
      until = zone.getKey();
    }
    return start;
  }

  public Interval day(LocalDate date) {
    return new Interval(start(date), start(date.plusDays(1)));
  }

  /** The day that a time lies in. */
  public LocalDate dateAt(long time) {
    LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.MAX);
    while (start(date) > time) {
      date = date.minusDays(1);
    }
    return date;
  }
}
