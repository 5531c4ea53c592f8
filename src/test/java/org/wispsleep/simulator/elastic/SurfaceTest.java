package org.wispsleep.simulator.elastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wispsleep.testing.RealBodies;
import org.wispsleep.timeline.Posture;

class SurfaceTest {
  private static final Weight BALL = Weight.oval(0, 0, 5, 5, 20);

  @ParameterizedTest
  @EnumSource(Surface.Dent.class)
  void theMattressFallsTowardsAWeightInProportionAndOnBothSidesAlike(Surface.Dent dent) {
    for (Surface.Edges edges : Surface.Edges.values()) {
      Surface surface = new Surface(dent, edges, 20, 8);
      Slope left = surface.slope(30, 0, BALL);

      assertThat(left.x()).as("%s", surface).isNegative();
      assertThat(left.y()).isCloseTo(0, within(1e-9));
      assertThat(surface.slope(-30, 0, BALL).x()).isCloseTo(-left.x(), within(1e-9));
      assertThat(surface.slope(30, 0, BALL.weighing(40)).x()).isCloseTo(2 * left.x(), within(1e-9));
    }
  }

  @Test
  void aHeldEdgeStaysLevelAlongItsLength() {
    Weight aside = BALL.moved(20, 15);

    assertThat(
            new Surface(Surface.Dent.MEMBRANE, Surface.Edges.HELD, 15, 8).slope(45, 0, aside).y())
        .isCloseTo(0, within(1e-3));
    assertThat(
            new Surface(Surface.Dent.MEMBRANE, Surface.Edges.NONE, 15, 8).slope(45, 0, aside).y())
        .isGreaterThan(0.02);
  }

  @Test
  void aStirKeepsTheMassAndNearlyThePlace() {
    SplittableRandom random = new SplittableRandom(1);
    Weight lie = Sleeper.random(random).lie(Posture.LEFT, random);

    Weight stirred = lie.stirred(random);

    assertThat(stirred.kg()).isCloseTo(lie.kg(), within(1e-9));
    assertThat(stirred.centre().x())
        .isCloseTo(lie.centre().x(), within(1.5))
        .isNotEqualTo(lie.centre().x());
  }

  /** The legs of someone on their left side lie to the left of their hips. */
  @Test
  void theSimpleBodyCurlsTheSameWayAsRealOnes() {
    SplittableRandom random = new SplittableRandom(1);
    List<Body> bodies = new ArrayList<>(List.of(new SimpleBody(random)));
    IntStream.rangeClosed(1, RealBodies.PEOPLE)
        .forEach(person -> bodies.add(new RealBodies(person)));

    for (Body body : bodies) {
      assertThat(kneesLeftOfHips(body, Posture.LEFT, random))
          .isGreaterThan(kneesLeftOfHips(body, Posture.RIGHT, random));
    }
  }

  private static double kneesLeftOfHips(Body body, Posture posture, SplittableRandom random) {
    return Stream.generate(() -> body.pose(posture, random))
        .limit(20)
        .mapToDouble(pose -> middle(pose, -45, -15) - middle(pose, -5, 20))
        .average()
        .orElseThrow();
  }

  private static double middle(Weight pose, double from, double to) {
    return new Weight(
            pose.points().stream().filter(point -> point.y() > from && point.y() < to).toList())
        .centre()
        .x();
  }
}
