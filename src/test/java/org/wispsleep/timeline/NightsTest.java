package org.wispsleep.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NightsTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final long HOUR = 3600;

  @Test
  void toiletTripDoesNotSplitTheNight() {
    BedFigures bed =
        figures(
            track(
                MONDAY,
                "22:00 empty",
                "23:00 supine",
                "02:10 empty",
                "02:18 left",
                "06:30 empty",
                "08:00"));

    assertThat(bed.bedExits()).isEqualTo(1);
    assertThat(bed.exits().get(0).seconds()).isEqualTo(8 * 60);
    assertThat(bed.timeInBedSeconds()).isEqualTo(7 * HOUR + 22 * 60);
    assertThat(bed.turns()).isZero();
    assertThat(bed.gotUp()).isTrue();
  }

  @Test
  void summaryAddsUpThePostures() {
    BedFigures bed =
        figures(
            track(
                MONDAY,
                "23:00 sitting",
                "23:10 supine",
                "01:10 left",
                "02:00 unknown",
                "03:00 left",
                "04:00 sitting",
                "04:10 right",
                "07:00"));

    assertThat(bed.postureSeconds())
        .isEqualTo(
            Map.of(
                Posture.SITTING,
                1200L,
                Posture.SUPINE,
                7200L,
                Posture.LEFT,
                6600L,
                Posture.RIGHT,
                10_200L));
    assertThat(bed.turns()).isEqualTo(2);
    assertThat(bed.longestPosture()).isEqualTo(Posture.RIGHT);
    assertThat(bed.longestPostureSeconds()).isEqualTo(10_200);
    assertThat(bed.noDataSeconds()).isEqualTo(HOUR);
    assertThat(bed.coverage()).isEqualTo(0.875);
    assertThat(bed.bedExits()).isZero();
    assertThat(bed.gotUp()).isFalse();
  }

  @Test
  void goingToBedAfterMidnightBelongsToTheDayBefore() {
    assertThat(Nights.of(track(MONDAY, "01:00 left", "08:00"), BERLIN))
        .extracting(Night::date)
        .containsExactly(MONDAY.minusDays(1));
  }

  @Test
  void sleepingPastNoonIsNotCut() {
    List<Night> nights =
        Nights.of(track(MONDAY, "23:00 left", "13:30 empty", "23:00 prone", "06:00"), BERLIN);

    assertThat(nights)
        .extracting(night -> night.summary().bed().timeInBedSeconds())
        .containsExactly(14 * HOUR + 1800, 7 * HOUR);
    assertThat(nights.get(0).timeline().end()).isEqualTo(nights.get(1).timeline().start());
    assertThat(nights)
        .extracting(night -> night.summary().bed().gotUp())
        .containsExactly(true, false);
  }

  @Test
  void napIsKeptBesideTheMainSleep() {
    Summary summary =
        only(track(
                MONDAY,
                "14:00 left",
                "15:00 empty",
                "23:00 supine",
                "07:00 empty",
                "08:00 sitting",
                "08:02 empty",
                "09:00"))
            .summary();

    assertThat(summary.bed().timeInBedSeconds()).isEqualTo(8 * HOUR);
    assertThat(summary.naps()).extracting(Interval::millis).containsExactly(HOUR * 1000, 120_000L);
  }

  @Test
  void anHourAwakeInTheKitchenIsPartOfTheNight() {
    assertThat(
            figures(track(MONDAY, "23:00 left", "02:00 empty", "03:15 left", "07:00"))
                .outOfBedSeconds())
        .isEqualTo(4500);
  }

  @ParameterizedTest
  @CsvSource({
    "23:00 01:30 02:05 02:50 03:25 05:40, 330, 2",
    "23:00 01:30 02:20 02:25 03:15 05:40, 300, 2",
    "23:00 23:50 00:25 01:15 01:50 02:40 03:15 04:05 04:40 05:30, 250, 4",
    "23:00 05:00 05:35 06:20, 405, 1",
    "22:00 22:45 23:20 06:00, 445, 1",
    "22:00 22:50 23:25 00:15 01:30 06:00, 370, 2"
  })
  void shortTimesInBedBetweenAbsencesArePartOfTheNight(String inAndOut, int minutes, int exits) {
    List<String> changes = new ArrayList<>();
    for (String time : inAndOut.split(" ")) {
      changes.add(time + (changes.size() % 2 == 0 ? " left" : " empty"));
    }
    changes.add("09:00");

    Summary summary = only(track(MONDAY, changes.toArray(String[]::new))).summary();

    assertThat(summary.bed().timeInBedSeconds()).isEqualTo(60L * minutes);
    assertThat(summary.bed().bedExits()).isEqualTo(exits);
    assertThat(summary.naps()).isEmpty();
  }

  @Test
  void someoneWhoStaysInBedForDaysGetsOneNightADay() {
    List<Night> nights =
        Nights.of(
            track(MONDAY, "22:00 left", "21:00 supine", "20:00 left", "19:00 right", "08:00"),
            BERLIN);

    assertThat(nights)
        .extracting(Night::date)
        .containsExactlyElementsOf(MONDAY.datesUntil(MONDAY.plusDays(4)).toList());
    assertThat(nights)
        .extracting(night -> night.summary().bed().timeInBedSeconds() / HOUR)
        .containsExactly(14L, 24L, 24L, 20L);
  }

  @ParameterizedTest
  @CsvSource({"2026-03-28, 7", "2026-10-24, 9"})
  void nightsAcrossDaylightSavingHaveTheirTrueLength(LocalDate date, long hours) {
    Night night = only(track(date, "23:00 left", "07:00 empty", "12:00"));

    assertThat(night.date()).isEqualTo(date);
    assertThat(night.summary().bed().timeInBedSeconds()).isEqualTo(hours * HOUR);
  }

  @Test
  void anEmptyBedOrSilenceMakesNoNight() {
    assertThat(Nights.of(track(MONDAY, "20:00 empty", "02:00 unknown", "09:00"), BERLIN)).isEmpty();
  }

  @Test
  void aHundredBedExitsAreFlagged() {
    List<String> changes = new ArrayList<>();
    for (int minute = 0; minute < 202; minute++) {
      changes.add(LocalTime.of(1, 0).plusMinutes(minute) + (minute % 2 == 0 ? " left" : " empty"));
    }
    changes.add("05:00");

    assertThat(only(track(MONDAY, changes.toArray(String[]::new))).summary().flags())
        .extracting(Flag::code)
        .containsExactly("many-exits");
  }

  @Test
  void cuttingAndJoiningGivesTheSameTimeline() {
    Timeline whole = track(MONDAY, "23:00 left", "01:00 unknown", "02:00 right", "03:00");
    long seam = whole.start() + 1_000_000;
    whole = whole.with(Track.MOVEMENTS, List.of(new Movement(seam - 2000, seam + 3000, 0.5)));

    Timeline joined =
        Timeline.join(
            List.of(
                whole.clip(new Interval(0, seam)),
                whole.clip(new Interval(seam, whole.postures().get(1).start())),
                whole.clip(whole.postures().get(2))));

    assertThat(joined).isEqualTo(whole);
  }

  @Test
  void aLaterLabelOverridesAnEarlierOne() {
    assertThat(
            Label.resolve(
                List.of(new Label(2, Posture.PRONE, 30, 40), new Label(1, Posture.SUPINE, 0, 100))))
        .containsExactly(
            new PostureSpan(0, 30, Posture.SUPINE),
            new PostureSpan(30, 40, Posture.PRONE),
            new PostureSpan(40, 100, Posture.SUPINE));
  }

  private static BedFigures figures(Timeline timeline) {
    return only(timeline).summary().bed();
  }

  private static Night only(Timeline timeline) {
    List<Night> nights = Nights.of(timeline, BERLIN);
    assertThat(nights).hasSize(1);
    return nights.get(0);
  }

  /**
   * Each change is at the next time that the clock shows its hour and minute; the last is the end.
   */
  private static Timeline track(LocalDate first, String... changes) {
    List<Long> times = new ArrayList<>();
    LocalDateTime time = first.atStartOfDay();
    for (String change : changes) {
      LocalDateTime next = time.with(LocalTime.parse(change.split(" ")[0]));
      time = next.isBefore(time) ? next.plusDays(1) : next;
      times.add(time.atZone(BERLIN).toInstant().toEpochMilli());
    }
    List<PostureSpan> spans = new ArrayList<>();
    for (int i = 0; i + 1 < changes.length; i++) {
      spans.add(
          new PostureSpan(
              times.get(i),
              times.get(i + 1),
              Posture.valueOf(changes[i].split(" ")[1].toUpperCase(Locale.ROOT))));
    }
    return Timeline.over(new Interval(times.get(0), times.get(times.size() - 1)))
        .with(Track.POSTURES, spans);
  }
}
