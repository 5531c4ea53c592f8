package org.wispsleep.breathing;

import java.util.Arrays;
import org.wispsleep.signal.Butterworth;

/**
 * Fuses channels into one breathing waveform (Yu et al. 2021, section IV-B).
 *
 * <p>Maximal-ratio combining gives each channel a gain from its energy within the band of breathing
 * and its energy above it. The first principal component then says which way up each channel is.
 *
 * <p>Departures: a channel is first divided by its noise, so that channels may be in any units. Its
 * gain takes the component's whole loading, not only the sign, so that a channel which is busy with
 * something else counts for little.
 */
final class MrcPca {
  private static final double LOWEST_HERTZ = 0.08;
  private static final double HIGHEST_HERTZ = 0.8;

  /** No channel counts as cleaner than this ratio of energies. */
  private static final double BEST_RATIO = 1000;

  private static final int ITERATIONS = 8;

  /** How much of the last window's scale carries over. Below 1, errors cannot add up. */
  private static final double MEMORY = 0.9;

  private final Butterworth lowPass;
  private final Butterworth highPass;
  private final Butterworth shapeLowPass;
  private final Butterworth shapeHighPass;
  private double[] previous = {};

  MrcPca(double rate) {
    lowPass = Butterworth.lowPass(Math.min(HIGHEST_HERTZ, 0.4 * rate), rate);
    highPass = Butterworth.highPass(LOWEST_HERTZ, rate);
    shapeLowPass = Butterworth.lowPass(Math.min(2 * HIGHEST_HERTZ, 0.45 * rate), rate);
    shapeHighPass = Butterworth.highPass(LOWEST_HERTZ / 2, rate);
  }

  /** Forgets the scale and the sign, as when the person has moved. */
  void restart() {
    previous = new double[0];
  }

  /** Fuses a window of channels that have no trend and no NaN. */
  Fused fuse(double[][] channels) {
    double[][] bands = new double[channels.length][];
    double[] gains = new double[channels.length];
    for (int c = 0; c < channels.length; c++) {
      double[] smooth = lowPass.apply(channels[c]);
      bands[c] = highPass.apply(smooth);
      double signal = Series.dot(bands[c], bands[c]);
      double noise = signal / BEST_RATIO;
      for (int i = 0; i < smooth.length; i++) {
        noise += (channels[c][i] - smooth[i]) * (channels[c][i] - smooth[i]);
      }
      gains[c] = noise > 0 ? 1 / noise : 0;
    }
    double[] weights = principal(bands, gains);
    if (Series.norm(weights) > 0) {
      Series.scale(weights, 1 / Series.norm(weights));
      Series.scale(weights, continuing(bands, weights));
      previous = weights;
    }
    return new Fused(
        bands,
        gains,
        Series.mix(bands, weights),
        shapeHighPass.apply(shapeLowPass.apply(Series.mix(channels, weights))));
  }

  /** Finds the component by power iteration, from the clearest channel. */
  private static double[] principal(double[][] bands, double[] gains) {
    int clearest = 0;
    double best = 0;
    for (int c = 0; c < bands.length; c++) {
      double ratio = gains[c] * Series.dot(bands[c], bands[c]);
      if (ratio > best) {
        best = ratio;
        clearest = c;
      }
    }
    double[] weights = new double[bands.length];
    weights[clearest] = best > 0 ? 1 : 0;
    for (int round = 0; round < ITERATIONS && best > 0; round++) {
      double[] component = Series.mix(bands, weights);
      Series.scale(component, 1 / Series.norm(component));
      Arrays.setAll(weights, c -> gains[c] * Series.dot(bands[c], component));
    }
    return weights;
  }

  /** The factor that makes weights of length 1 continue the waveform of the last window. */
  private double continuing(double[][] bands, double[] weights) {
    double[] now = Series.mix(bands, weights);
    double[] before = previous.length == 0 ? new double[now.length] : Series.mix(bands, previous);
    if (Series.norm(before) > 0) {
      double scale = Math.pow(Series.norm(before) / Series.norm(now), MEMORY);
      return Math.copySign(scale, Series.dot(before, now));
    }
    double skew = Arrays.stream(Series.slopes(now)).map(slope -> slope * slope * slope).sum();
    return bands.length == 1 || skew >= 0 ? 1 : -1;
  }
}
