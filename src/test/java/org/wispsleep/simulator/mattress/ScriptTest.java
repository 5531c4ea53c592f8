package org.wispsleep.simulator.mattress;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wispsleep.timeline.Posture.EMPTY;
import static org.wispsleep.timeline.Posture.LEFT;
import static org.wispsleep.timeline.Posture.SITTING;
import static org.wispsleep.timeline.Posture.SUPINE;
import static org.wispsleep.timeline.Posture.WALKING;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.PostureSpan;

class ScriptTest {
  private static final long START = 1_700_000_000_000L;

  @Test
  void postureChangesWhenTheMovementEndsAndLabelsLeaveItOut() {
    Script script =
        Script.from(1, 0, SUPINE).stay(ofMinutes(1)).moveTo(LEFT).stay(ofMinutes(1)).build();
    long turned = script.movements().get(0).end();
    PostureSpan left = new PostureSpan(turned, turned + 60_000, LEFT);

    assertThat(script.postures()).containsExactly(new PostureSpan(0, turned, SUPINE), left);
    assertThat(script.labels()).containsExactly(new PostureSpan(0, 60_000, SUPINE), left);
  }

  @Test
  void builderWaitsBetweenMovements() {
    List<Movement> movements = Script.from(1, 0, LEFT).fidget().fidget().build().movements();

    assertThat(movements.get(1).start() - movements.get(0).end()).isEqualTo(20_000);
  }

  @Test
  void refusesWhatCannotBeGroundTruth() {
    var left = List.of(new PostureSpan(0, 90, LEFT));
    var jump = List.of(new PostureSpan(0, 40, LEFT), new PostureSpan(40, 90, SUPINE));
    var moves = List.of(new Movement(10, 20, 1));
    var outage = List.of(new Interval(15, 30));

    assertThatThrownBy(() -> new Script(1, 0, 90, jump, moves, List.of(), List.of()))
        .hasMessageContaining("only as a movement ends");
    assertThatThrownBy(() -> new Script(1, 0, 90, left, moves, outage, List.of()))
        .hasMessageContaining("no movement in an outage");
    assertThatThrownBy(() -> new Script(1, 0, 99, left, moves, List.of(), List.of()))
        .hasMessageContaining("a posture at every time");
    assertThatThrownBy(() -> Scripts.still(1, 0, 90, WALKING)).hasMessageContaining("not walking");
    assertThatThrownBy(() -> Scripts.night(1, 0, 60_000)).isInstanceOf(UserException.class);
  }

  @Test
  void trainingHoldsEachPostureForTwoMinutesARound() {
    List<PostureSpan> labels = Scripts.training(1, START, 2).labels();

    assertThat(labels).hasSize(12).allMatch(label -> label.end() - label.start() == 120_000);
    assertThat(labels.subList(6, 12)).extracting(PostureSpan::posture).isEqualTo(Sag.POSTURES);
  }

  @Property(seed = "1", tries = 1000)
  void nightsFillTheirTimeAndAreEnteredBySitting(
      @ForAll long seed, @ForAll @LongRange(min = 30, max = 1440) long minutes) {
    Script night = Scripts.night(seed, START, START + minutes * 60_000);
    var postures = night.postures().stream().map(PostureSpan::posture).toList();

    assertThat(night.end()).isEqualTo(START + minutes * 60_000);
    assertThat(postures).startsWith(EMPTY, SITTING).endsWith(SITTING, EMPTY);
    assertThat(postures).filteredOn(posture -> posture == EMPTY).hasSizeBetween(2, 4);
    assertThat(night.outages()).hasSize(1);
    assertThat(night.quiet()).hasSize(1);
  }

  @Property(seed = "2", tries = 30)
  void livelyScriptsKeepMovingAndLeaveTheBedOften(@ForAll long seed) {
    Script hour = Scripts.lively(seed, START, START + 3_600_000);
    List<Movement> movements = hour.movements();

    assertThat(hour.end()).isEqualTo(START + 3_600_000);
    for (int next = 1; next < movements.size(); next++) {
      assertThat(movements.get(next).start() - movements.get(next - 1).start())
          .isBetween(30_000L, 90_000L);
    }
    assertThat(hour.postures()).filteredOn(span -> span.posture() == EMPTY).hasSizeBetween(5, 12);
  }
}
