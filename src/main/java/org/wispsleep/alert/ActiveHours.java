package org.wispsleep.alert;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;

/** The hours of each day in which a rule is on. They may pass midnight; equal ends mean all day. */
public record ActiveHours(LocalTime from, LocalTime to) {
  public static final ActiveHours ALL_DAY = new ActiveHours(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

  /** When the present active period began; empty outside the hours. */
  OptionalLong began(long now, ZoneId zone) {
    if (from.equals(to)) {
      return OptionalLong.of(Long.MIN_VALUE);
    }
    LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(now), zone);
    for (LocalDate day : List.of(today, today.minusDays(1))) {
      long start = day.atTime(from).atZone(zone).toInstant().toEpochMilli();
      long end =
          day.plusDays(to.isAfter(from) ? 0 : 1)
              .atTime(to)
              .atZone(zone)
              .withLaterOffsetAtOverlap()
              .toInstant()
              .toEpochMilli();
      if (start <= now && now < end) {
        return OptionalLong.of(start);
      }
    }
    return OptionalLong.empty();
  }
}
