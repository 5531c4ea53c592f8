package org.wispsleep.breathing;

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
  private final float[] samples;

  Waveform(double start, double rate, float[] samples) {
    this.start = start;
    this.rate = rate;
    this.samples = samples;
  }

  /** Samples a second: that of the channels, or from 10 to 20 if they are faster. */
  public double rate() {
    return rate;
  }

  public int size() {
    return samples.length;
  }

  public double value(int index) {
    return samples[index];
  }

  /** The time of a sample, in Unix milliseconds. */
  public double time(int index) {
    return start + index * 1000 / rate;
  }
}
