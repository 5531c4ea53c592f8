package org.wispsleep.sleep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.timeline.SleepState.SLEEP;
import static org.wispsleep.timeline.SleepState.UNKNOWN;
import static org.wispsleep.timeline.SleepState.WAKE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.Rules;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Stays;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class SleepScorerTest {
  private static final long HOUR = 3_600_000;
  private static final long SETTLING = 420_000;

  @Test
  void posturesOverruleTheModelToTheMillisecondAndEachStayStartsAwake() {
    Timeline still =
        Timeline.over(new Interval(0, 9 * HOUR))
            .with(Track.MOVEMENTS, List.of())
            .with(
                Track.POSTURES,
                List.of(
                    new PostureSpan(0, HOUR + 1, Posture.LEFT),
                    new PostureSpan(HOUR + 1, HOUR + 8, Posture.UNKNOWN),
                    new PostureSpan(HOUR + 8, 2 * HOUR + 3, Posture.LEFT),
                    new PostureSpan(2 * HOUR + 3, 3 * HOUR, Posture.SITTING),
                    new PostureSpan(3 * HOUR, 7 * HOUR + 5, Posture.EMPTY),
                    new PostureSpan(7 * HOUR + 5, 8 * HOUR, Posture.SUPINE)));

    assertThat(SleepScorer.addTo(still).get(Track.SLEEP))
        .containsExactly(
            new SleepSpan(0, SETTLING, WAKE),
            new SleepSpan(SETTLING, HOUR + 1, SLEEP),
            new SleepSpan(HOUR + 1, HOUR + 8, UNKNOWN),
            new SleepSpan(HOUR + 8, 2 * HOUR + 3, SLEEP),
            new SleepSpan(2 * HOUR + 3, 7 * HOUR + 5 + SETTLING, WAKE),
            new SleepSpan(7 * HOUR + 5 + SETTLING, 8 * HOUR, SLEEP),
            new SleepSpan(8 * HOUR, 9 * HOUR, UNKNOWN));
  }

  @Test
  void aGapInActivityIsUnknown() {
    Timeline gappy =
        Timeline.over(new Interval(0, 90_000))
            .with(
                Track.ACTIVITY,
                List.of(
                    new Reading(0, 30_000, 0),
                    new Reading(30_000, 40_001, 0),
                    new Reading(60_000, 90_000, 0)));

    assertThat(SleepScorer.addTo(gappy).get(Track.SLEEP))
        .containsExactly(
            new SleepSpan(0, 40_001, WAKE),
            new SleepSpan(40_001, 60_000, UNKNOWN),
            new SleepSpan(60_000, 90_000, WAKE));
  }

  @Test
  void aSensorsOwnSleepAndATimelineWithNoMovementAreLeftAlone() {
    Timeline bare = Timeline.over(new Interval(0, HOUR));
    Timeline own =
        bare.with(Track.MOVEMENTS, List.of())
            .with(Track.SLEEP, List.of(new SleepSpan(0, HOUR, WAKE)));

    assertThat(SleepScorer.addTo(bare)).isEqualTo(bare);
    assertThat(SleepScorer.addTo(own)).isEqualTo(own);
  }

  @Test
  void unitsNoiseAndEpochLengthDoNotMatter() {
    double[] night = new double[960];
    Arrays.setAll(night, i -> (i >= 400 && i < 440) || i % 97 == 0 ? 300 + i % 7 * 100 : 0);
    List<SleepState> states = score(30_000, night, v -> v);
    double[] thirds = new double[3 * night.length];
    Arrays.setAll(thirds, i -> night[i / 3] / 3);
    List<SleepState> fine = score(10_000, thirds, v -> v);
    Random random = new Random(1);
    List<SleepState> noisy = score(30_000, night, v -> v + 20 + random.nextGaussian());

    assertThat(states.subList(400, 440)).containsOnly(WAKE);
    assertThat(states.subList(600, 670)).containsOnly(SLEEP);
    assertThat(score(30_000, night, v -> v / 1e6)).isEqualTo(states);
    assertThat(differences(states, fine, 3)).isLessThanOrEqualTo(2);
    assertThat(differences(states, noisy, 1)).isLessThanOrEqualTo(5);
  }

  @Test
  void movingAllTheTimeIsWake() {
    assertThat(score(30_000, new double[500], v -> 400)).containsOnly(WAKE);
  }

  @Test
  void aSimulatedWispNightIsMostlySleep() {
    BedAnalyzer analyzer =
        new BedAnalyzer(
            Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES),
            Rules.DEFAULT);
    Simulated.MATTRESS.reads(Scripts.night(1, 0, 9 * HOUR)).forEachRemaining(analyzer);
    Timeline night = SleepScorer.addTo(analyzer.finish());
    SleepFigures figures = SleepFigures.of(night, Stays.of(night.postures()));

    assertThat(figures.efficiency()).isBetween(0.8, 0.98);
    assertThat(figures.onsetLatencySeconds()).isBetween(300L, 2400L);
    assertThat(figures.awakenings()).isBetween(2, 30);
  }

  private static List<SleepState> score(long length, double[] values, DoubleUnaryOperator change) {
    return DefaultModel.get()
        .score(Epochs.of(0, length, Arrays.stream(values).map(change).toArray()));
  }

  private static int differences(List<SleepState> states, List<SleepState> others, int step) {
    int count = 0;
    for (int i = 0; i < states.size(); i++) {
      count += states.get(i) == others.get(i * step) ? 0 : 1;
    }
    return count;
  }
}
