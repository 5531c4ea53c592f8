package org.wispsleep.sleep.stages;

import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;
import smile.math.MathEx;

/**
 * Multinomial logistic regression with a ridge penalty. Smile's own holds one class at 0, so that
 * its penalty treats the stages unequally.
 */
final class Softmax implements DifferentiableMultivariateFunction {
  private static final double RIDGE = 0.02;
  private static final int REMEMBERED_STEPS = 8;
  private static final int MOST_STEPS = 60;
  private static final double TOLERANCE = 1e-4;
  private static final double LEAST_DEVIATION = 1e-3;

  /** Standardised, with a last column of ones. */
  private final double[][] inputs;

  private final int[] stages;

  private Softmax(double[][] inputs, int[] stages) {
    this.inputs = inputs;
    this.stages = stages;
  }

  /** For each stage, a weight for each feature and then a constant. */
  static double[][] fit(Rows rows) {
    int width = rows.width();
    double[] means = new double[width];
    double[] deviations = new double[width];
    double[][] inputs = new double[rows.size()][width + 1];
    for (int j = 0; j < width; j++) {
      double[] column = rows.column(j);
      means[j] = MathEx.mean(column);
      double deviation = MathEx.sd(column);
      deviations[j] = deviation > LEAST_DEVIATION ? deviation : 1;
      for (int i = 0; i < column.length; i++) {
        inputs[i][j] = (column[i] - means[j]) / deviations[j];
        inputs[i][width] = 1;
      }
    }
    double[] found = new double[Rows.CLASSES * (width + 1)];
    BFGS.minimize(
        new Softmax(inputs, rows.stages()), REMEMBERED_STEPS, found, TOLERANCE, MOST_STEPS);
    double[][] weights = new double[Rows.CLASSES][width + 1];
    for (int stage = 0; stage < weights.length; stage++) {
      double constant = found[stage * (width + 1) + width];
      for (int j = 0; j < width; j++) {
        weights[stage][j] = Rows.rounded(found[stage * (width + 1) + j] / deviations[j]);
        constant -= weights[stage][j] * means[j];
      }
      weights[stage][width] = Rows.rounded(constant);
    }
    return weights;
  }

  static double score(double[] weights, float[] features) {
    double sum = weights[features.length];
    for (int j = 0; j < features.length; j++) {
      sum += weights[j] * features[j];
    }
    return sum;
  }

  @Override
  public double f(double[] weights) {
    return g(weights, new double[weights.length]);
  }

  @Override
  public double g(double[] weights, double[] slope) {
    int width = inputs[0].length;
    double loss = 0;
    for (int k = 0; k < weights.length; k++) {
      slope[k] = k % width == width - 1 ? 0 : RIDGE * weights[k];
      loss += slope[k] * weights[k] / 2;
    }
    double[] chances = new double[Rows.CLASSES];
    for (int i = 0; i < inputs.length; i++) {
      double[] row = inputs[i];
      for (int stage = 0; stage < chances.length; stage++) {
        double sum = 0;
        for (int j = 0; j < width; j++) {
          sum += weights[stage * width + j] * row[j];
        }
        chances[stage] = sum;
      }
      MathEx.softmax(chances);
      loss -= Math.log(Math.max(Double.MIN_NORMAL, chances[stages[i]])) / inputs.length;
      for (int stage = 0; stage < chances.length; stage++) {
        double error = (chances[stage] - (stage == stages[i] ? 1 : 0)) / inputs.length;
        for (int j = 0; j < width; j++) {
          slope[stage * width + j] += error * row[j];
        }
      }
    }
    return loss;
  }
}
