package org.wispsleep.sleep.deep;

/**
 * The penalty on stages that end too soon (Yu et al. 2021, equations 10 and 11), and its gradient
 * by each epoch's probabilities.
 *
 * <p>Departure: as printed, equation 11 is largest for a stage that goes on. Here the shortfall
 * from the least duration is weighed by the chance that the stage ends, as its prose describes.
 */
@SuppressWarnings("ArrayRecordComponent")
record DurationLoss(double value, double[][] byChance) {
  /** Takes each epoch's probability of each stage, and each stage's least length in epochs. */
  static DurationLoss of(double[][] chances, int[] least) {
    double value = 0;
    double[][] gradient = new double[chances.length][least.length];
    double[] lasted = new double[chances.length];
    for (int stage = 0; stage < least.length; stage++) {
      for (int t = 0; t < lasted.length; t++) {
        lasted[t] = 1 + (t == 0 ? 0 : chances[t - 1][stage] * lasted[t - 1]);
      }
      double byLasted = 0;
      for (int t = lasted.length - 2; t >= 0; t--) {
        double now = chances[t][stage];
        double gone = 1 - chances[t + 1][stage];
        double shortfall = Math.max(0, least[stage] - lasted[t]);
        value += shortfall * now * gone;
        gradient[t][stage] += shortfall * gone + byLasted * lasted[t];
        gradient[t + 1][stage] -= shortfall * now;
        byLasted = byLasted * now - (shortfall > 0 ? now * gone : 0);
      }
    }
    return new DurationLoss(value, gradient);
  }
}
