package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class NightMakerTest {
  private static final LocalDate DATE = LocalDate.parse("2026-03-04");
  private static final long START = Api.time("2026-03-04T23:00:00Z");
  private static final long HOUR = 3_600_000;

  @Test
  void aNewerRecordingGivesATrackOnlyIfItCoversNearlyAsMuch() {
    assertThat(sourceOfBreathing(breathing("ecg", 6), breathing("audio", 1))).isEqualTo("ecg");
    assertThat(sourceOfBreathing(breathing("ecg", 6), breathing("audio", 5))).isEqualTo("audio");
  }

  private static String sourceOfBreathing(Source... recordings) {
    return NightMaker.make(DATE, ZoneOffset.UTC, null, List.of(recordings))
        .orElseThrow()
        .sources()
        .get("breathing");
  }

  /** Eight hours, of which the first few have a rate. */
  private static Source breathing(String sensor, int hours) {
    Timeline timeline = Timeline.over(new Interval(START, START + 8 * HOUR));
    return new Source(
        sensor,
        timeline.with(Track.BREATHING, List.of(new Breathing(START, START + hours * HOUR, 14, 1))));
  }
}
