package org.wispsleep.movement;

import java.util.Arrays;
import org.wispsleep.signal.SkippingSink;

/**
 * MoviBed's movement intensity (its equations 2 to 4): a median filter on each channel, the sum of
 * their absolute changes, its maximum over m frames, and a centred mean of order 2q - 1.
 *
 * <p>Departure: the maximum is centred too, so that a movement is not dated late. A missing channel
 * counts as the mean of the others.
 */
final class Intensity implements SkippingSink {
  /** Takes the intensity, which starts afresh after a gap. */
  interface Sink {
    void accept(double time, double intensity);
  }

  private final double longestGap;
  private final Sink sink;
  private final double[][] recent;
  private final double[] sorted;
  private final double[] medians;
  private final double[] changes;
  private final double[] maxima;
  private final double[] times;
  private double previousTime = Double.NEGATIVE_INFINITY;
  private long frames;
  private double smallestChange = Double.POSITIVE_INFINITY;

  /** The median's width is odd, and the gap is in milliseconds. */
  Intensity(int channels, int median, int m, int q, double longestGap, Sink sink) {
    this.longestGap = longestGap;
    this.sink = sink;
    recent = new double[channels][median];
    sorted = new double[median];
    medians = new double[channels];
    changes = new double[m];
    maxima = new double[2 * q - 1];
    times = new double[median + m + maxima.length - 1];
  }

  @Override
  public void accept(double time, double[] values) {
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      return;
    }
    if (time - previousTime > longestGap) {
      frames = 0;
      Arrays.fill(medians, Double.NaN);
      Arrays.stream(recent).forEach(channel -> Arrays.fill(channel, Double.NaN));
    }
    previousTime = time;
    times[slot(frames, times)] = time;
    changes[slot(frames, changes)] = change(values);
    maxima[slot(frames, maxima)] = Arrays.stream(changes).max().orElseThrow();
    frames++;
    if (frames >= times.length) {
      sink.accept(
          times[slot(frames - 1 - (times.length - 1) / 2, times)],
          Arrays.stream(maxima).sum() / maxima.length);
    }
  }

  /** The least that any channel has changed: the step of its converter. Infinite if none has. */
  double smallestChange() {
    return smallestChange;
  }

  private double change(double[] values) {
    double sum = 0;
    int present = 0;
    for (int i = 0; i < recent.length; i++) {
      recent[i][slot(frames, sorted)] = values[i];
      double median = median(recent[i]);
      double change = Math.abs(median - medians[i]);
      if (Double.isFinite(change)) {
        sum += change;
        present++;
        smallestChange = change > 0 ? Math.min(smallestChange, change) : smallestChange;
      }
      medians[i] = median;
    }
    return present == 0 ? 0 : sum * recent.length / present;
  }

  /** Sorting puts NaN last. */
  private double median(double[] window) {
    System.arraycopy(window, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 1 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return sorted[count / 2];
  }

  private static int slot(long frame, double[] ring) {
    return (int) (frame % ring.length);
  }
}
