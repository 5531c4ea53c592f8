package org.wispsleep.movement;

import java.util.Map;
import java.util.TreeMap;

/** Learns the intensity of a still bed from a whole recording, most of which is still. */
final class NoiseFloor implements Intensity.Sink {
  /** Intensities are counted in classes 1% wide, so any unit and length take little memory. */
  private static final double CLASSES_PER_E = 100;

  /** Noise stays within this many deviations of its median all night. */
  private static final double DEVIATIONS = 6.5;

  private final Map<Double, Long> counts = new TreeMap<>();
  private long total;

  @Override
  public void accept(double time, double intensity) {
    counts.merge(Math.rint(CLASSES_PER_E * Math.log(intensity)), 1L, Long::sum);
    total++;
  }

  double median() {
    return quantile(0.5);
  }

  /** The most that noise reaches. The deviation is taken below the median, clear of movements. */
  double ceiling() {
    return median() + DEVIATIONS * (median() - quantile(0.16));
  }

  private double quantile(double share) {
    long seen = 0;
    for (Map.Entry<Double, Long> count : counts.entrySet()) {
      seen += count.getValue();
      if (seen >= share * total) {
        return Math.exp(count.getKey() / CLASSES_PER_E);
      }
    }
    return 0;
  }
}
