package org.wispsleep.sleep.stages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeriesTest {
  @Test
  void aReadingThatFillsSeveralEpochsIsToldFromASteadyRate() {
    assertThat(Series.of(100, i -> 60 + Math.floorDiv(i, 2) % 3).epochsAReading()).isEqualTo(2);
    assertThat(Series.of(100, i -> i < 50 ? 60 : 60 + i % 3).epochsAReading()).isEqualTo(1);
    assertThat(Series.of(100, i -> Double.NaN).epochsAReading()).isEqualTo(1);
  }
}
