package org.wispsleep.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The figures that join the tracks of several sensors, on a night of four hours. */
class SummaryTest {
  private static final long HOUR = 3_600_000;
  private static final Timeline NIGHT =
      Timeline.over(new Interval(0, 4 * HOUR))
          .with(
              Track.POSTURES,
              List.of(
                  new PostureSpan(0, HOUR, Posture.SUPINE),
                  new PostureSpan(HOUR, 4 * HOUR, Posture.LEFT)));

  @Test
  void snoresAreCountedByPostureOverTheTimeThatWasHeard() {
    List<Snore> snores =
        LongStream.range(0, 132)
            .map(i -> i * 30_000)
            .mapToObj(time -> new Snore(time, time + 1000, -30))
            .toList();

    Snoring snoring =
        Summary.of(
                NIGHT
                    .with(Track.SNORES, snores)
                    .with(Track.SNORE_RATE, List.of(new Reading(0, 3 * HOUR, 0))))
            .snoring();

    assertThat(snoring)
        .isEqualTo(
            new Snoring(
                132,
                0.73,
                -30.0,
                Map.of(
                    Posture.SUPINE,
                    new Snoring.Part(3600, 120, 2),
                    Posture.LEFT,
                    new Snoring.Part(7200, 12, 0.1))));
    assertThat(Summary.of(NIGHT).snoring()).isNull();
  }

  @Test
  void measuresAreComparedInsideAndOutsideDeepSleepButNotAwake() {
    Timeline night =
        NIGHT
            .with(Track.BANDS, List.of(new Bands(0, 4 * HOUR, 0, 0, 0, 0, 0)))
            .with(Track.DELTA_SLEEP, List.of(new Interval(HOUR, 2 * HOUR)))
            .with(
                Track.SLEEP,
                List.of(
                    new SleepSpan(0, HOUR, SleepState.WAKE),
                    new SleepSpan(HOUR, 4 * HOUR, SleepState.SLEEP)))
            .with(
                Track.HEART_RATE,
                List.of(
                    new Reading(0, HOUR, 90),
                    new Reading(HOUR, 3 * HOUR, 50),
                    new Reading(3 * HOUR, 4 * HOUR, 70)));

    Summary summary = Summary.of(night);

    assertThat(summary.deepSleep().inside())
        .isEqualTo(new DeepSleep.Measures(3600, 50.0, null, null, null, null, null));
    assertThat(summary.deepSleep().outside())
        .isEqualTo(new DeepSleep.Measures(7200, 60.0, null, null, null, null, null));
    assertThat(summary.heartRate()).isEqualTo(new Rate(65, 1));
  }

  @Test
  void slowWavesWhileAwakeAreNotDeepSleep() {
    Timeline night =
        NIGHT
            .with(Track.BANDS, List.of(new Bands(0, 4 * HOUR, 0, 0, 0, 0, 0)))
            .with(Track.DELTA_SLEEP, List.of(new Interval(0, 2 * HOUR)))
            .with(Track.SLEEP, List.of(new SleepSpan(0, HOUR, SleepState.WAKE)));

    assertThat(Summary.of(night).deepSleep().inside().seconds()).isEqualTo(3600);
  }

  @Test
  void rmssdIsPooledBySquaresAndSdannByItsMean() {
    List<Reading> halves = List.of(new Reading(0, HOUR, 10), new Reading(HOUR, 2 * HOUR, 70));

    Summary summary = Summary.of(NIGHT.with(Track.RMSSD, halves).with(Track.SDANN, halves));

    assertThat(summary.rmssd()).isEqualTo(50);
    assertThat(summary.sdann()).isEqualTo(40);
    assertThat(Summary.of(NIGHT).rmssd()).isNull();
  }

  @Test
  void variabilityHasItsSpreadAndSnoresTheirLevelOnEachSide() {
    DeepSleep deep =
        Summary.of(
                NIGHT
                    .with(Track.BANDS, List.of(new Bands(0, 4 * HOUR, 0, 0, 0, 0, 0)))
                    .with(Track.DELTA_SLEEP, List.of(new Interval(0, 2 * HOUR)))
                    .with(Track.SNORES, List.of(new Snore(0, 1000, -30)))
                    .with(
                        Track.RMSSD,
                        List.of(new Reading(0, HOUR, 40), new Reading(HOUR, 4 * HOUR, 60))))
            .deepSleep();

    assertThat(deep.inside())
        .isEqualTo(
            new DeepSleep.Measures(7200, null, 50.0, null, null, null, null, 10.0, null, -30.0));
    assertThat(deep.outside())
        .isEqualTo(
            new DeepSleep.Measures(7200, null, 60.0, null, null, null, null, 0.0, null, null));
  }

  @Test
  void anEegOfAnotherTimeLeavesTheComparisonToTheStages() {
    Timeline night =
        NIGHT
            .with(Track.BANDS, List.of(new Bands(-9 * HOUR, -8 * HOUR, 0, 0, 0, 0, 0)))
            .with(Track.DELTA_SLEEP, List.of())
            .with(
                Track.STAGES,
                List.of(
                    new StageSpan(0, HOUR, Stage.DEEP), new StageSpan(HOUR, 4 * HOUR, Stage.REM)));

    assertThat(Summary.of(night).deepSleep().reference()).isEqualTo("stages");
  }
}
