package org.wispsleep.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;

class TimesTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final long EVENING = Instant.parse("2026-04-19T20:30:05Z").toEpochMilli();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-04-19T20:30:05Z",
        "2026-04-19t20:30:05z",
        "2026-04-19T22:30:05+02:00",
        "2026-04-19T22:30:05 02:00",
        "2026-04-19T22:30:05+0200",
        "2026-04-19 22:30:05+02",
        "2026-04-19 22:30:05 +0200 CEST",
        "2026-04-19T15:30:05.0000000-05:00",
        "2026-04-19T20:30:04.9999Z",
        "2026-04-19 20:30:05 UTC",
        "2026-04-19T22:30:05+02:00[Europe/Berlin]",
        "2026-04-19 16:30:05 America/New_York",
        "2026-04-19T22:30:05,000",
        " 2026-04-19 22:30:05 ",
        "2026/4/19 22:30:05",
        "20260419T203005Z",
        "20260419223005",
        "19.04.2026 22:30:05",
        "19/04/2026 22:30:05",
        "4/19/2026, 10:30:05\u202FPM",
        "19-Apr-2026 22:30:05",
        "April 19th, 2026 at 10:30:05 p.m.",
        "Sun, 19 Apr 2026 20:30:05 GMT",
        "Sun Apr 19 2026 22:30:05 GMT+0200 (Central European Summer Time)",
        "1776630605",
        "1776630605.000",
        "1776630605000",
        "1776630605000000",
        "1776630605000000000"
      })
  void readsTheUsualSpellings(String text) {
    assertThat(Times.parse(text, BERLIN)).isEqualTo(EVENING);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-04-19, Europe/Berlin, 2026-04-19T00:00:00+02:00",
    "20260419, UTC, 2026-04-19T00:00:00Z",
    "2026-09-06, America/Santiago, 2026-09-06T01:00:00-03:00",
    "2026-04-19T24:00, UTC, 2026-04-20T00:00:00Z",
    "2026-04-19 12:05 AM, UTC, 2026-04-19T00:05:00Z",
    "2026-04-19T12:00:00.05-00:30, UTC, 2026-04-19T12:30:00.050Z",
    "0, UTC, 1970-01-01T00:00:00Z"
  })
  void readsShortFormsAndWritesFullOnes(String text, ZoneId zone, String full) {
    assertThat(Times.format(Times.parse(text, zone), zone)).isEqualTo(full);
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2026 22:30, the day or the month may come first",
    "19/04/26 22:30, year has two digits",
    "2026-10-25 02:30:00, 'came twice in Europe/Berlin, whose clocks went back; write its offset,"
        + " +02:00 or +01:00'",
    "2026-03-29 02:30:00, does not exist in Europe/Berlin",
    "2026-02-30T10:00:00Z, not a date and time that exists",
    "2026-04-19 22:30 CST, names such as CST are ambiguous",
    "2026-04-19 13:30 PM, above 12",
    "0026-04-19T22:30:00Z, check its year",
    "22:30:05, has no date",
    "99999999999, between 1970 and 2200",
    "yesterday, is not a date and time"
  })
  void refusesToGuess(String text, String cause) {
    assertThatThrownBy(() -> Times.parse(text, BERLIN))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll(text, cause);
  }

  @Test
  void localTimeNeedsAZone() {
    assertThatThrownBy(() -> Times.parse("2026-04-19T22:30:05", null))
        .hasMessageContaining("no time zone is known");
  }
}
