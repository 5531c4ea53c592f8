package org.wispsleep.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.calibration.SimulatedBed.minutes;

import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.simulator.mattress.BedScene;
import org.wispsleep.simulator.mattress.SceneBuilder;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;

/**
 * Real bodies' maps on simulated mattresses. The method's settings were chosen on seeds below
 * 1,000. {@code -Dbeds=90} prints the figures of docs/accuracy.md.
 */
class ZeroedBedsTest {
  private static final int BEDS = Integer.getInteger("beds", 18);

  @ParameterizedTest
  @CsvSource({"3, 4", "3, 1.8", "6, 4"})
  void nights(int tags, double rate) {
    Tally tally = run("nights", tags, rate, (bed, scene) -> bed.sleep(bed.sleep(scene, 12), 12));

    assertThat(tally.presence()).isGreaterThan(0.995);
    assertThat(tally.missedExits()).isZero();
    assertThat(tally.turnsFound()).isGreaterThan(0.85);
    assertThat(tally.stirsFound()).isLessThan(0.03);
  }

  @Test
  void aPetIsNobody() {
    Tally tally =
        run(
            "a pet",
            3,
            4,
            (bed, scene) -> {
              pet(bed, scene);
              pet(bed, bed.sleep(scene, 4));
            });

    assertThat(tally.presence()).isGreaterThan(0.98);
  }

  @Test
  void exitsShowWithTheHeadRaised() {
    Tally tally =
        run(
            "a raised head",
            6,
            4,
            (bed, scene) -> {
              scene.moveTo(Posture.SUPINE).stay(minutes(10)).backrest(30).stay(minutes(10));
              bed.sleep(
                  scene.moveTo(Posture.EMPTY).stay(minutes(5)).backrest(0).stay(minutes(5)), 2);
            });

    assertThat(tally.missedExits()).isZero();
    assertThat(tally.presence()).isGreaterThan(0.995);
  }

  @Test
  void shakingFromOutsideChangesNothing() {
    Tally tally =
        run(
            "shaking",
            3,
            4,
            (bed, scene) ->
                Stream.of(Posture.SUPINE, Posture.EMPTY)
                    .forEach(
                        next ->
                            scene
                                .shake(minutes(5), 0.1)
                                .stay(minutes(1))
                                .moveTo(next)
                                .stay(minutes(5))));

    assertThat(tally.missedExits() + tally.falseExits).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6})
  void theOtherTagsTellTheNightWhenOneFails(int tags) {
    BedScene.Fault[] faults = BedScene.Fault.values();
    Tally tally =
        run(
            "a failed tag",
            tags,
            4,
            (bed, scene) -> {
              bed.sleep(scene, 3).moveTo(Posture.SUPINE).stay(minutes(5));
              scene.fail(
                  1 + bed.random.nextInt(3),
                  faults[bed.random.nextInt(faults.length)],
                  Duration.ofDays(1));
              bed.sleep(bed.sleep(scene.stay(minutes(3)), 4), 4);
            });

    assertThat(tally.presence()).isGreaterThan(0.95);
  }

  /** Days are shortened to four hours. */
  @ParameterizedTest
  @ValueSource(ints = {3, 6})
  void aDentThatGrowsEachDayIsFollowed(int tags) {
    long day = Duration.ofHours(4).toMillis();
    Tally tally =
        run(
            "a growing dent",
            Integer.getInteger("beds", 4),
            tags,
            4,
            (bed, scene) -> {
              Weight body = bed.sleeper.lie(Posture.SUPINE, bed.random);
              bed.mattress =
                  bed.mattress.withDent(body, time -> Math.max(0, Math.min(0.6, 0.1 * time / day)));
              LongStream.rangeClosed(1, 7).forEach(days -> bed.sleep(scene, 10).until(days * day));
            });

    assertThat(tally.presence()).isGreaterThan(0.9);
  }

  @Test
  void someoneWhoLiesStillForADayStaysInBed() {
    SimulatedBed bed = new SimulatedBed(1_000, SimulatedBed.THREE, 1.8);

    Timeline day = bed.play(bed.scene().moveTo(Posture.SUPINE).stay(Duration.ofDays(1)).build());

    assertThat(day.postures())
        .extracting(PostureSpan::posture)
        .containsExactly(Posture.EMPTY, Posture.LYING);
  }

  @Test
  void silenceAndTagsThatHaveAllFailedAreUnknown() {
    SimulatedBed bed = new SimulatedBed(1_000, SimulatedBed.THREE, 4);
    SceneBuilder scene =
        bed.scene().moveTo(Posture.SUPINE).stay(minutes(2)).outage(minutes(1)).stay(minutes(2));
    bed.mattress.tags().forEach(tag -> scene.fail(tag, BedScene.Fault.FROZEN, minutes(5)));

    assertThat(bed.play(scene.stay(minutes(2)).build()).postures())
        .extracting(PostureSpan::posture)
        .containsExactly(
            Posture.EMPTY, Posture.LYING, Posture.UNKNOWN, Posture.LYING, Posture.UNKNOWN);
  }

  private static void pet(SimulatedBed bed, SceneBuilder scene) {
    Weight pet =
        Weight.oval(
            bed.random.nextDouble(-20, 20),
            bed.random.nextDouble(-70, 70),
            15,
            20,
            bed.sleeper.kg() / 10);
    scene.put(pet).stay(minutes(20)).put(Weight.NONE).stay(minutes(3));
  }

  private static Tally run(
      String name, int tags, double rate, BiConsumer<SimulatedBed, SceneBuilder> story) {
    return run(name, BEDS, tags, rate, story);
  }

  private static Tally run(
      String name, int beds, int tags, double rate, BiConsumer<SimulatedBed, SceneBuilder> story) {
    Tally tally = new Tally();
    for (int seed = 1_000; seed < 1_000 + beds; seed++) {
      SimulatedBed bed =
          new SimulatedBed(seed, tags == 3 ? SimulatedBed.THREE : SimulatedBed.SIX, rate);
      SceneBuilder scene = bed.scene();
      story.accept(bed, scene);
      tally.add(bed, scene.build());
    }
    System.out.println(name + ", " + tags + " tags at " + rate + " a second: " + tally);
    return tally;
  }
}
