package org.wispsleep.sensor.audio;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import smile.math.MathEx;

/** The Fourier transform of 64 ms of sound, of which 50 to 3,500 Hz count. */
final class Spectrum {
  static final int SIZE = 512;

  /** The samples from one spectrum to the next. */
  static final int HOP = 320;

  static final int HOP_MILLIS = 1000 * HOP / Downsampler.RATE;
  static final int BINS = bin(3500);

  private static final int LOWEST = bin(50);
  private static final double[] WINDOW = hann(SIZE);

  /** Makes the bins add up to the mean square of the sound. */
  private static final double SCALE = 2 / (SIZE * MathEx.dot(WINDOW, WINDOW));

  private final double[] hop;
  private final double[] powers = new double[BINS];
  private final double total;

  Spectrum(double[] samples) {
    hop = Arrays.copyOfRange(samples, (SIZE - HOP) / 2, (SIZE + HOP) / 2);
    double[][] transform = new double[2][SIZE];
    for (int i = 0; i < SIZE; i++) {
      transform[0][i] = samples[i] * WINDOW[i];
    }
    FastFourierTransformer.transformInPlace(
        transform, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int k = LOWEST; k < BINS; k++) {
      powers[k] = SCALE * (transform[0][k] * transform[0][k] + transform[1][k] * transform[1][k]);
    }
    total = between(0, BINS);
  }

  /** The first bin at or above a frequency. */
  static int bin(int hertz) {
    return (int) Math.ceil((double) hertz * SIZE / Downsampler.RATE);
  }

  double power(int bin) {
    return powers[bin];
  }

  double total() {
    return total;
  }

  double between(int fromBin, int toBin) {
    double sum = 0;
    for (int k = fromBin; k < toBin; k++) {
      sum += powers[k];
    }
    return sum;
  }

  /** The samples of the hop that it is centred on. */
  DoubleStream hop() {
    return Arrays.stream(hop);
  }

  static double[] hann(int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / size))
        .toArray();
  }
}
