package org.wispsleep.sleep;

import java.util.Arrays;
import org.wispsleep.signal.Statistics;

/** Standardises features as they were in training. One that is missing takes its mean. */
@SuppressWarnings("ArrayRecordComponent")
record Scaling(double[] means, double[] deviations) {
  private static final double CONSTANT = 1e-9;

  Scaling {
    Vectors.requireRows(means.length, means, deviations);
    Vectors.require(Arrays.stream(deviations).allMatch(d -> d > 0), "a deviation is not positive");
  }

  static Scaling of(double[][] rows) {
    double[] means = new double[rows[0].length];
    double[] deviations = new double[means.length];
    for (int j = 0; j < means.length; j++) {
      int column = j;
      double[] values =
          Arrays.stream(rows).mapToDouble(row -> row[column]).filter(Double::isFinite).toArray();
      double mean = values.length == 0 ? 0 : Statistics.mean(values);
      double deviation = Statistics.deviation(values);
      means[j] = mean;
      deviations[j] = deviation > CONSTANT * Math.abs(mean) ? deviation : 1;
    }
    return new Scaling(Vectors.rounded(means), Vectors.rounded(deviations));
  }

  double[] apply(double[] row) {
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, j -> Double.isFinite(row[j]) ? (row[j] - means[j]) / deviations[j] : 0);
    return scaled;
  }
}
