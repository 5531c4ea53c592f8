package org.wispsleep.breathing;

import java.util.Objects;

/**
 * The breathing of a whole recording as one signal about 0, at a fixed rate.
 *
 * <p>It is NaN in movements and gaps. Between two of these its scale and sign hold, so depths can
 * be compared. One channel keeps its unit and sign. Several are turned so that the quicker slope,
 * taken to be inspiration, rises.
 */
public final class Waveform {
  private final double start;
  private final double rate;
  private final SparseSamples samples;
  private final int size;

  Waveform(double start, double rate, SparseSamples samples, int size) {
    this.start = start;
    this.rate = rate;
    this.samples = samples;
    this.size = size;
  }

  Waveform(double start, double rate, float[] all) {
    this(start, rate, new SparseSamples(), all.length);
    for (int i = 0; i < size; i++) {
      samples.set(i, all[i]);
    }
  }

  /** Samples a second: that of the channels, or from 10 to 20 if they are faster. */
  public double rate() {
    return rate;
  }

  public int size() {
    return size;
  }

  public double value(int index) {
    return samples.get(Objects.checkIndex(index, size));
  }

  /** The time of a sample, in Unix milliseconds. */
  public double time(int index) {
    return start + index * 1000 / rate;
  }
}
