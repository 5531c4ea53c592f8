package org.wispsleep.sleep;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.SleepState;

/** Tells sleep from wake in a stay's epochs. JSON can hold it, and a damaged one is refused. */
public final class SleepModel {
  private static final int FEATURES = 1;

  /** The version of the features, since weights mean nothing with any other. */
  @JsonProperty private final int features;

  @JsonProperty private final String classifier;
  @JsonProperty private final @Nullable Fit fit;

  @JsonCreator
  private SleepModel(
      @JsonProperty("features") int features,
      @JsonProperty("classifier") String classifier,
      @JsonProperty("fit") @Nullable Fit fit) {
    Vectors.require(features == FEATURES, "its features are not of version " + FEATURES);
    Vectors.require(
        (fit == null) == (SleepClassifier.parse(classifier) == SleepClassifier.COLE_KRIPKE),
        "its fit does not suit " + classifier);
    this.features = features;
    this.classifier = classifier;
    this.fit = fit;
  }

  static SleepModel of(SleepClassifier classifier, @Nullable Fit fit) {
    return new SleepModel(FEATURES, classifier.toString(), fit);
  }

  /** The baseline, for ActiGraph counts. */
  public static SleepModel coleKripke() {
    return of(SleepClassifier.COLE_KRIPKE, null);
  }

  /** A state for each epoch, with time in bed counted from the first. No activity is unknown. */
  public List<SleepState> score(Epochs stay) {
    return fit == null ? ColeKripke.score(stay) : fit.score(stay);
  }

  @Override
  public String toString() {
    return classifier + " (features " + features + ")";
  }
}
