package org.wispsleep.movement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/** Counts, second by second, the samples whose change on any axis is past its threshold. */
final class CrossingCounter {
  private final int[] tags;
  private final double[][] limits;
  private final Derivative[] derivatives;

  CrossingCounter(List<Threshold> thresholds) {
    List<Threshold> sorted =
        thresholds.stream().sorted(Comparator.comparingInt(Threshold::tag)).toList();
    tags = sorted.stream().mapToInt(Threshold::tag).toArray();
    limits =
        sorted.stream()
            .map(
                threshold -> threshold.limits().stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new);
    derivatives =
        Arrays.stream(limits).map(axes -> new Derivative(axes.length)).toArray(Derivative[]::new);
  }

  Crossings count(Second second) {
    int compared = 0;
    int crossed = 0;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (TagSamples samples : second.tags()) {
      int tag = Arrays.binarySearch(tags, samples.tag());
      for (int sample = 0; tag >= 0 && sample < samples.size(); sample++) {
        Derivative derivative = derivatives[tag];
        if (derivative.advance(second, samples, sample)) {
          compared++;
          if (crosses(derivative, limits[tag])) {
            crossed++;
            first = Math.min(first, derivative.from());
            last = Math.max(last, derivative.to());
          }
        }
      }
    }
    return new Crossings(second.start(), compared, crossed, first, last);
  }

  private static boolean crosses(Derivative derivative, double[] limits) {
    for (int axis = 0; axis < limits.length; axis++) {
      if (derivative.change(axis) > limits[axis]) {
        return true;
      }
    }
    return false;
  }
}
