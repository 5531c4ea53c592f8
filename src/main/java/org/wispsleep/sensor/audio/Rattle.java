package org.wispsleep.sensor.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.wispsleep.signal.Butterworth;
import smile.math.MathEx;

/**
 * How deeply a sound's loudness pulses at a steady pace, as it does when tissue flaps in the
 * airway. Clicks and crackles are as deep but keep no pace, so they add little to an
 * autocorrelation.
 */
final class Rattle {
  /** In hertz. Each band's loudness is followed apart, since any may be the one that pulses. */
  private static final int[][] BANDS = {{50, 500}, {300, 900}, {900, 1800}, {1800, 3500}};

  /** Wider than any band. */
  private static final int BAND_RATE = 2000;

  // Loudness has a sample each millisecond, and these count them. The pace drifts, so the window
  // is short. The lags are paces of 17 to 167 a second.
  private static final int WINDOW = 160;
  private static final int STEP = 40;
  private static final int LEAST_LAG = 6;
  private static final int MOST_LAG = 60;

  private static final double[] TAPER = Spectrum.hann(WINDOW);
  private static final double TAPER_ENERGY = MathEx.dot(TAPER, TAPER);
  private static final Butterworth SWELL = Butterworth.lowPass(5, 1000);
  private static final Butterworth PACE = Butterworth.highPass(12, 1000);
  private static final Butterworth PULSES = Butterworth.lowPass(250, BAND_RATE);

  /** Loudness is cut off at this many times its level, so that one click cannot pass for many. */
  private static final double CLIP = 2;

  private Rattle() {}

  /**
   * The deviation of the part of the loudness that repeats, over its level. Noise has about 0.12.
   */
  static double depth(double[] samples) {
    int millis = samples.length * 1000 / Downsampler.RATE;
    int size = 2 * Integer.highestOneBit(samples.length);
    double[][] transform = {Arrays.copyOf(samples, size), new double[size]};
    FastFourierTransformer.transformInPlace(
        transform, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[Math.max(WINDOW, millis)];
    List<double[]> pulses = new ArrayList<>();
    for (int[] band : BANDS) {
      double[] loudness = loudness(transform, band[0], band[1], millis);
      double[] level = SWELL.apply(loudness);
      double[] pulse = new double[power.length];
      for (int i = 0; i < millis; i++) {
        pulse[i] = level[i] > 0 ? Math.min(CLIP, loudness[i] / level[i]) - 1 : 0;
        power[i] += level[i] * level[i];
      }
      pulses.add(PACE.apply(pulse));
    }
    double sum = 0;
    double weights = 0;
    for (int from = 0; from + WINDOW <= power.length; from += STEP) {
      double weight = power[from + WINDOW / 2];
      sum += weight * repeating(pulses, from);
      weights += weight;
    }
    return weights == 0 ? 0 : Math.sqrt(sum / weights);
  }

  /** The size of a band's analytic signal, for each millisecond. */
  private static double[] loudness(double[][] transform, int fromHertz, int toHertz, int millis) {
    int size = transform[0].length;
    int from = fromHertz * size / Downsampler.RATE;
    int bins = (toHertz - fromHertz) * size / Downsampler.RATE;
    double[][] band = new double[2][size * BAND_RATE / Downsampler.RATE];
    System.arraycopy(transform[0], from, band[0], 0, bins);
    System.arraycopy(transform[1], from, band[1], 0, bins);
    FastFourierTransformer.transformInPlace(band, DftNormalization.STANDARD, TransformType.INVERSE);
    double[] sizes = new double[millis * BAND_RATE / 1000];
    Arrays.setAll(sizes, i -> Math.sqrt(band[0][i] * band[0][i] + band[1][i] * band[1][i]));
    double[] smooth = PULSES.apply(sizes);
    return IntStream.range(0, millis).mapToDouble(i -> smooth[i * BAND_RATE / 1000]).toArray();
  }

  /** The highest peak of the bands' mean autocorrelation in one window. */
  private static double repeating(List<double[]> pulses, int from) {
    double[] products = new double[MOST_LAG + 2];
    double[] tapered = new double[WINDOW];
    for (double[] pulse : pulses) {
      Arrays.setAll(tapered, i -> TAPER[i] * pulse[from + i]);
      for (int lag = LEAST_LAG - 1; lag < products.length; lag++) {
        for (int i = lag; i < WINDOW; i++) {
          products[lag] += tapered[i] * tapered[i - lag];
        }
      }
    }
    double highest = 0;
    for (int lag = LEAST_LAG; lag <= MOST_LAG; lag++) {
      if (products[lag] >= Math.max(products[lag - 1], products[lag + 1])) {
        highest = Math.max(highest, products[lag]);
      }
    }
    return highest / (pulses.size() * TAPER_ENERGY);
  }
}
