package org.wispsleep.sleep.deep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DurationLossTest {
  private static final int[] LEAST = {3, 5};

  @Test
  void aCertainHypnogramCostsTheEpochsThatItsEndedBoutsLack() {
    assertThat(lossOf("aaabbbbbaaaab")).isZero();
    assertThat(lossOf("aaabbaaa")).isEqualTo(3);
    assertThat(lossOf("abab")).isEqualTo(2 + 4 + 2);
  }

  @Test
  void theGradientMatchesFiniteDifferences() {
    Random random = new Random(7);
    double[][] chances =
        Stream.generate(() -> random.doubles(2, 0.5, 1).toArray())
            .limit(20)
            .toArray(double[][]::new);
    CrfTest.assertGradient(
        DurationLoss.of(chances, LEAST).byChance(),
        chances,
        () -> DurationLoss.of(chances, LEAST).value());
  }

  private static double lossOf(String hypnogram) {
    double[][] chances =
        hypnogram
            .chars()
            .mapToObj(stage -> stage == 'a' ? new double[] {1, 0} : new double[] {0, 1})
            .toArray(double[][]::new);
    return DurationLoss.of(chances, LEAST).value();
  }
}
