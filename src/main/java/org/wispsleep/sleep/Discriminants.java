package org.wispsleep.sleep;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import smile.math.MathEx;

/**
 * Fits the linear and quadratic rules: LDA and QDA (Walsh et al. 2017), and logistic regression.
 *
 * <p>Departure: LDA and QDA weigh the classes equally and use every epoch, where the paper draws
 * equally many epochs of each at random.
 */
final class Discriminants {
  /** Added to each variance, so that a feature that is constant or repeats another does no harm. */
  private static final double RIDGE = 1e-3;

  private static final int MOST_STEPS = 30;
  private static final double CONVERGED = 1e-8;

  private Discriminants() {}

  static Rule linear(Samples samples) {
    double[][] wake = samples.of(true);
    double[][] sleep = samples.of(false);
    RealMatrix precision = inverse(covariance(wake).add(covariance(sleep)).scalarMultiply(0.5));
    return rule(
        MathArrays.ebeSubtract(
            precision.operate(MathEx.colMeans(wake)), precision.operate(MathEx.colMeans(sleep))));
  }

  static Rule quadratic(Samples samples) {
    double[][] wake = samples.of(true);
    double[][] sleep = samples.of(false);
    RealMatrix ofWake = inverse(covariance(wake));
    RealMatrix ofSleep = inverse(covariance(sleep));
    return rule(
        MathArrays.ebeSubtract(
            ofWake.operate(MathEx.colMeans(wake)), ofSleep.operate(MathEx.colMeans(sleep))),
        ofSleep.subtract(ofWake).scalarMultiply(0.5).getData());
  }

  /** Newton's method, with a standard normal prior on each weight. */
  static Rule logistic(Samples samples) {
    int width = samples.rows()[0].length;
    double[] weights = new double[width + 1];
    double[] row = new double[width + 1];
    row[width] = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] slope = weights.clone();
      double[][] curvature = MatrixUtils.createRealIdentityMatrix(row.length).getData();
      for (int i = 0; i < samples.size(); i++) {
        System.arraycopy(samples.rows()[i], 0, row, 0, width);
        double chance = 1 / (1 + Math.exp(-MathEx.dot(weights, row)));
        addOuter(curvature, row, chance * (1 - chance));
        for (int j = 0; j < row.length; j++) {
          slope[j] += (chance - (samples.awake()[i] ? 1 : 0)) * row[j];
        }
      }
      double[] change = inverse(MatrixUtils.createRealMatrix(curvature)).operate(slope);
      weights = MathArrays.ebeSubtract(weights, change);
      if (MathEx.dot(change, change) < CONVERGED) {
        break;
      }
    }
    return rule(Arrays.copyOf(weights, width));
  }

  private static Rule rule(double[] linear, double[]... quadratic) {
    return new Polynomial(Vectors.rounded(linear), Vectors.rounded(quadratic));
  }

  private static RealMatrix covariance(double[][] rows) {
    double[] mean = MathEx.colMeans(rows);
    double[][] sum =
        MatrixUtils.createRealIdentityMatrix(mean.length).scalarMultiply(RIDGE).getData();
    for (double[] row : rows) {
      addOuter(sum, MathArrays.ebeSubtract(row, mean), 1.0 / rows.length);
    }
    return MatrixUtils.createRealMatrix(sum);
  }

  private static void addOuter(double[][] sum, double[] row, double weight) {
    for (int j = 0; j < row.length; j++) {
      for (int k = 0; k < row.length; k++) {
        sum[j][k] += weight * row[j] * row[k];
      }
    }
  }

  private static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix).getSolver().getInverse();
  }
}
