package org.wispsleep.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.timeline.SleepState.SLEEP;
import static org.wispsleep.timeline.SleepState.UNKNOWN;
import static org.wispsleep.timeline.SleepState.WAKE;

import java.util.List;
import org.junit.jupiter.api.Test;

class SleepFiguresTest {
  private static final long MINUTE = 60_000;
  private static final int DAY = 1440;

  @Test
  void aNightOnPaper() {
    Timeline night =
        Timeline.over(new Interval(0, 110 * MINUTE))
            .with(
                Track.POSTURES,
                List.of(
                    posture(0, 30, Posture.SUPINE),
                    posture(30, 35, Posture.UNKNOWN),
                    posture(35, 52, Posture.LEFT),
                    posture(52, 56, Posture.EMPTY),
                    posture(56, 100, Posture.LEFT),
                    posture(100, 110, Posture.EMPTY)))
            .with(
                Track.SLEEP,
                List.of(
                    state(0, 10, WAKE),
                    state(10, 30, SLEEP),
                    state(30, 35, UNKNOWN),
                    state(35, 50, SLEEP),
                    state(50, 60, WAKE),
                    state(60, 95, SLEEP),
                    state(95, 110, WAKE)))
            .with(Track.CYCLES, List.of(new Interval(10 * MINUTE, 50 * MINUTE)));

    assertThat(SleepFigures.of(night, Stays.of(night.postures())))
        .isEqualTo(
            new SleepFigures(
                10 * MINUTE,
                95 * MINUTE,
                91 * 60,
                85 * 60,
                70 * 60,
                600L,
                360,
                300,
                240,
                300,
                0.769,
                1,
                1,
                0.286,
                null));
  }

  @Test
  void withNoSleepLatencyIsAbsentAndAllIsFinalWake() {
    Timeline awake =
        Timeline.over(new Interval(0, MINUTE)).with(Track.SLEEP, List.of(state(0, 1, WAKE)));

    assertThat(SleepFigures.of(awake, List.of()))
        .isEqualTo(
            new SleepFigures(null, null, 60, 0, 0, null, 0, 60, 0, 0, 0.0, 0, null, null, null));
    assertThat(SleepFigures.of(Timeline.over(awake), List.of())).isNull();
    assertThat(
            SleepFigures.of(
                awake.with(Track.POSTURES, List.of(posture(0, 1, Posture.EMPTY))), List.of()))
        .isNull();
  }

  @Test
  void partsOfASecondStillAddUp() {
    Timeline night =
        Timeline.over(new Interval(0, 6000))
            .with(
                Track.SLEEP,
                List.of(
                    new SleepSpan(0, 1500, WAKE),
                    new SleepSpan(1500, 3000, SLEEP),
                    new SleepSpan(3000, 4500, WAKE),
                    new SleepSpan(4500, 6000, UNKNOWN)));
    SleepFigures f = SleepFigures.of(night, List.of());

    assertThat(f.onsetLatencySeconds() + f.totalSleepSeconds() + f.finalWakeSeconds())
        .isEqualTo(f.timeInBedSeconds())
        .isEqualTo(6 - f.noDataSeconds());
  }

  @Test
  void regularityComparesKnownTimesADayApart() {
    List<SleepSpan> first = List.of(state(0, 480, SLEEP), state(480, DAY, WAKE));
    List<SleepSpan> later =
        List.of(
            state(DAY, DAY + 60, WAKE),
            state(DAY + 60, DAY + 540, SLEEP),
            state(DAY + 540, 2 * DAY, WAKE));

    // Two hours of 24 differ: 200 * 22 / 24 - 100.
    assertThat(Regularity.index(List.of(later, first, first))).isEqualTo(83.3);
    assertThat(Regularity.index(List.of(first, List.of(state(DAY, DAY + 480, WAKE)))))
        .isEqualTo(-100);
    assertThat(Regularity.index(List.of(first, List.of(state(DAY, 2 * DAY, UNKNOWN))))).isNull();
  }

  private static SleepSpan state(int from, int to, SleepState state) {
    return new SleepSpan(from * MINUTE, to * MINUTE, state);
  }

  private static PostureSpan posture(int from, int to, Posture posture) {
    return new PostureSpan(from * MINUTE, to * MINUTE, posture);
  }
}
