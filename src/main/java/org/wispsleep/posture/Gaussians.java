package org.wispsleep.posture;

import java.util.List;
import org.wispsleep.timeline.Posture;

/**
 * What Naive Bayes knows of one posture.
 *
 * @param prior the posture's share of the training seconds
 */
public record Gaussians(Posture posture, double prior, List<Tag> tags) {
  /** The mean and standard deviation of each axis of one tag, in counts. */
  public record Tag(int tag, List<Double> mean, List<Double> deviation) {
    public Tag {
      if (mean.isEmpty()
          || mean.size() != deviation.size()
          || !mean.stream().allMatch(Double::isFinite)
          || !deviation.stream().allMatch(value -> value > 0 && Double.isFinite(value))) {
        throw new IllegalArgumentException(
            "tag " + tag + " needs a mean and a positive deviation for each axis");
      }
    }
  }

  public Gaussians {
    if (!(prior > 0 && prior < 1) || tags.isEmpty() || posture == Posture.UNKNOWN) {
      throw new IllegalArgumentException(posture + " needs tags, and a prior between 0 and 1");
    }
  }
}
