package org.wispsleep.posture;

import java.util.Locale;
import org.wispsleep.error.Choices;

/** The posture classifiers. */
public enum ClassifierKind {
  /** Naive Bayes on acceleration, as in Hoque et al. 2010. */
  BAYES,
  /** A random forest that adds signal strength, antenna and a few seconds of context. */
  FOREST;

  public static ClassifierKind parse(String name) {
    return Choices.named(
        values(),
        name.strip(),
        all -> "there is no posture classifier \"" + name + "\"; use bayes or forest");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
