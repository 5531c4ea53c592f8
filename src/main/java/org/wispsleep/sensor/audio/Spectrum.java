package org.wispsleep.sensor.audio;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The Fourier transform of 64 ms of sound, of which 50 to 3,500 Hz count. */
final class Spectrum {
  static final int SIZE = 512;

  /** The samples from one spectrum to the next. */
  static final int HOP = 320;

  static final int HOP_MILLIS = 1000 * HOP / Downsampler.RATE;
  static final int BINS = bin(3500);

  /** The hertz that part a snore's drone from the rush of air above it. */
  static final int DRONE = 300;

  /** The hertz up to which flutter is sought. Higher up, clicks and crackles pass for it. */
  private static final int RATTLE = 1000;

  private static final int LOWEST = bin(50);
  private static final double[] WINDOW = hann(SIZE);

  /** Makes the bins add up to the mean square of the sound. */
  private static final double SCALE = 2 / (SIZE * energy(WINDOW));

  private static final double[] HOP_WINDOW = hann(HOP);

  /** One hop holds 25 Hz once, so seven harmonics reach 175 Hz. */
  private static final int FLUTTER_HARMONICS = 7;

  private static final double[] COSINE =
      IntStream.range(0, HOP).mapToDouble(i -> Math.cos(2 * Math.PI * i / HOP)).toArray();

  private final double[][] transform = new double[2][SIZE];
  private final double[] powers = new double[BINS];
  private final double total;

  Spectrum(double[] samples) {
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

  /**
   * How deeply the sound just above the drone pulses at 25 to 175 Hz, as it does when tissue flaps
   * in the airway: the deviation of its envelope over the mean. A steady hiss has about 0.3.
   */
  double flutter() {
    double[] envelope = envelope();
    double mean = Arrays.stream(envelope).sum() / HOP;
    if (mean == 0) {
      return 0;
    }
    Arrays.setAll(envelope, i -> (envelope[i] / mean - 1) * HOP_WINDOW[i]);
    double power = 0;
    for (int k = 1; k <= FLUTTER_HARMONICS; k++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < HOP; i++) {
        real += envelope[i] * COSINE[k * i % HOP];
        imaginary += envelope[i] * COSINE[(k * i + HOP / 4) % HOP];
      }
      power += real * real + imaginary * imaginary;
    }
    return Math.sqrt(2 * power / (HOP * energy(HOP_WINDOW)));
  }

  /** The size of the analytic signal just above the drone, through the middle hop. */
  private double[] envelope() {
    double[][] upper = new double[2][SIZE];
    int from = bin(DRONE);
    int to = bin(RATTLE);
    System.arraycopy(transform[0], from, upper[0], from, to - from);
    System.arraycopy(transform[1], from, upper[1], from, to - from);
    FastFourierTransformer.transformInPlace(
        upper, DftNormalization.STANDARD, TransformType.INVERSE);
    return IntStream.range((SIZE - HOP) / 2, (SIZE + HOP) / 2)
        .mapToDouble(
            i -> Math.sqrt(upper[0][i] * upper[0][i] + upper[1][i] * upper[1][i]) / WINDOW[i])
        .toArray();
  }

  private static double[] hann(int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / size))
        .toArray();
  }

  private static double energy(double[] window) {
    double sum = 0;
    for (double weight : window) {
      sum += weight * weight;
    }
    return sum;
  }
}
