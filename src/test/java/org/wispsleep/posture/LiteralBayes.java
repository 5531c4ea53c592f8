package org.wispsleep.posture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;
import smile.classification.NaiveBayes;
import smile.math.MathEx;
import smile.stat.distribution.Distribution;
import smile.stat.distribution.GaussianDistribution;

/** The paper's method to the letter: build each tuple of a second, and call Smile on it. */
final class LiteralBayes {
  private final PostureModel model;
  private final Map<List<Integer>, Distribution[][]> densities = new HashMap<>();
  private final double[] priors;

  LiteralBayes(PostureModel model) {
    this.model = model;
    this.priors = model.postures().stream().mapToDouble(Gaussians::prior).toArray();
  }

  Posture decide(Second second) {
    List<TagSamples> tags = second.tags();
    Distribution[][] axes =
        densities.computeIfAbsent(tags.stream().map(TagSamples::tag).toList(), this::densitiesOf);
    NaiveBayes smile = new NaiveBayes(priors, axes);
    double[] sums = new double[priors.length];
    double[] posteriors = new double[priors.length];
    int count = tags.stream().mapToInt(TagSamples::size).reduce(1, (a, b) -> a * b);
    for (int number = 0; number < count; number++) {
      double[] tuple = tuple(tags, number);
      int best = smile.predict(tuple, posteriors);
      for (int i = 0; i < sums.length; i++) {
        // A posterior too small for a double is worked out from its densities.
        sums[i] +=
            posteriors[i] > Double.MIN_NORMAL
                ? Math.log(posteriors[i])
                : Math.log(posteriors[best])
                    + logJoint(axes, i, tuple)
                    - logJoint(axes, best, tuple);
      }
    }
    return model.postures().get(MathEx.whichMax(sums)).posture();
  }

  private static double[] tuple(List<TagSamples> tags, int number) {
    double[] tuple = new double[3 * tags.size()];
    int rest = number;
    for (int tag = 0; tag < tags.size(); tag++) {
      for (int axis = 0; axis < 3; axis++) {
        tuple[3 * tag + axis] = tags.get(tag).value(rest % tags.get(tag).size(), axis);
      }
      rest /= tags.get(tag).size();
    }
    return tuple;
  }

  private double logJoint(Distribution[][] axes, int posture, double[] tuple) {
    double sum = Math.log(priors[posture]);
    for (int i = 0; i < tuple.length; i++) {
      sum += axes[posture][i].logp(tuple[i]);
    }
    return sum;
  }

  private Distribution[][] densitiesOf(List<Integer> heard) {
    return model.postures().stream()
        .map(
            posture ->
                posture.tags().stream()
                    .filter(tag -> heard.contains(tag.tag()))
                    .flatMap(
                        tag ->
                            IntStream.range(0, 3)
                                .mapToObj(
                                    axis ->
                                        new GaussianDistribution(
                                            tag.mean().get(axis), tag.deviation().get(axis))))
                    .toArray(Distribution[]::new))
        .toArray(Distribution[][]::new);
  }
}
