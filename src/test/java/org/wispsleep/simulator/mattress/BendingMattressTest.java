package org.wispsleep.simulator.mattress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Surface;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.testing.RealBodies;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Place;
import org.wispsleep.wisp.Read;

class BendingMattressTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Map<Integer, Place> PLACES =
      Map.of(1, Place.LEFT, 2, Place.FOOT, 3, Place.RIGHT);
  private static final Surface SURFACE =
      new Surface(Surface.Dent.MEMBRANE, Surface.Edges.HELD, 25, 8);
  private static final Sleeper SLEEPER = Sleeper.random(new SplittableRandom(1));

  private final BendingMattress mattress =
      new BendingMattress(1, SURFACE, Map.of(1, Place.LEFT, 4, Place.LEFT_SHOULDER));

  @Test
  void theReadsShowTheSlopeThatTheWeightMakes() {
    BedScene scene = empty().moveTo(Posture.LEFT).stay(Duration.ofMinutes(40)).build();
    List<Read> reads = all(mattress.reads(scene));

    double slope = mattress.slope(1, scene.steps().get(1).weight()).degrees();
    assertThat(tilt(reads, 1, scene)).isCloseTo(slope, within(0.1 * slope));
    assertThat(reads.size() / (scene.millis() / 1000.0)).isCloseTo(8, within(0.2));
    assertThat(reads).isSortedAccordingTo(Read.ORDER).isEqualTo(all(mattress.reads(scene)));
  }

  @Test
  void aRaisedHeadTipsOnlyTheTagsOnIt() {
    BedScene scene = empty().backrest(30).stay(MINUTE).build();
    List<Read> reads = all(mattress.reads(scene));

    assertThat(tilt(reads, 4, scene)).isCloseTo(30, within(2.5));
    assertThat(tilt(reads, 1, scene)).isLessThan(0.5);
  }

  @Test
  void aDentGrowsInTheEmptyBed() {
    Weight body = SLEEPER.lie(Posture.SUPINE, new SplittableRandom(1));
    BedScene scene = empty().stay(Duration.ofMinutes(9)).build();

    List<Read> reads = all(mattress.withDent(body, time -> time < 120_000 ? 0 : 0.6).reads(scene));

    double kept = mattress.slope(1, body).times(0.6).degrees();
    assertThat(tilt(reads, 1, scene)).isCloseTo(kept, within(0.1 * kept));
  }

  @ParameterizedTest
  @CsvSource({
    "SILENT, 0, 0",
    "FULL_SCALE, 1, 1",
    "ALL_ZERO, 1, 1",
    "FROZEN, 1, 1",
    "NOISY, 50, 200",
    "LOOSE, 5, 20"
  })
  void aTagFailsAndTheOthersDoNot(BedScene.Fault fault, int fewest, int most) {
    BedScene scene = empty().fail(1, fault, MINUTE).stay(MINUTE).build();
    List<Read> reads = all(mattress.reads(scene));

    long values =
        reads.stream()
            .filter(read -> read.tag() == 1 && read.time() >= 60_000)
            .map(read -> read.epc().axis(0))
            .distinct()
            .count();
    assertThat(values).isBetween((long) fewest, (long) most);
    assertThat(tilt(reads, 4, scene)).isLessThan(0.5);
  }

  @Test
  void aScriptIsActedWithItsPosturesAndMovements() {
    Script script = Scripts.night(1, 0, Duration.ofHours(8).toMillis());

    BedScene scene = BedScene.of(script, SLEEPER, List.of(1, 2, 3));

    assertThat(scene.postures()).isEqualTo(script.postures());
    assertThat(scene.labels()).isEqualTo(script.labels());
    assertThat(scene.failures()).hasSize(1);
  }

  /** The figures of docs/simulator.md. */
  @Test
  void realBodiesTiltItFarMoreThanPetsAndTurnsFarMoreThanStirs() {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, List<Double>> tilts = new TreeMap<>();
    for (int bed = 0; bed < 180; bed++) {
      BendingMattress any = new BendingMattress(bed, Surface.random(random), PLACES);
      Sleeper sleeper =
          new Sleeper(
              new RealBodies(1 + bed % RealBodies.PEOPLE),
              random.nextDouble(50, 100),
              bed % 2 * 12);
      Weight back = sleeper.lie(Posture.SUPINE, random);
      Weight side = sleeper.lie(random.nextBoolean() ? Posture.LEFT : Posture.RIGHT, random);
      Weight pet =
          Weight.oval(
              random.nextDouble(-20, 20), random.nextDouble(-70, 70), 15, 20, sleeper.kg() / 10);
      Map.of(
              "lying down", change(any, Weight.NONE, side),
              "a pet", change(any, Weight.NONE, pet),
              "a turn", change(any, back, side),
              "a stir", change(any, side, side.stirred(random)))
          .forEach(
              (name, degrees) ->
                  tilts.computeIfAbsent(name, key -> new ArrayList<>()).add(degrees));
    }
    tilts.values().forEach(Collections::sort);
    tilts.forEach(
        (name, all) ->
            System.out.printf(
                "%s: %.1f, %.1f, %.1f%n", name, all.get(9), all.get(90), all.get(171)));

    assertThat(tilts.get("lying down").get(9)).isGreaterThan(tilts.get("a pet").get(171));
    assertThat(tilts.get("a turn").get(90)).isGreaterThan(3 * tilts.get("a stir").get(90));
  }

  private static double change(BendingMattress bed, Weight before, Weight after) {
    return bed.tags().stream()
        .mapToDouble(tag -> bed.slope(tag, after).minus(bed.slope(tag, before)).degrees())
        .average()
        .orElseThrow();
  }

  private static SceneBuilder empty() {
    return BedScene.from(1, 0, SLEEPER, Posture.EMPTY).stay(MINUTE);
  }

  private static List<Read> all(Iterator<Read> reads) {
    List<Read> all = new ArrayList<>();
    reads.forEachRemaining(all::add);
    return all;
  }

  /** The degrees between a tag's first and last 50 seconds. */
  private static double tilt(List<Read> reads, int tag, BedScene scene) {
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      squares +=
          Math.pow(mean(reads, tag, axis, scene.end() - 50_000) - mean(reads, tag, axis, 0), 2);
    }
    return Math.toDegrees(2 * Math.asin(Math.sqrt(squares) / 95.5 / 2));
  }

  /** Without the glitches at either end. */
  private static double mean(List<Read> reads, int tag, int axis, long from) {
    int[] values =
        reads.stream()
            .filter(read -> read.tag() == tag && read.time() >= from && read.time() < from + 50_000)
            .mapToInt(read -> read.epc().axis(axis))
            .sorted()
            .toArray();
    return Arrays.stream(values, 3, values.length - 3).average().orElseThrow();
  }
}
