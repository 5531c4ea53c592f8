package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Simulated tracks of one night, from 22:00 to 06:00. */
class StagedNightTest {
  private static final LocalDate DATE = LocalDate.of(2026, 1, 5);
  private static final long START = Instant.parse("2026-01-05T22:00:00Z").toEpochMilli();
  private static final long MINUTE = 60_000;
  private static final Interval UP = minutes(200, 210);
  private static final Interval SILENT = minutes(300, 320);

  @Test
  void aBedAndAHeartRateGiveStagesTogether() {
    Night night = night(new Source("ecg", heart(480, 1)));
    Timeline timeline = night.timeline();

    assertThat(night.sources()).containsEntry("stages", "combined");
    assertThat(stagesIn(timeline, minutes(0, 480))).contains(Stage.LIGHT, Stage.DEEP, Stage.REM);
    assertThat(stagesIn(timeline, UP)).containsOnly(Stage.WAKE);
    assertThat(stagesIn(timeline, SILENT)).containsOnly(Stage.UNKNOWN);
    assertInStep(timeline);
  }

  @Test
  void theStagesAddUpToTheSleepAndTheTimeInBed() {
    Night night = night(new Source("ecg", heart(480, 1)));
    SleepFigures figures = SleepFigures.of(night.timeline(), night.stays());
    Map<Stage, Long> seconds = figures.stageSeconds();

    assertThat(seconds.get(Stage.LIGHT) + seconds.get(Stage.DEEP) + seconds.get(Stage.REM))
        .isEqualTo(figures.totalSleepSeconds());
    assertThat(seconds.get(Stage.WAKE) + figures.totalSleepSeconds()).isEqualTo(450 * 60);
  }

  @Test
  void thePersonsUsualRateMakesNoDifference() {
    assertThat(night(new Source("ecg", heart(480, 2))).timeline().get(Track.STAGES))
        .isEqualTo(night(new Source("ecg", heart(480, 1))).timeline().get(Track.STAGES));
  }

  @Test
  void neitherSignalGivesStagesByItself() {
    Night briefly = night(new Source("ecg", heart(200, 1)));

    assertThat(night().timeline().has(Track.STAGES)).isFalse();
    assertThat(briefly.timeline().has(Track.STAGES)).isFalse();
    assertThat(SleepFigures.of(briefly.timeline(), briefly.stays()).stageSeconds()).isNull();
    assertThat(Derived.addTo(heart(480, 1)).has(Track.STAGES)).isFalse();
  }

  @Test
  void anotherSensorsStagesGiveWayWhileTheBedSeesThePersonUp() {
    Interval all = minutes(0, 480);
    Timeline deep =
        Timeline.over(all)
            .with(Track.STAGES, List.of(new StageSpan(all.start(), all.end(), Stage.DEEP)));
    Night night = night(new Source("epochs", deep));

    assertThat(stagesIn(night.timeline(), all)).containsExactly(Stage.DEEP, Stage.WAKE, Stage.DEEP);
    assertThat(night.sources()).containsEntry("sleep", "epochs");
    assertInStep(night.timeline());
  }

  private static void assertInStep(Timeline timeline) {
    assertThat(timeline.get(Track.STAGES))
        .isNotEmpty()
        .allSatisfy(
            span ->
                assertThat(timeline.clip(span).get(Track.SLEEP))
                    .extracting(SleepSpan::state)
                    .containsExactly(span.stage().state()));
  }

  private static List<Stage> stagesIn(Timeline timeline, Interval window) {
    return timeline.clip(window).get(Track.STAGES).stream().map(StageSpan::stage).toList();
  }

  private static Night night(Source... recordings) {
    List<Movement> movements = new ArrayList<>();
    for (int minute : new int[] {1, 3, 85, 110, 175, 199, 211, 270, 360, 440, 478}) {
      long time = START + minute * MINUTE;
      movements.add(new Movement(time, time + 8_000, 0.8, null));
    }
    Timeline bed =
        Timeline.over(minutes(0, 480))
            .with(Track.MOVEMENTS, movements)
            .with(
                Track.POSTURES,
                List.of(
                    posture(minutes(0, 200), Posture.SUPINE),
                    posture(UP, Posture.EMPTY),
                    posture(minutes(210, 300), Posture.SUPINE),
                    posture(SILENT, Posture.UNKNOWN),
                    posture(minutes(320, 480), Posture.SUPINE)));
    return NightMaker.make(DATE, ZoneOffset.UTC, bed, List.of(recordings)).orElseThrow();
  }

  /** Raised and uneven for the last third of every 90 minutes. */
  private static Timeline heart(int length, double scale) {
    Random random = new Random(1);
    List<Reading> rates = new ArrayList<>();
    for (int i = 0; i < 2 * length; i++) {
      double rate = i % 180 < 120 ? 56 + random.nextGaussian() / 2 : 63 + 3 * random.nextGaussian();
      rates.add(new Reading(START + i * 30_000L, START + (i + 1) * 30_000L, scale * rate));
    }
    return Timeline.over(minutes(0, length)).with(Track.HEART_RATE, rates);
  }

  private static PostureSpan posture(Interval time, Posture posture) {
    return new PostureSpan(time.start(), time.end(), posture);
  }

  private static Interval minutes(int from, int to) {
    return new Interval(START + from * MINUTE, START + to * MINUTE);
  }
}
