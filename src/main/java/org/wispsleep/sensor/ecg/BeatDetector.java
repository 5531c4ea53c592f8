package org.wispsleep.sensor.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.signal.Butterworth;
import org.wispsleep.signal.SkippingSink;

/** Times and measures the beats of one lead, holding 40 seconds of its samples. */
final class BeatDetector implements SkippingSink {
  private static final double HELD_SECONDS = 40;
  private static final double MARGIN_SECONDS = 5;
  private static final double FLAT_SECONDS = 2;
  private static final double BRIDGED_SECONDS = 0.02;
  private static final double R_SECONDS = 0.06;
  private static final double S_SECONDS = 0.1;
  private static final double SHORTEST_MILLIS = 150;
  private static final double LONGEST_MILLIS = 5000;

  /** A lead that is off may still flicker by a few steps of the converter. */
  private static final double LEAST_STEPS = 4;

  /** The heap that a beat takes, here and in the tachogram. */
  private static final long BEAT_BYTES = 70;

  private final HeapLimit heap;
  private final double rate;
  private final double[] held;
  private final List<Beat> beats = new ArrayList<>();
  private int count;
  private int searched;
  private double heldFrom;
  private double previous = Double.NaN;
  private long repeats;
  private long missing;
  private double lastBeat = Double.NaN;
  private double upwards;

  /** Every sample must be given, at this many a second, with NaN for what is missing. */
  BeatDetector(double rate, HeapLimit heap) {
    this.heap = heap;
    this.rate = rate;
    held = new double[samples(HELD_SECONDS)];
  }

  @Override
  public void accept(double time, double[] values) {
    missing = Double.isFinite(values[0]) ? 0 : missing + 1;
    double value = missing == 0 ? values[0] : previous;
    repeats = value == previous ? repeats + 1 : 0;
    previous = value;
    if (Double.isNaN(value) || missing > BRIDGED_SECONDS * rate || repeats > FLAT_SECONDS * rate) {
      // The flat part goes with the step into it, which would pass for a beat.
      count = (int) Math.max(0, count - repeats);
      endStretch();
      return;
    }
    if (count == 0) {
      heldFrom = time;
    }
    held[count++] = value;
    if (count == held.length) {
      int margin = samples(MARGIN_SECONDS);
      search(count - margin);
      System.arraycopy(held, count - 2 * margin, held, 0, 2 * margin);
      count = 2 * margin;
      searched = margin;
      heldFrom = time - (count - 1) * 1000 / rate;
    }
  }

  /** Ends the recording, and gives its beats in order. */
  List<Beat> finish() {
    endStretch();
    return beats;
  }

  private void endStretch() {
    if (count >= samples(FLAT_SECONDS)) {
      search(count);
    }
    count = 0;
    searched = 0;
    lastBeat = Double.NaN;
  }

  private void search(int until) {
    heap.require(beats.size(), "heartbeats", BEAT_BYTES, "split it");
    double[] sharp = Arrays.copyOf(held, count);
    double[] smooth =
        Butterworth.highPass(0.5, rate).apply(Butterworth.lowPass(20, rate).apply(sharp));
    List<Qrs> found = Qrs.find(sharp, rate);
    int sign = polarity(smooth, found);
    double least = LEAST_STEPS * smallestStep(sharp);
    for (Qrs qrs : found) {
      if (qrs.index() < searched || qrs.index() >= until) {
        continue;
      }
      int r = wave(smooth, qrs, sign);
      double size = sign * (Samples.height(smooth, r) - height(smooth, qrs, -sign));
      double time = heldFrom + (r + Samples.shift(smooth, r)) * 1000 / rate;
      double interval = time - lastBeat;
      if (!qrs.clear() || size < least) {
        lastBeat = Double.NaN;
      } else if (!(interval < SHORTEST_MILLIS)) {
        float known = interval <= LONGEST_MILLIS ? (float) interval : Float.NaN;
        beats.add(new Beat(time, known, (float) fall(sharp, qrs, sign), (float) size));
        lastBeat = time;
      }
    }
  }

  /** The way that the larger wave points. It remembers minutes, so as not to waver. */
  private int polarity(double[] smooth, List<Qrs> found) {
    for (Qrs qrs : found) {
      if (qrs.clear()) {
        upwards = 0.998 * upwards + Math.signum(height(smooth, qrs, 1) + height(smooth, qrs, -1));
      }
    }
    return upwards < 0 ? -1 : 1;
  }

  /** From the R wave to the lowest point soon after it. */
  private double fall(double[] values, Qrs qrs, int sign) {
    int r = wave(values, qrs, sign);
    int s = Samples.highest(values, r, r + samples(S_SECONDS), -sign);
    return sign * (Samples.height(values, r) - Samples.height(values, s));
  }

  private double height(double[] values, Qrs qrs, int sign) {
    return Samples.height(values, wave(values, qrs, sign));
  }

  private int wave(double[] values, Qrs qrs, int sign) {
    int reach = samples(R_SECONDS);
    return Samples.highest(values, qrs.index() - reach, qrs.index() + reach + 1, sign);
  }

  /** The smallest change between samples, which is one step of the converter. */
  private static double smallestStep(double[] values) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < values.length; i++) {
      double step = Math.abs(values[i] - values[i - 1]);
      if (step > 0 && step < smallest) {
        smallest = step;
      }
    }
    return smallest;
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * rate);
  }
}
