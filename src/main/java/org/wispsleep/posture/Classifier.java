package org.wispsleep.posture;

import java.util.Map;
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

  Posture decide(Second second) {
    return model.trees().isEmpty()
        ? bayes.decide(second)
        : decide(second, recent.featuresAt(second));
  }

  Posture decide(Second second, Map<Integer, float[]> context) {
    Posture voted = model.trees().isEmpty() ? null : Forest.decide(model, context);
    return voted != null ? voted : bayes.decide(second);
  }
}
