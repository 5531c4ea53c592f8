package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;
import smile.classification.NaiveBayes;
import smile.stat.distribution.Distribution;
import smile.stat.distribution.GaussianDistribution;

/**
 * Decides a second with Smile's Naive Bayes: the posture whose log posterior, averaged over all of
 * the second's tuples, is highest.
 *
 * <p>A Gaussian's mean log density depends only on the mean and the spread of the values. Two
 * tuples, one spread above the mean and one below, therefore score exactly as all of them do. Smile
 * gets the two side by side, with the prior counted twice, so a second costs one call at any read
 * rate. Tags that were not heard are left out.
 */
final class Bayes {
  private static final int MOST_CACHED = 32;

  private final List<Gaussians> postures;
  private final int[] tags;
  private final Map<BitSet, NaiveBayes> byTagsHeard = new HashMap<>();
  private final NaiveBayes ofAllTags;
  private final BitSet heard = new BitSet();
  private final double[] tuples;
  private final double[] posteriors;

  Bayes(List<Gaussians> postures) {
    this.postures = postures;
    this.tags = postures.get(0).tags().stream().mapToInt(Gaussians.Tag::tag).toArray();
    int axes = postures.get(0).tags().stream().mapToInt(tag -> tag.mean().size()).sum();
    this.tuples = new double[2 * axes];
    this.posteriors = new double[postures.size()];
    heard.set(0, tags.length);
    this.ofAllTags = classifier(heard);
  }

  /** The decision; unknown if none of the model's tags was heard. */
  Posture decide(Second second) {
    heard.clear();
    int width = 0;
    for (TagSamples samples : second.tags()) {
      int index = Arrays.binarySearch(tags, samples.tag());
      if (index >= 0) {
        heard.set(index);
        for (int axis = 0; axis < samples.axes(); axis++) {
          double mean = samples.mean(axis);
          double spread = samples.spread(axis, mean);
          tuples[width++] = mean + spread;
          tuples[width++] = mean - spread;
        }
      }
    }
    if (width == 0) {
      return Posture.UNKNOWN;
    }
    int best =
        width == tuples.length
            ? ofAllTags.predict(tuples, posteriors)
            : ofTagsHeard().predict(Arrays.copyOf(tuples, width), posteriors);
    return postures.get(best).posture();
  }

  private NaiveBayes ofTagsHeard() {
    if (byTagsHeard.size() > MOST_CACHED) {
      byTagsHeard.clear();
    }
    return byTagsHeard.computeIfAbsent((BitSet) heard.clone(), this::classifier);
  }

  private NaiveBayes classifier(BitSet chosen) {
    double total =
        postures.stream().mapToDouble(posture -> posture.prior() * posture.prior()).sum();
    double[] priors = new double[postures.size()];
    Distribution[][] densities = new Distribution[postures.size()][];
    for (int i = 0; i < priors.length; i++) {
      Gaussians posture = postures.get(i);
      priors[i] = posture.prior() * posture.prior() / total;
      List<Distribution> axes = new ArrayList<>();
      for (int index : chosen.stream().toArray()) {
        Gaussians.Tag tag = posture.tags().get(index);
        for (int axis = 0; axis < tag.mean().size(); axis++) {
          axes.addAll(
              Collections.nCopies(
                  2, new GaussianDistribution(tag.mean().get(axis), tag.deviation().get(axis))));
        }
      }
      densities[i] = axes.toArray(Distribution[]::new);
    }
    return new NaiveBayes(priors, densities);
  }
}
