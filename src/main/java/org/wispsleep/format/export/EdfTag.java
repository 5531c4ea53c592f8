package org.wispsleep.format.export;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Layout;
import org.wispsleep.wisp.Read;

/**
 * One tag's three axes as EDF signals. Reads come at uneven times, so a sample is the mean of those
 * in its tenth of a second, or else repeats the last such mean until that is too old.
 */
final class EdfTag {
  private static final int STEP = 100;
  private static final int SAMPLES = (int) (EpochGrid.MILLIS / STEP);
  private static final int AXES = 3;

  /** A value stands for this long from the start of its own sample. */
  private static final long HOLD = 5_000;

  private final int serial;
  private final List<EdfSignal> signals;
  private final List<Interval> gaps = new ArrayList<>();
  private long surveyed;

  private final int[] counts = new int[SAMPLES];
  private final long[][] sums = new long[AXES][SAMPLES];
  private final short[] held = new short[AXES];
  private final long[] heldUntil = new long[AXES];

  /** Sets up the signals of the tag that gave a read, in a file that begins at a time. */
  EdfTag(Read first, long start) {
    Layout layout = first.epc().layout();
    String transducer = (layout == null ? "WISP" : layout.hardware()) + " accelerometer";
    serial = first.tag();
    signals =
        Stream.of("X", "Y", "Z")
            .map(
                axis ->
                    new EdfSignal(
                        "Accel " + first.tag() + " " + axis,
                        transducer,
                        "count",
                        SAMPLES,
                        -4096,
                        8))
            .toList();
    surveyed = start;
    Arrays.fill(heldUntil, start);
  }

  List<EdfSignal> signals() {
    return signals;
  }

  /** The first pass: notes the time of each read, in order. */
  void survey(long time) {
    long sample = Math.floorDiv(time, STEP) * STEP;
    if (sample > surveyed) {
      gaps.add(new Interval(surveyed, sample));
    }
    surveyed = sample + HOLD;
  }

  /** Ends the first pass, and marks the times without a value. */
  void annotateGaps(long end, EdfAnnotations annotations) {
    survey(end);
    gaps.forEach(gap -> annotations.add(gap, "no reads:" + serial));
    gaps.clear();
  }

  /** The second pass: takes a read of the epoch that is to be written next. */
  void add(Slice epoch, Read read) {
    int sample = (int) ((read.time() - epoch.start()) / STEP);
    counts[sample]++;
    for (int axis = 0; axis < AXES; axis++) {
      sums[axis][sample] += read.epc().axis(axis);
    }
  }

  void write(Slice epoch, ByteBuffer out) {
    for (int axis = 0; axis < AXES; axis++) {
      for (int sample = 0; sample < SAMPLES; sample++) {
        long time = epoch.start() + (long) sample * STEP;
        if (counts[sample] > 0) {
          held[axis] = signals.get(axis).encode((double) sums[axis][sample] / counts[sample]);
          heldUntil[axis] = time + HOLD;
        }
        out.putShort(time < heldUntil[axis] ? held[axis] : EdfSignal.NO_DATA);
      }
      Arrays.fill(sums[axis], 0);
    }
    Arrays.fill(counts, 0);
  }
}
