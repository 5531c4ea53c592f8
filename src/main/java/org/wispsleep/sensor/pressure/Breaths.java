package org.wispsleep.sensor.pressure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.wispsleep.signal.Statistics;

/**
 * Counts breaths in the three steps that Walsh et al. 2017 name: filter each channel, fuse the
 * active ones, and find the cycles. It takes frames at 10 Hz.
 */
final class Breaths {
  /** Frames to a filtered sample, which leaves 2 Hz. */
  private static final int STRIDE = 5;

  private static final double SAMPLES_PER_MINUTE = 120;

  /** Half of the window whose mean is the slow drift, in filtered samples. */
  private static final int DRIFT = 8;

  /** A cycle must swing this many deviations to each side. */
  private static final double SWING = 0.4;

  private static final int LEAST_CYCLES = 4;

  /** Cycles whose lengths vary by more than this share are noise. */
  private static final double MOST_VARIATION = 0.25;

  private Breaths() {}

  /**
   * Breaths a minute, or NaN if there is no steady rhythm.
   *
   * @param still whether each frame is there, and free of movement
   */
  static double perMinute(double[][] frames, boolean[] still) {
    double[][] channels = new double[frames[0].length][];
    Arrays.setAll(channels, channel -> filter(frames, still, channel));
    double[] cycles = cycles(fuse(channels));
    double mean = Statistics.mean(cycles);
    return cycles.length >= LEAST_CYCLES && Statistics.deviation(cycles) <= MOST_VARIATION * mean
        ? SAMPLES_PER_MINUTE / mean
        : Double.NaN;
  }

  /** A band-pass. NaN marks what lies too near a movement. */
  private static double[] filter(double[][] frames, boolean[] still, int channel) {
    double[] slow = new double[frames.length / STRIDE];
    for (int i = 0; i < slow.length * STRIDE; i++) {
      slow[i / STRIDE] += still[i] ? frames[i][channel] : Double.NaN;
    }
    double[] band = new double[slow.length];
    for (int i = 0; i < slow.length; i++) {
      int from = Math.max(0, i - DRIFT);
      int to = Math.min(slow.length - 1, i + DRIFT);
      double drift = 0;
      for (int j = from; j <= to; j++) {
        drift += slow[j] - slow[i];
      }
      double smoothing = slow[Math.max(from, i - 1)] + slow[Math.min(to, i + 1)] - 2 * slow[i];
      band[i] = smoothing / 4 - drift / (to - from + 1);
    }
    return band;
  }

  /** Weights each channel by its covariance with the strongest, so opposite phases add up. */
  private static double[] fuse(double[][] channels) {
    double[] strongest = channels[0];
    double most = 0;
    for (double[] channel : channels) {
      double power = product(channel, channel);
      if (power > most) {
        most = power;
        strongest = channel;
      }
    }
    double[] fused = Arrays.stream(strongest).map(value -> 0 * value).toArray();
    for (double[] channel : channels) {
      double weight = product(channel, strongest);
      for (int i = 0; i < fused.length; i++) {
        fused[i] += Double.isNaN(channel[i]) ? 0 : weight * channel[i];
      }
    }
    return fused;
  }

  private static double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Double.isNaN(a[i] * b[i]) ? 0 : a[i] * b[i];
    }
    return sum;
  }

  /** The lengths from each rise to the next, where nothing is missing between them. */
  private static double[] cycles(double[] wave) {
    double swing = SWING * Statistics.deviation(wave);
    DoubleStream.Builder lengths = DoubleStream.builder();
    double rise = Double.NaN;
    boolean low = false;
    for (int i = 0; i < wave.length; i++) {
      if (Double.isNaN(wave[i])) {
        rise = Double.NaN;
        low = false;
      } else if (wave[i] < -swing) {
        low = true;
      } else if (low && wave[i] > swing) {
        double now = i - (wave[i] - swing) / (wave[i] - wave[i - 1]);
        lengths.add(now - rise);
        rise = now;
        low = false;
      }
    }
    return lengths.build().filter(Double::isFinite).toArray();
  }
}
