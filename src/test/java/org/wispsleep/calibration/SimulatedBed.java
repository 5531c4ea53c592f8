package org.wispsleep.calibration;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Surface;
import org.wispsleep.simulator.mattress.BedScene;
import org.wispsleep.simulator.mattress.BendingMattress;
import org.wispsleep.simulator.mattress.SceneBuilder;
import org.wispsleep.testing.RealBodies;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.wisp.Place;
import org.wispsleep.wisp.Seconds;

/** A real body's maps on a simulated mattress that has been zeroed for 30 seconds. */
final class SimulatedBed {
  static final Map<Integer, Place> THREE = Map.of(1, Place.LEFT, 2, Place.FOOT, 3, Place.RIGHT);
  static final Map<Integer, Place> SIX =
      Map.of(
          1,
          Place.LEFT_HIP,
          2,
          Place.LEFT_KNEE,
          3,
          Place.RIGHT_HIP,
          4,
          Place.RIGHT_KNEE,
          5,
          Place.LEFT_SHOULDER,
          6,
          Place.RIGHT_SHOULDER);

  private static final List<Posture> HABITS =
      List.of(Posture.SUPINE, Posture.SUPINE, Posture.LEFT, Posture.RIGHT);

  final SplittableRandom random;
  final Sleeper sleeper;
  BendingMattress mattress;

  /** When the tracker first showed each exit. */
  final List<Long> exitsShown = new ArrayList<>();

  /** Every second sleeper is turned on the spot. */
  SimulatedBed(int seed, Map<Integer, Place> places, double readsPerSecond) {
    random = new SplittableRandom(seed);
    mattress =
        new BendingMattress(seed, Surface.random(random), places)
            .withReadsPerSecond(readsPerSecond);
    sleeper =
        new Sleeper(
            new RealBodies(1 + seed % RealBodies.PEOPLE),
            random.nextDouble(50, 100),
            seed % 2 * 12);
  }

  SceneBuilder scene() {
    return BedScene.from(random.nextLong(), 0, sleeper, Posture.EMPTY).stay(minutes(2));
  }

  /** Getting in, some changes of posture with a stir after each, and getting out. */
  SceneBuilder sleep(SceneBuilder scene, int postures) {
    scene.moveTo(Posture.SITTING).stay(Duration.ofSeconds(random.nextInt(25, 70)));
    for (int count = 0; count < postures; count++) {
      List<Posture> others = HABITS.stream().filter(habit -> habit != scene.posture()).toList();
      scene
          .moveTo(others.get(random.nextInt(others.size())))
          .stay(Duration.ofSeconds(random.nextInt(60, 600)));
      scene.stir().stay(Duration.ofSeconds(random.nextInt(60, 600)));
    }
    if (random.nextBoolean()) {
      scene.moveTo(Posture.SITTING).stay(Duration.ofSeconds(random.nextInt(25, 60)));
    }
    return scene.moveTo(Posture.EMPTY).stay(minutes(6));
  }

  Timeline play(BedScene scene) {
    Zero zero = new Zero();
    mattress
        .reads(BedScene.from(0, -30_000, sleeper, Posture.EMPTY).until(0).build())
        .forEachRemaining(zero);
    PresenceTracker tracker = new PresenceTracker(zero.finish(), MovementDetector.DEFAULT_CUT);
    Seconds seconds =
        new Seconds(
            second -> {
              boolean was = tracker.now().posture().inBed();
              tracker.accept(second);
              if (was && tracker.now().posture().outOfBed()) {
                exitsShown.add(second.end());
              }
            });
    mattress.reads(scene).forEachRemaining(seconds);
    return tracker.finish();
  }

  static Duration minutes(long count) {
    return Duration.ofMinutes(count);
  }
}
