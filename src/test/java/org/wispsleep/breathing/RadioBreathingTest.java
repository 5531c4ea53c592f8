package org.wispsleep.breathing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Holds;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class RadioBreathingTest {
  private static final Timeline FIVE_MINUTES = Timeline.over(new Interval(0, 300_000));

  @ParameterizedTest
  @ValueSource(doubles = {9, 14, 21, 33})
  void followsBreathsThroughHopsHalfTurnsAndAntennas(double perMinute) {
    List<Breathing> rates = breathing(FIVE_MINUTES, perMinute);

    assertThat(Span.seconds(rates)).isBetween(250L, 300L);
    assertThat(rates).allMatch(span -> Math.abs(span.perMinute() - perMinute) < 0.5);
    for (int i = 1; i < rates.size(); i++) {
      assertThat(rates.get(i).start()).isGreaterThanOrEqualTo(rates.get(i - 1).end());
    }
  }

  @Test
  void hoppingAloneIsNoBreathing() {
    assertThat(breathing(FIVE_MINUTES, 0)).isEmpty();
  }

  @Test
  void givesNoRateWhileTheBedIsEmptyOrMoving() {
    PostureSpan empty = new PostureSpan(0, 70_000, Posture.EMPTY);
    Movement turn = new Movement(170_000, 181_000, 1);
    Timeline bed =
        FIVE_MINUTES
            .with(Track.POSTURES, List.of(empty, new PostureSpan(70_000, 300_000, Posture.LEFT)))
            .with(Track.MOVEMENTS, List.of(turn));

    List<Breathing> rates = breathing(bed, 14);

    assertThat(rates).noneMatch(empty::overlaps).noneMatch(turn::overlaps);
    assertThat(Span.seconds(rates)).isBetween(200L, 219L);
  }

  @Test
  void theSimulatedMattressDoesNotBreathe() {
    BedModel model = Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);
    Script night = Simulated.shortNight("2026-03-02");

    Timeline timeline =
        BedAnalyzer.stored(
            sink -> Simulated.MATTRESS.reads(night).forEachRemaining(sink),
            model,
            new Rules(Holds.DEFAULT, Rules.DEFAULT.movementCut(), true));

    assertThat(timeline.has(Track.BREATHING)).isTrue();
    assertThat(timeline.get(Track.BREATHING)).isEmpty();
  }

  /** One WISP, whose EPC changes with each of its 12 reads a second. */
  private static List<Breathing> breathing(Timeline timeline, double perMinute) {
    List<Read> reads =
        LongStream.range(0, timeline.end() / 83)
            .mapToObj(i -> Read.of(83 * i, Epc.wisp41(7, 500, 500, 500, (int) i)))
            .map(new SimulatedChest(perMinute))
            .toList();
    return RadioBreathing.addTo(timeline, reads::forEach).get(Track.BREATHING);
  }
}
