package org.wispsleep.sensor.breathing;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.wispsleep.movement.MovementList;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;

/** Finds the movements that shake a belt: swings far beyond those of the breaths around them. */
final class Jolts implements SkippingSink {
  /** Milliseconds in which a swing is measured: about one breath. */
  private static final long BLOCK = 5_000;

  /** Blocks on either side that tell the usual swing. */
  private static final int REACH = 30;

  /** The usual swing is a high one, so that the breaths between pauses are no movements. */
  private static final double USUAL = 0.75;

  private static final double LEAST_RATIO = 2.5;
  private static final double FULL_RATIO = 10;

  private final Span span;
  private final float[] lows;
  private final float[] highs;

  /** Each channel's swing in the latest blocks, by their number. A gap has no blocks. */
  private final NavigableMap<Long, float[]> swings = new TreeMap<>();

  private final MovementList found = new MovementList(0);
  private long block;
  private long judged = -1;

  Jolts(Span span, int channels) {
    this.span = span;
    lows = new float[channels];
    highs = new float[channels];
    clear();
  }

  @Override
  public void accept(double time, double[] values) {
    long number = (long) ((time - span.start()) / BLOCK);
    if (number != block) {
      close();
      judgeBefore(number - REACH);
      block = number;
    }
    for (int c = 0; c < values.length; c++) {
      if (Double.isFinite(values[c])) {
        lows[c] = Math.min(lows[c], (float) values[c]);
        highs[c] = Math.max(highs[c], (float) values[c]);
      }
    }
  }

  /** The movements, in order. */
  List<Movement> finish() {
    close();
    judgeBefore(Long.MAX_VALUE);
    return found.toList();
  }

  private void close() {
    if (block * BLOCK < span.millis()) {
      float[] swing = new float[lows.length];
      for (int c = 0; c < swing.length; c++) {
        swing[c] = highs[c] - lows[c];
      }
      swings.put(block, swing);
    }
    clear();
  }

  private void clear() {
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
  }

  private void judgeBefore(long limit) {
    for (var next = swings.higherEntry(judged);
        next != null && next.getKey() < limit;
        next = swings.higherEntry(judged)) {
      judged = next.getKey();
      swings.headMap(judged - REACH).clear();
      List<float[]> around = List.copyOf(swings.headMap(judged + REACH, true).values());
      double ratio = 0;
      for (int c = 0; c < lows.length; c++) {
        ratio = Math.max(ratio, ratio(next.getValue()[c], around, c));
      }
      if (ratio > LEAST_RATIO) {
        long start = span.start() + judged * BLOCK;
        found.add(start, Math.min(span.end(), start + BLOCK), Math.min(1, ratio / FULL_RATIO));
      }
    }
  }

  /** A block's swing over the usual one; 0 where the channel is flat or missing. */
  private static double ratio(double swing, List<float[]> around, int channel) {
    if (!(swing > 0)) {
      return 0;
    }
    double[] sorted =
        around.stream().mapToDouble(all -> all[channel]).filter(x -> x > 0).sorted().toArray();
    return swing / sorted[(int) (USUAL * (sorted.length - 1))];
  }
}
