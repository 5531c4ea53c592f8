package org.wispsleep.sensor.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  @Test
  void theTemporalMeasureIsTheMeanAbsoluteChangeOfTheChannelsThatAreThere() {
    assertThat(
            Measures.temporal(new double[] {10, 20, 30, 5}, new double[] {13, 14, 30, Double.NaN}))
        .isEqualTo((3 + 6 + 0) / 3.0);
  }

  @Test
  void theStatisticalMeasureIsTheNetChange() {
    assertThat(Measures.statistical(new double[][] {{0, 10}, {9, 50}, {2, 7}})).isEqualTo(2 + 3);
  }

  @Test
  void theCentreOfPressureLiesOnSeventyOnePoints() {
    double[] loaded = new double[8];
    Arrays.fill(loaded, 500);
    assertThat(Measures.centre(loaded, loaded, 8)).isEqualTo(36);
    // The line from 1000 down to 0 is at least 500 at points 1 to 6.
    assertThat(Measures.centre(new double[] {1000, 0, 0, 0, 0, 0, 0, 0}, loaded, 8)).isEqualTo(3.5);
    assertThat(Measures.centre(new double[8], loaded, 8)).isNaN();
  }

  @Test
  void timeAndMovementsAreCountedAboveTheThreshold() {
    double[] series = {5, 6, 4, 9, Double.NaN, 7};
    assertThat(Measures.above(series, 4)).isEqualTo(4);
    assertThat(Measures.runs(series, 4)).isEqualTo(3);
  }

  @Test
  void anImprintIsTheRootOfEachShareInPlaceAndCentred() {
    assertThat(Imprint.of(new double[] {12, 0, 0}, 3))
        .containsExactly(Math.sqrt(3), 0, 0, 0, Math.sqrt(3), 0);
  }

  @Test
  void breathsInOppositePhaseAddUpAndNoiseHasNone() {
    boolean[] still = new boolean[600];
    Arrays.fill(still, true);
    double[][] frames = new double[600][];
    for (int rate : new int[] {8, 15, 30}) {
      for (int i = 0; i < frames.length; i++) {
        double chest = Math.sin(2 * Math.PI * rate * i / 600);
        frames[i] = new double[] {900 + chest, 700 - chest, 2047};
      }
      assertThat(Breaths.perMinute(frames, still)).isCloseTo(rate, within(0.3));
    }
    Random random = new Random(1);
    Arrays.setAll(frames, i -> random.doubles(3).toArray());
    assertThat(Breaths.perMinute(frames, still)).isNaN();
  }
}
