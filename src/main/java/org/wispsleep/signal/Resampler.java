package org.wispsleep.signal;

import java.util.Arrays;

/**
 * Turns frames at any times into frames at a fixed rate, from the time of the first.
 *
 * <p>A value is the mean of the samples within half a step of its time, where there are several.
 * Otherwise it lies on the line between the frames on either side. It is NaN across a gap, and
 * beside a missing sample. A {@link SkippingSink} gets only the first seconds of a long gap.
 */
public final class Resampler implements FrameSink {
  /** Unix milliseconds in a double are exact to about this. */
  private static final double ROUNDING = 0.001;

  /** How much of a gap every sink gets frame by frame. */
  private static final double GIVEN_MILLIS = 5_000;

  private static final int GIVEN_FRAMES = 3;

  private final double step;
  private final double longestGap;
  private final FrameSink sink;
  private final double[] previous;
  private final double[] frame;
  private final double[] sums;
  private final int[] counts;
  private double origin = Double.NaN;
  private double previousTime = Double.NEGATIVE_INFINITY;
  private long index;
  private boolean reached;

  /**
   * Starts a recording.
   *
   * @param rate frames a second to give
   * @param longestGap the most milliseconds between two frames to draw a line across
   */
  public Resampler(int channels, double rate, double longestGap, FrameSink sink) {
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("the rate must be above 0, not " + rate);
    }
    this.step = 1000 / rate;
    this.longestGap = longestGap;
    this.sink = sink;
    previous = new double[channels];
    frame = new double[channels];
    sums = new double[channels];
    counts = new int[channels];
  }

  @Override
  public void accept(double time, double[] values) {
    if (Double.isNaN(origin)) {
      origin = time;
    }
    long firstDue = index;
    while (time >= due() - ROUNDING) {
      if (index - firstDue > Math.max(GIVEN_FRAMES, GIVEN_MILLIS / step + 1)) {
        skipTowards(time);
      }
      if (!reached) {
        interpolate(time, values);
      }
      if (time < due() + step / 2 - ROUNDING) {
        break;
      }
      emit();
    }
    for (int i = 0; i < sums.length; i++) {
      if (!Double.isNaN(values[i])) {
        sums[i] += values[i];
        counts[i]++;
      }
    }
    System.arraycopy(values, 0, previous, 0, previous.length);
    previousTime = time;
  }

  /** Ends the recording, and gives its last frame. */
  public void finish() {
    if (!Double.isNaN(origin)) {
      if (!reached) {
        Arrays.fill(frame, Double.NaN);
      }
      emit();
      origin = Double.NaN;
      index = 0;
    }
  }

  /** Passes over whole seconds of a gap, and leaves its last frames to be given. */
  private void skipTowards(double time) {
    if (time - previousTime > longestGap && sink instanceof SkippingSink skipping) {
      long second = Math.max(1, Math.round(1000 / step));
      long frames = ((long) ((time - due()) / step) - 1) / second * second;
      if (frames > 0) {
        skipping.skip(frames);
        index += frames;
      }
    }
  }

  private double due() {
    return origin + index * step;
  }

  private void interpolate(double time, double[] values) {
    reached = true;
    if (time <= due() + ROUNDING) {
      System.arraycopy(values, 0, frame, 0, frame.length);
    } else if (time - previousTime > longestGap) {
      Arrays.fill(frame, Double.NaN);
    } else {
      double share = (due() - previousTime) / (time - previousTime);
      for (int i = 0; i < frame.length; i++) {
        frame[i] = previous[i] + share * (values[i] - previous[i]);
      }
    }
  }

  private void emit() {
    for (int i = 0; i < frame.length; i++) {
      if (counts[i] > 1 || (counts[i] == 1 && Double.isNaN(frame[i]))) {
        frame[i] = sums[i] / counts[i];
      }
      sums[i] = 0;
      counts[i] = 0;
    }
    sink.accept(due(), frame);
    index++;
    reached = false;
  }
}
