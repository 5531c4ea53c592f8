package org.wispsleep.signal;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final double[] VALUES = {7, NaN, 1, 5, 3};

  @Test
  void missingValuesAreLeftOut() {
    assertThat(Statistics.mean(VALUES)).isEqualTo(4);
    assertThat(Statistics.variance(VALUES)).isEqualTo(5);
    assertThat(Statistics.max(VALUES)).isEqualTo(7);
    assertThat(Statistics.median(VALUES)).isEqualTo(4);
    assertThat(Statistics.quantile(VALUES, 0.25)).isEqualTo(2.5);
    assertThat(Statistics.nearestRank(Statistics.sorted(VALUES), 0.5)).isEqualTo(5);
  }

  @Test
  void nothingLeftIsMissing() {
    double[] none = {NaN};

    assertThat(Statistics.deviation(none)).isNaN();
    assertThat(Statistics.max(none)).isNaN();
    assertThat(Statistics.median(none)).isNaN();
    assertThat(Statistics.nearestRank(Statistics.sorted(none), 0.5)).isNaN();
  }
}
