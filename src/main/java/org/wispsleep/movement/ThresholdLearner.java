package org.wispsleep.movement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * Learns movement thresholds from still spans (Hoque et al. 2010, section 5).
 *
 * <p>Departure: the paper takes the largest change, so one glitch blinds it. This scales the 90th
 * percentile to the largest change that normal noise would show in a few thousand samples.
 */
public final class ThresholdLearner {
  private static final double QUANTILE = 0.9;

  /** 3.6 standard deviations, over the 1.645 at that quantile of an absolute normal value. */
  private static final double SCALE = 3.6 / 1.645;

  /** A flicker of the last bit, either way, is no movement. */
  private static final double LEAST_LIMIT = 2;

  private static final int BINS = 512;

  private final Map<Integer, long[][]> histograms = new TreeMap<>();
  private final Map<Integer, Derivative> derivatives = new HashMap<>();

  /** Starts on another recording, whose times bear no relation to the last one's. */
  public void restart() {
    derivatives.clear();
  }

  /** Takes the next still second. */
  public void add(Second second) {
    for (TagSamples samples : second.tags()) {
      long[][] histogram =
          histograms.computeIfAbsent(samples.tag(), tag -> new long[samples.axes()][BINS]);
      Derivative derivative =
          derivatives.computeIfAbsent(samples.tag(), tag -> new Derivative(samples.axes()));
      for (int sample = 0; sample < samples.size(); sample++) {
        if (derivative.advance(second, samples, sample)) {
          for (int axis = 0; axis < histogram.length; axis++) {
            histogram[axis][Math.min(BINS - 1, Math.round(derivative.change(axis)))]++;
          }
        }
      }
    }
  }

  /** The thresholds of the tags that were read often enough to have a derivative. */
  public List<Threshold> thresholds() {
    return histograms.entrySet().stream()
        .filter(entry -> Arrays.stream(entry.getValue()[0]).sum() > 0)
        .map(
            entry ->
                new Threshold(
                    entry.getKey(),
                    Arrays.stream(entry.getValue()).map(ThresholdLearner::limit).toList()))
        .toList();
  }

  /** Interpolates within a bin, which holds the changes that round to it. */
  private static double limit(long[] histogram) {
    double wanted = QUANTILE * Arrays.stream(histogram).sum();
    int bin = 0;
    while (wanted > histogram[bin]) {
      wanted -= histogram[bin++];
    }
    double quantile = bin - 0.5 + wanted / histogram[bin];
    return Math.max(LEAST_LIMIT, Math.round(100 * SCALE * quantile) / 100.0);
  }
}
