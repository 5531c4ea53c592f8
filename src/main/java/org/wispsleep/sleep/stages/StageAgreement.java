package org.wispsleep.sleep.stages;

import java.util.List;
import java.util.function.BiPredicate;
import org.wispsleep.sleep.Agreement;
import org.wispsleep.timeline.Stage;

/** How decided stages agree with scored ones. A ratio with nothing to count is NaN. */
public final class StageAgreement {
  private final long[][] counts = new long[Rows.CLASSES][Rows.CLASSES];

  StageAgreement() {}

  /** Counts the epochs that have a stage on both sides. */
  void add(List<Stage> scored, List<Stage> decided) {
    for (int i = 0; i < scored.size(); i++) {
      if (scored.get(i) != Stage.UNKNOWN && decided.get(i) != Stage.UNKNOWN) {
        counts[index(scored.get(i))][index(decided.get(i))]++;
      }
    }
  }

  public long count(Stage scored, Stage decided) {
    return counts[index(scored)][index(decided)];
  }

  public long total() {
    return sum((scored, decided) -> true);
  }

  public double accuracy() {
    return (double) sum((scored, decided) -> scored == decided) / total();
  }

  /** Cohen's kappa over the four stages. */
  public double kappa() {
    double chance = 0;
    for (Stage stage : StageClassifier.STAGES) {
      chance +=
          (double) sum((scored, decided) -> scored == stage)
              * sum((scored, decided) -> decided == stage);
    }
    chance /= (double) total() * total();
    return (accuracy() - chance) / (1 - chance);
  }

  /** The same epochs, with the three stages of sleep taken as one. */
  public Agreement ofSleep() {
    return new Agreement(
        sum((scored, decided) -> scored != Stage.WAKE && decided != Stage.WAKE),
        sum((scored, decided) -> scored != Stage.WAKE && decided == Stage.WAKE),
        sum((scored, decided) -> scored == Stage.WAKE && decided != Stage.WAKE),
        count(Stage.WAKE, Stage.WAKE));
  }

  private long sum(BiPredicate<Stage, Stage> counted) {
    long sum = 0;
    for (Stage scored : StageClassifier.STAGES) {
      for (Stage decided : StageClassifier.STAGES) {
        sum += counted.test(scored, decided) ? count(scored, decided) : 0;
      }
    }
    return sum;
  }

  private static int index(Stage stage) {
    return StageClassifier.STAGES.indexOf(stage);
  }
}
