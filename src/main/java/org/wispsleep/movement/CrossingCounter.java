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
  private final boolean[] onsetLast;

  CrossingCounter(List<Threshold> thresholds) {
    List<Threshold> sorted =
        thresholds.stream().sorted(Comparator.comparingInt(Threshold::tag)).toList();
    tags = sorted.stream().mapToInt(Threshold::tag).toArray();
    onsetLast = new boolean[tags.length];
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
    int onsets = 0;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (TagSamples samples : second.tags()) {
      int tag = Arrays.binarySearch(tags, samples.tag());
      for (int sample = 0; tag >= 0 && sample < samples.size(); sample++) {
        Derivative derivative = derivatives[tag];
        if (derivative.advance(second, samples, sample)) {
          compared++;
          boolean crosses = derivative.exceeds(limits[tag]);
          onsetLast[tag] = crosses && !(onsetLast[tag] && derivative.isBack(limits[tag]));
          onsets += onsetLast[tag] ? 1 : 0;
          if (crosses) {
            crossed++;
            first = Math.min(first, derivative.from());
            last = Math.max(last, derivative.to());
          }
        }
      }
    }
    return new Crossings(second.start(), compared, crossed, onsets, first, last);
  }
}
