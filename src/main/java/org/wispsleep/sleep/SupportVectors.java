package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import smile.classification.SVM;
import smile.math.MathEx;
import smile.math.kernel.GaussianKernel;

/**
 * A support vector machine with a Gaussian kernel, on 300 epochs (Walsh et al. 2017).
 *
 * <p>Departure: the grid of settings has 4 points inside the paper's ranges, where it has 160.
 */
@SuppressWarnings("ArrayRecordComponent")
record SupportVectors(double sigma, double[][] vectors, double[] weights, double intercept)
    implements Rule {
  private static final int MOST_OF_A_CLASS = 150;
  private static final double TOLERANCE = 1e-3;

  SupportVectors {
    Vectors.require(sigma > 0 && Double.isFinite(intercept), "sigma or intercept is out of range");
    Vectors.require(vectors.length > 0, "there are no support vectors");
    Vectors.requireRows(vectors[0].length, vectors);
    Vectors.requireRows(vectors.length, weights);
  }

  static List<Function<Samples, Rule>> candidates() {
    List<Function<Samples, Rule>> grid = new ArrayList<>();
    for (double sigma : new double[] {2, 4}) {
      for (double box : new double[] {1, 10}) {
        grid.add(all -> fit(all.balanced(MOST_OF_A_CLASS), sigma, box));
      }
    }
    return List.copyOf(grid);
  }

  private static Rule fit(Samples samples, double sigma, double box) {
    int[] signs = new int[samples.size()];
    Arrays.setAll(signs, i -> samples.awake()[i] ? 1 : -1);
    MathEx.setSeed(Samples.SEED);
    SVM<double[]> machine =
        SVM.fit(samples.rows(), signs, new GaussianKernel(sigma), box, TOLERANCE);
    Object[] found = machine.vectors();
    return new SupportVectors(
        sigma,
        Vectors.rounded(Arrays.copyOf(found, found.length, double[][].class)),
        Vectors.rounded(machine.weights()),
        Vectors.rounded(machine.intercept()));
  }

  @Override
  public double wakefulness(double[] features) {
    double sum = intercept;
    for (int i = 0; i < vectors.length; i++) {
      double distance = MathEx.squaredDistance(vectors[i], features);
      sum += weights[i] * Math.exp(-distance / (2 * sigma * sigma));
    }
    return sum;
  }

  @Override
  public int width() {
    return vectors[0].length;
  }
}
