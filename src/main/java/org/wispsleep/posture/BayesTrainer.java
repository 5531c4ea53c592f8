package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * Fits the Gaussians of Naive Bayes to every tuple of every training second (Hoque et al. 2010,
 * section 4.1). A sample is in as many tuples as the other tags' samples can be combined, so
 * weighting it by that number gives the same fit without building them.
 *
 * <p>Departures: samples far from their span's median are left out, and no deviation is below one
 * count.
 */
final class BayesTrainer {
  /** The quantisation step. An axis that never changes would otherwise have no variance. */
  private static final double LEAST_DEVIATION = 1;

  /** In robust deviations of the span. Beyond it lie glitches, and movements inside a label. */
  private static final double OUTLIER = 6;

  private static final double DEVIATIONS_PER_MAD = 1.4826;

  private BayesTrainer() {}

  /** Fits the tags that were heard in every posture. */
  static List<Gaussians> fit(List<Lesson> lessons) {
    Map<Posture, Map<Integer, Moments>> moments = new EnumMap<>(Posture.class);
    Map<Posture, Integer> seconds = new EnumMap<>(Posture.class);
    for (Lesson lesson : lessons) {
      List<Second> settled = lesson.settled().stream().map(Example::second).toList();
      if (!settled.isEmpty()) {
        seconds.merge(lesson.posture(), settled.size(), Integer::sum);
        add(settled, moments.computeIfAbsent(lesson.posture(), posture -> new TreeMap<>()));
      }
    }
    if (moments.size() < 2) {
      throw UserException.invalid(
          "training needs reads in at least two postures, but "
              + (moments.isEmpty()
                  ? "none is labelled"
                  : "only " + moments.keySet().iterator().next() + " is labelled")
              + "; label the empty bed and each way of lying");
    }
    Set<Integer> tags = new TreeSet<>(moments.values().iterator().next().keySet());
    moments.values().forEach(byTag -> tags.retainAll(byTag.keySet()));
    if (tags.isEmpty()) {
      throw UserException.invalid(
          "no tag was read in every labelled posture; check each tag's read rate, and label again");
    }
    double total = seconds.values().stream().mapToInt(Integer::intValue).sum();
    List<Gaussians> fitted = new ArrayList<>();
    moments.forEach(
        (posture, byTag) ->
            fitted.add(
                new Gaussians(
                    posture,
                    seconds.getOrDefault(posture, 0) / total,
                    byTag.entrySet().stream()
                        .filter(entry -> tags.contains(entry.getKey()))
                        .map(entry -> entry.getValue().gaussians(entry.getKey()))
                        .toList())));
    return fitted;
  }

  private static void add(List<Second> span, Map<Integer, Moments> moments) {
    Map<Integer, List<TagSamples>> byTag = new HashMap<>();
    Map<Integer, List<Double>> weights = new HashMap<>();
    for (Second second : span) {
      double tuples =
          second.tags().stream().mapToDouble(TagSamples::size).reduce(1, (a, b) -> a * b);
      for (TagSamples samples : second.tags()) {
        byTag.computeIfAbsent(samples.tag(), tag -> new ArrayList<>()).add(samples);
        weights
            .computeIfAbsent(samples.tag(), tag -> new ArrayList<>())
            .add(tuples / samples.size());
      }
    }
    byTag.forEach(
        (tag, samples) ->
            moments
                .computeIfAbsent(tag, key -> new Moments(samples.get(0).axes()))
                .add(samples, weights.getOrDefault(tag, List.of())));
  }

  /** Weighted sums for each axis of one tag in one posture. */
  private static final class Moments {
    private final double[] weight;
    private final double[] sum;
    private final double[] squares;

    Moments(int axes) {
      weight = new double[axes];
      sum = new double[axes];
      squares = new double[axes];
    }

    void add(List<TagSamples> span, List<Double> weights) {
      for (int axis = 0; axis < sum.length; axis++) {
        double[] values = valuesOf(span, axis);
        double centre = median(values);
        Arrays.setAll(values, i -> Math.abs(values[i] - centre));
        double mad = median(values);
        double reach = OUTLIER * DEVIATIONS_PER_MAD * Math.max(mad, LEAST_DEVIATION);
        for (int second = 0; second < span.size(); second++) {
          double tuples = weights.get(second);
          for (int i = 0; i < span.get(second).size(); i++) {
            double value = span.get(second).value(i, axis);
            if (Math.abs(value - centre) <= reach) {
              weight[axis] += tuples;
              sum[axis] += tuples * value;
              squares[axis] += tuples * value * value;
            }
          }
        }
      }
    }

    Gaussians.Tag gaussians(int tag) {
      List<Double> means = new ArrayList<>();
      List<Double> deviations = new ArrayList<>();
      for (int axis = 0; axis < sum.length; axis++) {
        double mean = sum[axis] / weight[axis];
        double variance = Math.max(0, squares[axis] / weight[axis] - mean * mean);
        means.add(mean);
        deviations.add(Math.max(LEAST_DEVIATION, Math.sqrt(variance)));
      }
      return new Gaussians.Tag(tag, means, deviations);
    }

    private static double[] valuesOf(List<TagSamples> span, int axis) {
      double[] values = new double[span.stream().mapToInt(TagSamples::size).sum()];
      int next = 0;
      for (TagSamples samples : span) {
        for (int i = 0; i < samples.size(); i++) {
          values[next++] = samples.value(i, axis);
        }
      }
      return values;
    }

    /** Sorts its argument. */
    private static double median(double[] values) {
      Arrays.sort(values);
      return values[values.length / 2];
    }
  }
}
