package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.wispsleep.error.UserException;

/** The ways to tell sleep from wake. */
public enum SleepClassifier {
  /** Logistic regression, the default. */
  LOGISTIC(List.of(Discriminants::logistic)),
  LDA(List.of(Discriminants::linear)),
  QDA(List.of(Discriminants::quadratic)),
  KNN(Neighbours.candidates()),
  SVM(SupportVectors.candidates()),
  /** A fixed rule, which learns nothing. */
  COLE_KRIPKE(List.of());

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of pure functions.
  private final List<Function<Samples, Rule>> candidates;

  SleepClassifier(List<Function<Samples, Rule>> candidates) {
    this.candidates = candidates;
  }

  public static SleepClassifier parse(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                UserException.invalid(
                    "there is no sleep classifier '"
                        + name
                        + "'; use one of "
                        + String.join(
                            ", ", Arrays.stream(values()).map(String::valueOf).toList())));
  }

  /** A way to fit it for each of its settings. */
  List<Function<Samples, Rule>> candidates() {
    return candidates;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
