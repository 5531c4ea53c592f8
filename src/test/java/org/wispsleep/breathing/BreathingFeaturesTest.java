package org.wispsleep.breathing;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.wispsleep.signal.Statistics;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;

class BreathingFeaturesTest {
  private static final Offset<Double> EXACT = within(1e-6);
  private static final int EPOCHS = 41;
  private static final Interval SPAN = new Interval(0, EPOCHS * 30_000);

  @Test
  void measuresTheShapeOfBreathsWhicheverWayUp() {
    for (int scale : new int[] {1, -50}) {
      Map<String, double[]> raw = raw(wave(breath -> scale), rates(EPOCHS, i -> 12), List.of());

      assertThat(raw).hasSize(13);
      assertThat(raw.get("inspiratoryFraction")[20]).isCloseTo(0.4, EXACT);
      assertThat(raw.get("inOutRatio")[20]).isCloseTo(2 / 3.0, EXACT);
      assertThat(raw.get("inspiratoryFractionVariance")[20]).isCloseTo(0, EXACT);
      assertThat(raw.get("inOutRatioVariance")[20]).isCloseTo(0, EXACT);
      assertThat(raw.get("depthVariance")[20]).isCloseTo(0, EXACT);
    }
  }

  @Test
  void depthVarianceIsRelative() {
    // Eight breaths of 80 and 120 in turn lie 0.2 to each side of their mean.
    Waveform wave = wave(breath -> breath % 2 == 0 ? 80 : 120);

    assertThat(raw(wave, rates(EPOCHS, i -> 12), List.of()).get("depthVariance")[20])
        .isCloseTo(0.04, EXACT);
  }

  @Test
  void measuresARateThatRisesSteadily() {
    Map<String, double[]> raw = raw(wave(breath -> 1), rates(EPOCHS, i -> 10 + i / 2.0), List.of());

    assertThat(raw.get("rate")[20]).isCloseTo(20, EXACT);
    assertThat(raw.get("rateSmoothed")[20]).isCloseTo(20, EXACT);
    assertThat(raw.get("rateSlope")[20]).isCloseTo(0.5, EXACT);
    // Eleven values half a breath apart: (11² - 1) / 12 × 0.5², and five steps between quartiles.
    assertThat(raw.get("rateVariance")[20]).isCloseTo(2.5, EXACT);
    assertThat(raw.get("rateRange")[20]).isCloseTo(2.5, EXACT);
    assertThat(raw.get("rateDeviation")[14]).isCloseTo(3, EXACT);
  }

  @Test
  void countsEachKindOfMovementAndLeavesOutTheBreathsInIt() {
    Map<String, double[]> raw =
        raw(
            wave(breath -> breath == 121 ? 30 : 1),
            rates(EPOCHS, i -> 12),
            List.of(new Movement(605_000, 610_000, 1), new Movement(612_000, 628_000, 1)));

    double peak = 1 / (5 * Math.sqrt(2 * Math.PI));
    assertThat(raw.get("majorMovements")[20]).isCloseTo(peak, within(1e-4));
    assertThat(raw.get("limbMovements")[20]).isCloseTo(peak, within(1e-4));
    assertThat(raw.get("depthVariance")).containsExactly(new double[EPOCHS], EXACT);
  }

  @Test
  void bridgesShortGapsOnly() {
    assertThat(EpochSeries.bridged(new double[] {NaN, 1, NaN, NaN, 4, NaN, NaN, NaN, 0}, 2))
        .containsExactly(1, 1, 2, 3, 4, NaN, NaN, NaN, 0);
  }

  @Test
  void aNightLosesItsTrendAndKeepsItsCycles() {
    IntToDoubleFunction cycles = i -> Math.sin(2 * Math.PI * i / 160);
    List<Breathing> rates =
        rates(960, i -> 12 + 8 * Math.pow(i / 480.0 - 1, 2) + cycles.applyAsDouble(i));

    Epochs epochs =
        BreathingFeatures.of(new Interval(0, 960 * 30_000), wave(breath -> 1), rates, List.of());

    assertThat(epochs.names()).hasSize(15).startsWith(Epochs.ACTIVITY, Epochs.BREATHING_RATE);
    assertThat(epochs.get(Epochs.BREATHING_RATE)[0]).isCloseTo(20, EXACT);
    double[] rate = epochs.get("rate");
    assertThat(Statistics.mean(rate)).isCloseTo(0, EXACT);
    assertThat(Statistics.variance(rate)).isCloseTo(1, EXACT);
    double correlation =
        Statistics.mean(
            IntStream.range(0, 960)
                .mapToDouble(i -> rate[i] * Math.sqrt(2) * cycles.applyAsDouble(i))
                .toArray());
    assertThat(correlation).isGreaterThan(0.95);
    assertThat(epochs.get("majorMovements")).containsOnly(0);
  }

  @Test
  void noBreathingLeavesItsFeaturesMissing() {
    Epochs epochs =
        BreathingFeatures.of(
            SPAN, new Waveform(0, 10, new float[0]), List.of(), List.of(new Movement(0, 6000, 1)));

    assertThat(epochs.get("rate")).containsOnly(NaN);
    assertThat(epochs.get("inOutRatio")).containsOnly(NaN);
    assertThat(epochs.get(Epochs.ACTIVITY)).startsWith(0.2, 0);
  }

  private static Map<String, double[]> raw(
      Waveform wave, List<Breathing> rates, List<Movement> movements) {
    return new BreathingFeatures(SPAN, wave, rates, movements).raw();
  }

  private static List<Breathing> rates(int epochs, IntToDoubleFunction rate) {
    return IntStream.range(0, epochs)
        .mapToObj(i -> new Breathing(i * 30_000L, (i + 1) * 30_000L, rate.applyAsDouble(i), 1))
        .toList();
  }

  /** Triangles that rise for 2 s and fall for 3 s. */
  private static Waveform wave(IntToDoubleFunction depth) {
    float[] samples = new float[EPOCHS * 300];
    for (int i = 0; i < samples.length; i++) {
      double shape = Math.min(i % 50 / 20.0, (50 - i % 50) / 30.0);
      samples[i] = (float) (depth.applyAsDouble(i / 50) * shape);
    }
    return new Waveform(0, 10, samples);
  }
}
