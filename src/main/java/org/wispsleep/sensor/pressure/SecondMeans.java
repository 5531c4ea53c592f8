package org.wispsleep.sensor.pressure;

import java.util.Arrays;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.wisp.Second;

/** Averages the frames of each second. A second without any reading is left out. */
final class SecondMeans implements FrameSink {
  /** Takes a second, whose array is reused. */
  interface Sink {
    void accept(long start, double[] frame);
  }

  private final Sink sink;
  private final double[] sums;
  private final int[] counts;
  private long start;
  private boolean any;

  SecondMeans(int cells, Sink sink) {
    this.sink = sink;
    this.sums = new double[cells];
    this.counts = new int[cells];
  }

  @Override
  public void accept(double time, double[] values) {
    long second = Second.startOf(Math.round(time));
    if (second != start) {
      finish();
      start = second;
    }
    for (int cell = 0; cell < values.length; cell++) {
      if (!Double.isNaN(values[cell])) {
        sums[cell] += values[cell];
        counts[cell]++;
        any = true;
      }
    }
  }

  void finish() {
    if (any) {
      Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
      sink.accept(start, sums);
      Arrays.fill(sums, 0);
      Arrays.fill(counts, 0);
      any = false;
    }
  }
}
