package org.wispsleep.sleep;

/**
 * How decided epochs agree with scored ones. Sleep is the positive class, and a ratio with nothing
 * to count is NaN.
 *
 * @param trueSleep scored as sleep, and decided so
 * @param falseWake scored as sleep, but decided as wake
 */
public record Agreement(long trueSleep, long falseWake, long falseSleep, long trueWake) {
  static final Agreement NONE = new Agreement(0, 0, 0, 0);

  Agreement plus(boolean scoredWake, boolean decidedWake) {
    return new Agreement(
        trueSleep + (!scoredWake && !decidedWake ? 1 : 0),
        falseWake + (!scoredWake && decidedWake ? 1 : 0),
        falseSleep + (scoredWake && !decidedWake ? 1 : 0),
        trueWake + (scoredWake && decidedWake ? 1 : 0));
  }

  public long total() {
    return trueSleep + falseWake + falseSleep + trueWake;
  }

  public double accuracy() {
    return (double) (trueSleep + trueWake) / total();
  }

  /** The share of sleep that is found. */
  public double sensitivity() {
    return (double) trueSleep / (trueSleep + falseWake);
  }

  /** The share of wake that is found. */
  public double specificity() {
    return (double) trueWake / (trueWake + falseSleep);
  }

  /** The harmonic mean of the precision and recall of sleep. */
  public double fScore() {
    return 2.0 * trueSleep / (2 * trueSleep + falseWake + falseSleep);
  }

  /** The F-score that equally many epochs of each class would give, as in Walsh et al. 2017. */
  public double balancedFScore() {
    return 2 * sensitivity() / (2 + sensitivity() - specificity());
  }

  /** Cohen's kappa: 0 for chance, or for always deciding the same. */
  public double kappa() {
    double cross =
        (double) (trueSleep + falseSleep) * (falseSleep + trueWake)
            + (double) (trueSleep + falseWake) * (falseWake + trueWake);
    return 2 * ((double) trueSleep * trueWake - (double) falseWake * falseSleep) / cross;
  }
}
