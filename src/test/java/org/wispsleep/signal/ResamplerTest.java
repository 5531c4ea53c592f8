package org.wispsleep.signal;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResamplerTest {
  @Test
  void goingUpDrawsLines() {
    assertThat(resample(4, 0, 0, 1000, 8)).containsExactly(0.0, 2.0, 4.0, 6.0, 8.0);
  }

  @Test
  void goingDownAverages() {
    assertThat(resample(1, 0, 1, 400, 3, 800, 10, 1000, NaN, 1200, 20)).containsExactly(2.0, 15.0);
  }

  @Test
  void gapsAreNotBridged() {
    assertThat(resample(1, 0, 1, 3000, 4)).containsExactly(1.0, NaN, NaN, 4.0);
  }

  private static List<Double> resample(double rate, double... timesAndValues) {
    List<Double> values = new ArrayList<>();
    var resampler = new Resampler(1, rate, 2000, (time, frame) -> values.add(frame[0]));
    for (int i = 0; i < timesAndValues.length; i += 2) {
      resampler.accept(timesAndValues[i], new double[] {timesAndValues[i + 1]});
    }
    resampler.finish();
    return values;
  }
}
