package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import org.wispsleep.error.Choices;

/** The ways to tell sleep from wake. */
public enum SleepClassifier {
  /** Logistic regression, the default. */
  LOGISTIC(List.of(Discriminants::logistic)),
  LDA(List.of(Discriminants::linear)),
  QDA(List.of(Discriminants::quadratic)),
  KNN(Neighbours.candidates()),
  SVM(SupportVectors.candidates()),
  /** A small network, in builds with the {@code deep} profile. */
  MLP(List.of()),
  /** A fixed rule, which learns nothing. */
  COLE_KRIPKE(List.of());

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of pure functions.
  private final List<Function<Samples, Rule>> candidates;

  SleepClassifier(List<Function<Samples, Rule>> candidates) {
    this.candidates = candidates;
  }

  public static SleepClassifier parse(String name) {
    requireBuilt(name);
    return Choices.named(
        values(),
        name,
        all ->
            "there is no sleep classifier '%s'; use one of %s, or for four stages boosting or deep"
                .formatted(name, all));
  }

  /** Those that this build has. */
  public static List<SleepClassifier> available() {
    boolean network =
        PlugIns.find(PlugIns.MLP, WakeClassifier.class, WakeClassifier::name).isPresent();
    return Arrays.stream(values()).filter(kind -> kind != MLP || network).toList();
  }

  /** Refuses the name of one that this build lacks, and says how to get it. */
  public static void requireBuilt(String name) {
    if (name.equalsIgnoreCase(PlugIns.MLP)) {
      PluggedRule.classifier(PlugIns.MLP);
    }
  }

  /** A way to fit it for each of its settings. Only a network makes passes. */
  List<Function<Samples, Rule>> candidates(OptionalInt passes) {
    return this == MLP ? List.of(all -> PluggedRule.fit(PlugIns.MLP, all, passes)) : candidates;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
