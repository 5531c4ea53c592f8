package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import smile.math.MathEx;

/** The share of wake among the k nearest examples, by Euclidean distance (Walsh et al. 2017). */
@SuppressWarnings("ArrayRecordComponent")
record Neighbours(int k, double[][] wake, double[][] sleep) implements Rule {
  private static final int MOST_OF_A_CLASS = 500;

  Neighbours {
    Vectors.require(wake.length > 0 && sleep.length > 0, "a class has no examples");
    Vectors.require(k >= 1 && k <= wake.length + sleep.length, "k is out of range");
    Vectors.requireRows(wake[0].length, wake);
    Vectors.requireRows(wake[0].length, sleep);
  }

  /** The paper's three values of k. */
  static List<Function<Samples, Rule>> candidates() {
    return Stream.of(1, 5, 9).<Function<Samples, Rule>>map(k -> all -> fit(all, k)).toList();
  }

  private static Rule fit(Samples all, int k) {
    Samples some = all.balanced(MOST_OF_A_CLASS);
    return new Neighbours(
        Math.min(k, some.size()), Vectors.rounded(some.of(true)), Vectors.rounded(some.of(false)));
  }

  @Override
  public double wakefulness(double[] features) {
    double[] toWake = nearest(wake, features);
    double[] toSleep = nearest(sleep, features);
    int votes = 0;
    for (int taken = 0; taken < k; taken++) {
      votes += toWake[votes] < toSleep[taken - votes] ? 1 : 0;
    }
    return (double) votes / k;
  }

  /** The k least squared distances, in order. */
  private double[] nearest(double[][] examples, double[] features) {
    double[] least = new double[k];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] example : examples) {
      double distance = MathEx.squaredDistance(example, features);
      for (int i = k - 1; i >= 0 && distance < least[i]; i--) {
        if (i + 1 < k) {
          least[i + 1] = least[i];
        }
        least[i] = distance;
      }
    }
    return least;
  }

  @Override
  public int width() {
    return wake[0].length;
  }
}
