package org.wispsleep.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wispsleep.testing.Api;

class DaysTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final LocalDate DATE = LocalDate.of(2026, 3, 28);

  @Test
  void aDayBeginsAtItsTimeOfDayThroughAChangeOfClocks() {
    Days days = Days.of(BERLIN, LocalTime.of(8, 0));

    assertThat(days.day(DATE))
        .isEqualTo(
            new Interval(Api.time("2026-03-28T08:00+01:00"), Api.time("2026-03-29T08:00+02:00")));
    assertThat(days.dateAt(Api.time("2026-03-29T07:59+02:00"))).isEqualTo(DATE);
  }

  @Test
  void everyMomentLiesInOneDayHoweverTheZoneChanges() {
    Random random = new Random(1);
    long first = Days.of(BERLIN).start(DATE);
    long week = Duration.ofDays(7).toMillis();
    for (int journey = 0; journey < 200; journey++) {
      Days days = Days.of(BERLIN, LocalTime.of(random.nextInt(24), 0));
      for (int flight = 0; flight < 4; flight++) {
        long from = first + random.nextLong(week);
        days =
            days.during(
                new Interval(from, from + random.nextLong(week)),
                ZoneOffset.ofHours(random.nextInt(-12, 15)));
      }
      long time = first + random.nextLong(week);

      List<LocalDate> holding = new ArrayList<>();
      for (LocalDate date : DATE.minusDays(3).datesUntil(DATE.plusDays(10)).toList()) {
        if (days.day(date).contains(time)) {
          holding.add(date);
        }
      }
      assertThat(holding).containsExactly(days.dateAt(time));
    }
  }
}
