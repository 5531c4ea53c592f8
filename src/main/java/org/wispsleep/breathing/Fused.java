package org.wispsleep.breathing;

import java.util.function.UnaryOperator;

/**
 * One window of channels, fused.
 *
 * @param channels each channel, in the band of breathing
 * @param gains for each channel, the inverse of its noise energy
 * @param band the fused waveform, in the band of breathing
 * @param shape the same in a wider band, which keeps the form of each breath
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never kept.
record Fused(double[][] channels, double[] gains, double[] band, double[] shape) {
  /** A breath below this share of the window's depth is a held breath. */
  private static final double SHALLOWEST = 0.25;

  /** The correlation that one channel reaches by chance; many reach less. */
  private static final double CHANCE = 0.4;

  private static final double LEAST_CORRELATION = 0.1;

  /**
   * Whether the channels show a rhythm each on its own, and so do their slopes. Some mix of many
   * noisy channels is always rhythmic, so the fused waveform proves nothing.
   */
  boolean bearsOut(Rhythm rhythm) {
    int lag = (int) Math.round(rhythm.period());
    return aboveChance(UnaryOperator.identity(), lag) >= LEAST_CORRELATION
        && aboveChance(Series::slopes, lag) >= 0;
  }

  /** Whether the waveform is nearly flat for some samples around one. */
  boolean held(int centre, int length) {
    int reach = (length + 1) / 2;
    return Series.rms(band, centre - reach, centre + reach)
        < SHALLOWEST * Series.rms(band, 0, band.length);
  }

  /** The channels' mean autocorrelation, weighted by how clear each is, less that of chance. */
  private double aboveChance(UnaryOperator<double[]> view, int lag) {
    double sum = 0;
    double weights = 0;
    double squares = 0;
    for (int c = 0; c < channels.length; c++) {
      double[] series = view.apply(channels[c]);
      double weight = gains[c] * Series.dot(series, series);
      sum += weight * Rhythm.correlation(series, lag);
      weights += weight;
      squares += weight * weight;
    }
    return (sum - CHANCE * Math.sqrt(squares)) / weights;
  }
}
