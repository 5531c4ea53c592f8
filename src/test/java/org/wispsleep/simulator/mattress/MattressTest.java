package org.wispsleep.simulator.mattress;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wispsleep.timeline.Posture.LEFT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.wisp.Read;

class MattressTest {
  private static final Mattress MATTRESS = new Mattress(7, List.of(1, 2, 3));
  private static final Script HOUR = Scripts.still(1, 0, 3_600_000, LEFT);
  private static final List<Read> READS = reads(MATTRESS, HOUR);

  @Test
  void readsAreRepeatableAndInOrder() {
    assertThat(READS).isSortedAccordingTo(Read.ORDER).isEqualTo(reads(MATTRESS, HOUR));
    assertThat(reads(MATTRESS, Scripts.still(2, 0, 3_600_000, LEFT))).isNotEqualTo(READS);
  }

  @Test
  void eachTagIsReadFourToSevenTimesASecondWithTwoCountsOfNoise() {
    for (int tag : MATTRESS.tags()) {
      List<Read> own = of(READS, tag);
      assertThat(own.size() / 3600.0).isBetween(4.0, 7.0);
      assertThat(quantile(own, 0.84) - quantile(own, 0.16)).isBetween(3, 5);
    }
  }

  @Test
  void tagsGlitchRepeatAndRestart() {
    List<Read> own = of(READS, 1);
    int usual = quantile(own, 0.5);
    long repeats =
        IntStream.range(1, own.size())
            .filter(at -> own.get(at).epc().equals(own.get(at - 1).epc()))
            .count();

    assertThat(own).filteredOn(r -> Math.abs(r.epc().axis(1) - usual) > 30).hasSizeBetween(1, 20);
    assertThat(own).filteredOn(read -> read.epc().counter() == 0).hasSizeBetween(3, 30);
    assertThat((double) repeats / own.size()).isBetween(0.02, 0.05);
  }

  @Test
  void foreignTagsCarryNoAcceleration() {
    assertThat(READS)
        .allMatch(read -> read.epc().isAcceleration() == MATTRESS.tags().contains(read.tag()))
        .anyMatch(read -> !read.epc().isAcceleration());
  }

  @Test
  void radioValuesLieOnAReadersGrids() {
    assertThat(READS.stream().map(Read::antenna).distinct()).containsExactlyInAnyOrder(1, 2);
    assertThat(READS.stream().map(Read::frequency).distinct()).hasSize(50);
    assertThat(READS)
        .allMatch(read -> read.rssi() % 50 == 0)
        .allMatch(read -> read.phase() == Read.phaseOfSteps(Read.stepsOfPhase(read.phase())));
  }

  @Test
  void outageSilencesAllAndAQuietSpellOneTag() {
    Script script =
        Script.from(1, 0, LEFT).outage(ofMinutes(1)).quiet(1, ofMinutes(1)).until(180_000).build();
    List<Read> reads = reads(MATTRESS, script);

    assertThat(reads.get(0).time()).isBetween(60_000L, 61_000L);
    assertThat(of(reads, 2).get(0).time()).isBetween(120_000L, 122_000L);
  }

  @Test
  void movementShakesTheTagsOnlyWhileItLasts() {
    Script script = Script.from(1, 0, LEFT).fidget(ofSeconds(30), 0.8).until(60_000).build();
    List<Read> own = of(reads(MATTRESS, script), 1);
    List<Read> during = own.stream().filter(read -> read.time() < 30_000).toList();
    List<Read> after = own.subList(during.size(), own.size());

    assertThat(quantile(during, 0.84) - quantile(during, 0.16)).isGreaterThan(12);
    assertThat(quantile(after, 0.84) - quantile(after, 0.16)).isLessThan(6);
  }

  @Test
  void movedTagsReadOtherAnglesAndTheRateScales() {
    List<Read> moved = reads(MATTRESS.withTagsMoved(), HOUR);

    assertThat(MATTRESS.tags())
        .anyMatch(t -> Math.abs(quantile(of(moved, t), 0.5) - quantile(of(READS, t), 0.5)) > 10);
    assertThat(reads(MATTRESS.withReadRate(3), HOUR).size() / (double) READS.size())
        .isBetween(2.9, 3.1);
  }

  @Test
  void refusesImpossibleTagsAndRates() {
    assertThatThrownBy(() -> new Mattress(1, List.of(4, 4))).isInstanceOf(UserException.class);
    assertThatThrownBy(() -> new Mattress(1, List.of(70_000))).isInstanceOf(UserException.class);
    assertThatThrownBy(() -> MATTRESS.withReadRate(0)).isInstanceOf(UserException.class);
  }

  private static List<Read> reads(Mattress mattress, Script script) {
    List<Read> reads = new ArrayList<>();
    mattress.reads(script).forEachRemaining(reads::add);
    return reads;
  }

  private static List<Read> of(List<Read> reads, int tag) {
    return reads.stream().filter(read -> read.tag() == tag).toList();
  }

  private static int quantile(List<Read> reads, double share) {
    int[] sorted = reads.stream().mapToInt(read -> read.epc().axis(1)).sorted().toArray();
    return sorted[(int) (share * sorted.length)];
  }
}
