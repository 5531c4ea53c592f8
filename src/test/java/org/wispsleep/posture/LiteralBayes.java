package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;
import smile.classification.NaiveBayes;
import smile.math.MathEx;
import smile.stat.distribution.GaussianDistribution;

/**
 * The paper's method to the letter: build each tuple of a second, and call Smile on it.
 *
 * <p>It is a benchmark's baseline, so a tuple costs that one call and no allocation. Smile's
 * posteriors underflow, so the log densities are added up as Smile asks for them. They differ from
 * the log posteriors by the priors, and by a term that is the same for every posture.
 */
final class LiteralBayes {
  private static final int AXES = 3;

  private final List<Gaussians> postures;
  private final double[] priors;
  private final Map<List<Integer>, Smile> byTagsHeard = new HashMap<>();

  private record Smile(NaiveBayes bayes, Tally[][] densities) {}

  LiteralBayes(PostureModel model) {
    this.postures = model.postures();
    this.priors = postures.stream().mapToDouble(Gaussians::prior).toArray();
  }

  Posture decide(Second second) {
    TagSamples[] tags = second.tags().toArray(TagSamples[]::new);
    List<Integer> heard = new ArrayList<>(tags.length);
    int tuples = 1;
    for (TagSamples tag : tags) {
      heard.add(tag.tag());
      tuples *= tag.size();
    }
    Smile smile = byTagsHeard.computeIfAbsent(heard, this::smileFor);
    callOnEach(smile.bayes, tags, 0, new double[AXES * tags.length], new double[priors.length]);
    double[] scores = new double[priors.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = tuples * Math.log(priors[i]);
      for (Tally density : smile.densities[i]) {
        scores[i] += density.take();
      }
    }
    return postures.get(MathEx.whichMax(scores)).posture();
  }

  private static void callOnEach(
      NaiveBayes bayes, TagSamples[] tags, int tag, double[] tuple, double[] posteriors) {
    if (tag == tags.length) {
      bayes.predict(tuple, posteriors);
      return;
    }
    for (int sample = 0; sample < tags[tag].size(); sample++) {
      for (int axis = 0; axis < AXES; axis++) {
        tuple[AXES * tag + axis] = tags[tag].value(sample, axis);
      }
      callOnEach(bayes, tags, tag + 1, tuple, posteriors);
    }
  }

  private Smile smileFor(List<Integer> heard) {
    Tally[][] densities = new Tally[priors.length][];
    Arrays.setAll(densities, i -> densitiesOf(postures.get(i), heard));
    return new Smile(new NaiveBayes(priors, densities), densities);
  }

  private static Tally[] densitiesOf(Gaussians posture, List<Integer> heard) {
    List<Tally> axes = new ArrayList<>();
    for (Gaussians.Tag tag : posture.tags()) {
      for (int axis = 0; axis < AXES && heard.contains(tag.tag()); axis++) {
        axes.add(new Tally(tag.mean().get(axis), tag.deviation().get(axis)));
      }
    }
    return axes.toArray(Tally[]::new);
  }

  /** A Gaussian that adds up the log densities that it gives. */
  private static final class Tally extends GaussianDistribution {
    private static final long serialVersionUID = 1;

    private double sum;

    Tally(double mean, double deviation) {
      super(mean, deviation);
    }

    @Override
    public double logp(double value) {
      double logp = super.logp(value);
      sum += logp;
      return logp;
    }

    double take() {
      double taken = sum;
      sum = 0;
      return taken;
    }
  }
}
