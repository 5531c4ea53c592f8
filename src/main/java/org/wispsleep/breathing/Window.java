package org.wispsleep.breathing;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.wispsleep.signal.Butterworth;
import smile.math.MathEx;

/** Half a minute of each channel, split into the band of breathing and the noise above it. */
final class Window {
  /** No channel counts as cleaner than this ratio of energies. */
  static final double BEST_RATIO = 1000;

  private static final double LOWEST_HERTZ = 0.08;
  private static final double HIGHEST_HERTZ = 0.8;

  /** The correlation that one channel reaches by chance; many reach less. */
  private static final double CHANCE = 0.4;

  private static final double LEAST_CORRELATION = 0.1;

  private final double rate;
  private final double[][] channels;
  private final double[][] bands;
  private final double[][] noises;
  private final double[] gains;

  /** Takes channels that have no trend and no NaN. */
  Window(double[][] channels, double rate) {
    this.rate = rate;
    this.channels = channels;
    bands = new double[channels.length][];
    noises = new double[channels.length][];
    gains = new double[channels.length];
    var lowPass = Butterworth.lowPass(Math.min(HIGHEST_HERTZ, 0.4 * rate), rate);
    var highPass = Butterworth.highPass(LOWEST_HERTZ, rate);
    for (int c = 0; c < channels.length; c++) {
      double[] smooth = lowPass.apply(channels[c]);
      bands[c] = highPass.apply(smooth);
      noises[c] = MathArrays.ebeSubtract(channels[c], smooth);
      double noise = MathEx.dot(noises[c], noises[c]) + MathEx.dot(bands[c], bands[c]) / BEST_RATIO;
      gains[c] = noise > 0 ? 1 / noise : 0;
    }
  }

  /** Each channel in the band of breathing. Not to be changed. */
  double[][] bands() {
    return bands;
  }

  /** For each channel, the inverse of its noise energy. Not to be changed. */
  double[] gains() {
    return gains;
  }

  double[] band(double[] weights) {
    return Series.mix(bands, weights);
  }

  double[] noise(double[] weights) {
    return Series.mix(noises, weights);
  }

  /** A mix in a wider band, which keeps the form of each breath. */
  double[] shape(double[] weights) {
    var lowPass = Butterworth.lowPass(Math.min(2 * HIGHEST_HERTZ, 0.45 * rate), rate);
    var highPass = Butterworth.highPass(LOWEST_HERTZ / 2, rate);
    return highPass.apply(lowPass.apply(Series.mix(channels, weights)));
  }

  /**
   * Whether the channels show a rhythm each on its own, and so do their slopes. Some mix of many
   * noisy channels is always rhythmic, so the fused waveform proves nothing.
   */
  boolean bearsOut(Rhythm rhythm) {
    int lag = (int) Math.round(rhythm.period());
    return aboveChance(UnaryOperator.identity(), lag) >= LEAST_CORRELATION
        && aboveChance(Series::slopes, lag) >= 0;
  }

  /** The channels' mean autocorrelation, weighted by how clear each is, less that of chance. */
  private double aboveChance(UnaryOperator<double[]> view, int lag) {
    double sum = 0;
    double weights = 0;
    double squares = 0;
    for (int c = 0; c < bands.length; c++) {
      double[] series = view.apply(bands[c]);
      double weight = gains[c] * MathEx.dot(series, series);
      sum += weight * Rhythm.correlation(series, lag);
      weights += weight;
      squares += weight * weight;
    }
    return (sum - CHANCE * Math.sqrt(squares)) / weights;
  }
}
