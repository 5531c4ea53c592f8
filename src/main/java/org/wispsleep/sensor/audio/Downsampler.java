package org.wispsleep.sensor.audio;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Brings sound down to one rate by a windowed sinc, so that every recorder is judged alike. */
final class Downsampler implements DoubleConsumer {
  static final int RATE = 8000;

  /** The filter's reach to each side, in samples of the output. */
  private static final int REACH = 6;

  private static final int PHASES = 128;

  private final int rate;
  private final DoubleConsumer sink;
  private final int taps;
  private final double[][] kernels = new double[PHASES][];

  /** The latest samples, twice over, so that they can be read without wrapping. */
  private final double[] recent;

  private int oldest;

  /** How far the next output lies past the filter's centre, in RATEths of an input sample. */
  private long ahead;

  private Downsampler(int rate, DoubleConsumer sink) {
    this.rate = rate;
    this.sink = sink;
    int half = (int) Math.ceil((double) REACH * rate / RATE);
    taps = 2 * half;
    recent = new double[2 * taps];
    ahead = (long) half * RATE;
    Arrays.setAll(kernels, phase -> kernel(half - 1 + (double) phase / PHASES));
  }

  /** What takes samples at a rate, and gives them to the sink at {@link #RATE}. */
  static DoubleConsumer from(int rate, DoubleConsumer sink) {
    return rate == RATE ? sink : new Downsampler(rate, sink);
  }

  @Override
  public void accept(double sample) {
    recent[oldest] = sample;
    recent[oldest + taps] = sample;
    oldest = oldest + 1 == taps ? 0 : oldest + 1;
    if (ahead < RATE) {
      double[] kernel = kernels[(int) (ahead * PHASES / RATE)];
      double sum = 0;
      for (int i = 0; i < taps; i++) {
        sum += kernel[i] * recent[oldest + i];
      }
      sink.accept(sum);
      ahead += rate;
    }
    ahead -= RATE;
  }

  private double[] kernel(double centre) {
    double[] kernel = new double[taps];
    for (int i = 0; i < taps; i++) {
      double angle = Math.PI * (i - centre) * RATE / rate;
      double window = 0.5 + 0.5 * Math.cos(2 * Math.PI * (i - centre) / taps);
      kernel[i] = angle == 0 ? 1 : window * Math.sin(angle) / angle;
    }
    double sum = Arrays.stream(kernel).sum();
    return Arrays.stream(kernel).map(weight -> weight / sum).toArray();
  }
}
