package org.wispsleep.posture;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;

/**
 * Gives each second its own decision. It keeps the last few seconds, so it serves one recording.
 */
final class Classifier {
  private final PostureModel model;
  private final Bayes bayes;
  private final RecentSeconds recent = new RecentSeconds();

  Classifier(PostureModel model) {
    this.model = model;
    this.bayes = new Bayes(model.postures());
  }

  /** Whether a decision needs the second after it, and so comes that much later. */
  boolean looksAhead() {
    return !model.trees().isEmpty();
  }

  Posture decide(Second second, @Nullable Second next) {
    if (model.trees().isEmpty()) {
      return bayes.decide(second);
    }
    recent.add(second);
    return decideIn(second, recent.featuresAt(second, next));
  }

  Posture decideIn(Second second, Map<Integer, float[]> context) {
    Posture voted = model.trees().isEmpty() ? null : Forest.decide(model, context);
    return voted != null ? voted : bayes.decide(second);
  }
}
