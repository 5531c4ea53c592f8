package org.wispsleep.format.channels;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.signal.FrameSink;

/**
 * Gives each frame a time of its own. Frames that share a time are averaged or, if the clock is
 * coarser than the sampling, spread evenly over its tick.
 */
final class SharedTimes implements FrameSink {
  /** More values than this at one time come from a stuck clock, and are averaged. */
  private static final int MOST_HELD = 1 << 18;

  private final double tick;
  private final FrameSink sink;
  private final List<double[]> held = new ArrayList<>();
  private final double[] means;
  private final long[] counts;
  private double heldTime = Double.NaN;
  private long frames;

  /** A tick of 0 asks for averages. */
  SharedTimes(int channels, double tick, FrameSink sink) {
    this.tick = tick;
    this.sink = sink;
    means = new double[channels];
    counts = new long[channels];
  }

  @Override
  public void accept(double time, double[] values) {
    if (time != heldTime) {
      release(Math.min(tick, time - heldTime));
      heldTime = time;
    }
    frames++;
    if (tick > 0 && frames * (values.length + 2) <= MOST_HELD) {
      held.add(values.clone());
    }
    for (int i = 0; i < means.length; i++) {
      if (!Double.isNaN(values[i])) {
        counts[i]++;
        means[i] = counts[i] == 1 ? values[i] : means[i] + (values[i] - means[i]) / counts[i];
      }
    }
  }

  void finish() {
    release(tick);
  }

  private void release(double room) {
    for (int i = 0; i < means.length; i++) {
      means[i] = counts[i] == 0 ? Double.NaN : means[i];
      counts[i] = 0;
    }
    if (frames > held.size()) {
      sink.accept(heldTime, means);
    } else {
      for (int i = 0; i < held.size(); i++) {
        sink.accept(heldTime + room * i / held.size(), held.get(i));
      }
    }
    held.clear();
    frames = 0;
  }
}
