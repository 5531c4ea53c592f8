package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Surface;
import org.wispsleep.simulator.mattress.BedScene;
import org.wispsleep.simulator.mattress.BendingMattress;
import org.wispsleep.simulator.mattress.SceneBuilder;
import org.wispsleep.testing.RealBodies;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.wisp.Place;

/** Naive Bayes on a sleeper's own labels, where they never lie in the same place twice. */
class BendingNightsTest {
  private static final List<Posture> WAYS = List.of(Posture.SUPINE, Posture.LEFT, Posture.RIGHT);
  private static final List<Posture> HABITS =
      List.of(Posture.SUPINE, Posture.SUPINE, Posture.LEFT, Posture.RIGHT);
  private static final Duration TWO_MINUTES = Duration.ofMinutes(2);
  private static final int BEDS = 36;

  /** The figures of docs/accuracy.md. */
  @Test
  void afterTwoRoundsOfLabels() {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Long> millis = new TreeMap<>();
    for (int bed = 0; bed < BEDS; bed++) {
      BendingMattress mattress =
          new BendingMattress(
              bed, Surface.random(random), Map.of(1, Place.LEFT, 2, Place.FOOT, 3, Place.RIGHT));
      Sleeper sleeper =
          new Sleeper(
              new RealBodies(1 + bed % RealBodies.PEOPLE),
              random.nextDouble(50, 100),
              bed % 2 * 12);
      BedScene training = training(bed, sleeper);
      Trainer trainer = new Trainer(ClassifierKind.BAYES);
      trainer.add(training.labels(), mattress.reads(training)::forEachRemaining);
      BedScene night = night(random, sleeper);

      Timeline found =
          BedAnalyzer.stored(
              mattress.reads(night)::forEachRemaining, trainer.train(), Rules.DEFAULT);

      for (PostureSpan truth : night.postures()) {
        found
            .postures()
            .forEach(span -> millis.merge(verdict(truth, span), truth.overlap(span), Long::sum));
      }
    }
    double all = millis.values().stream().mapToLong(Long::longValue).sum();
    millis.forEach((verdict, time) -> System.out.printf("%s: %.1f%%%n", verdict, 100 * time / all));

    assertThat(millis.get("right") / all).isGreaterThan(1.0 / WAYS.size());
  }

  private static String verdict(PostureSpan truth, PostureSpan found) {
    if (found.posture() == truth.posture()) {
      return "right";
    }
    return found.posture().inBed() ? "another posture" : found.posture().toString();
  }

  private static BedScene training(long seed, Sleeper sleeper) {
    SceneBuilder scene = BedScene.from(seed, 0, sleeper, Posture.EMPTY).stay(TWO_MINUTES);
    for (int round = 0; round < 2; round++) {
      WAYS.forEach(posture -> scene.moveTo(posture).stay(TWO_MINUTES));
      scene.moveTo(Posture.EMPTY).stay(TWO_MINUTES);
    }
    return scene.build();
  }

  /** 24 still stretches of 20 minutes, half of them on the back. */
  private static BedScene night(SplittableRandom random, Sleeper sleeper) {
    SceneBuilder scene = BedScene.from(random.nextLong(), 0, sleeper, Posture.SUPINE);
    for (int lie = 0; lie < 24; lie++) {
      scene.moveTo(HABITS.get(random.nextInt(HABITS.size()))).stay(Duration.ofMinutes(20));
    }
    return scene.build();
  }
}
