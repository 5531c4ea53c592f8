package org.wispsleep.sensor.breathing;

import java.util.Arrays;
import java.util.List;
import org.wispsleep.movement.MovementList;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;

/** Finds the movements that shake a belt: swings far beyond those of the breaths around them. */
final class Jolts implements FrameSink {
  /** Milliseconds in which a swing is measured: about one breath. */
  private static final long BLOCK = 5_000;

  /** Blocks on either side that tell the usual swing. */
  private static final int REACH = 30;

  /** The usual swing is a high one, so that the breaths between pauses are no movements. */
  private static final double USUAL = 0.75;

  private static final double LEAST_RATIO = 2.5;
  private static final double FULL_RATIO = 10;

  private final Span span;
  private final float[][] lows;
  private final float[][] highs;

  Jolts(Span span, int channels) {
    this.span = span;
    int blocks = (int) -Math.floorDiv(-span.millis(), BLOCK);
    lows = new float[channels][blocks];
    highs = new float[channels][blocks];
    Arrays.stream(lows).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));
    Arrays.stream(highs).forEach(row -> Arrays.fill(row, Float.NEGATIVE_INFINITY));
  }

  @Override
  public void accept(double time, double[] values) {
    int block = (int) ((time - span.start()) / BLOCK);
    for (int c = 0; c < values.length && block < lows[c].length; c++) {
      if (Double.isFinite(values[c])) {
        lows[c][block] = Math.min(lows[c][block], (float) values[c]);
        highs[c][block] = Math.max(highs[c][block], (float) values[c]);
      }
    }
  }

  /** The movements, in order. */
  List<Movement> finish() {
    MovementList found = new MovementList(0);
    for (int block = 0; block < lows[0].length; block++) {
      double ratio = 0;
      for (int c = 0; c < lows.length; c++) {
        ratio = Math.max(ratio, ratio(c, block));
      }
      if (ratio > LEAST_RATIO) {
        long start = span.start() + block * BLOCK;
        found.add(start, Math.min(span.end(), start + BLOCK), Math.min(1, ratio / FULL_RATIO));
      }
    }
    return found.toList();
  }

  /** A block's swing over the usual one; 0 where the channel is flat or missing. */
  private double ratio(int channel, int block) {
    int from = Math.max(0, block - REACH);
    double[] swings = new double[Math.min(lows[channel].length, block + REACH + 1) - from];
    Arrays.setAll(swings, i -> highs[channel][from + i] - lows[channel][from + i]);
    double[] sorted = Arrays.stream(swings).filter(swing -> swing > 0).sorted().toArray();
    return swings[block - from] > 0
        ? swings[block - from] / sorted[(int) (USUAL * (sorted.length - 1))]
        : 0;
  }
}
