package org.wispsleep.sensor.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import smile.math.MathEx;

/** Fisher's linear discriminants: the directions in which classes differ most for their spread. */
final class Discriminants {
  /** How far the covariance is drawn towards a sphere, since a few bodies never show all of it. */
  private static final double SHRINKAGE = 0.3;

  /** Keeps frames that never vary from having no covariance at all. */
  private static final double LEAST_VARIANCE = 1e-4;

  private Discriminants() {}

  /** One direction fewer than there are classes, each in deviations within a class. */
  static double[][] of(List<List<double[]>> classes) {
    if (classes.size() < 2) {
      return new double[0][];
    }
    double[][] means =
        classes.stream()
            .map(rows -> MathEx.colMeans(rows.toArray(double[][]::new)))
            .toArray(double[][]::new);
    RealMatrix whiten =
        new LUDecomposition(new CholeskyDecomposition(covariance(classes, means)).getLT())
            .getSolver()
            .getInverse();
    double[] centre = MathEx.colMeans(means);
    RealMatrix apart =
        MatrixUtils.createRealMatrix(
            Arrays.stream(means)
                .map(mean -> MathArrays.ebeSubtract(mean, centre))
                .toArray(double[][]::new));
    RealMatrix axes =
        whiten.multiply(new SingularValueDecomposition(apart.multiply(whiten)).getV());
    return IntStream.range(0, Math.min(classes.size() - 1, centre.length))
        .mapToObj(axes::getColumn)
        .toArray(double[][]::new);
  }

  private static RealMatrix covariance(List<List<double[]>> classes, double[][] means) {
    int size = means[0].length;
    double[][] sums = new double[size][size];
    for (int k = 0; k < means.length; k++) {
      for (double[] row : classes.get(k)) {
        double[] off = MathArrays.ebeSubtract(row, means[k]);
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            sums[i][j] += off[i] * off[j];
          }
        }
      }
    }
    RealMatrix within =
        MatrixUtils.createRealMatrix(sums)
            .scalarMultiply(1.0 / classes.stream().mapToInt(List::size).sum());
    double sphere = Math.max(LEAST_VARIANCE, SHRINKAGE * within.getTrace() / size);
    return within
        .scalarMultiply(1 - SHRINKAGE)
        .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(sphere));
  }
}
