package org.wispsleep.sensor.wificsi;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * How much of a signal's power comes from paths whose length is changing, by the MUSIC spectrum of
 * their speeds (Yu et al. 2021, section IV-C).
 *
 * <p>Departure: the paper thresholds the variance of the spectrum, whose height has no unit and
 * depends on the noise. Here the spectrum shares out the power of the signal subspace, and the
 * share at a body's speeds is taken, so the same thresholds serve on another link.
 */
final class DopplerMusic {
  private static final double LIGHT = 299_792_458;

  /** Metres a second by which a path changes. A chest stays below the first. */
  private static final double SLOWEST = 0.08;

  private static final double FASTEST = 1;
  private static final int SPEEDS = 200;

  /** An eigenvalue this many times the noise belongs to a path. */
  private static final double ABOVE_NOISE = 2;

  private final int order;
  private final double[][] steering = new double[SPEEDS][];
  private final boolean[] bodily = new boolean[SPEEDS];

  /**
   * Prepares the speeds that a rate can tell apart.
   *
   * @param rate samples a second
   * @param carrier in hertz
   */
  DopplerMusic(int rate, double carrier) {
    order = Math.max(4, rate / 5);
    for (int s = 0; s < SPEEDS; s++) {
      double shift = rate * ((s + 0.5) / SPEEDS - 0.5);
      double speed = Math.abs(shift) * LIGHT / carrier;
      bodily[s] = speed >= SLOWEST && speed <= FASTEST;
      steering[s] = new double[2 * order];
      for (int i = 0; i < order; i++) {
        steering[s][2 * i] = Math.cos(2 * Math.PI * shift * i / rate);
        steering[s][2 * i + 1] = Math.sin(2 * Math.PI * shift * i / rate);
      }
    }
  }

  /** The moving power in some series of alternating real and imaginary parts, with no trend. */
  double power(List<double[]> series) {
    // The correlation matrix has no negative eigenvalue, so these are its eigenvectors, in order.
    var parts = new SingularValueDecomposition(new Array2DRowRealMatrix(correlation(series)));
    double[] values = parts.getSingularValues();
    double[][] vectors = parts.getUT().getData();
    double noise = Arrays.stream(values, 3 * order / 2, 2 * order).average().orElseThrow();
    int paths = 0;
    double power = 0;
    while (paths < order / 2 && values[2 * paths] > ABOVE_NOISE * noise) {
      power += (values[2 * paths++] - noise) / order;
    }
    double moving = 0;
    double all = 0;
    for (int s = 0; s < SPEEDS; s++) {
      double distance = 1e-9;
      for (int v = 2 * paths; v < vectors.length; v++) {
        double along = 0;
        for (int i = 0; i < vectors.length; i++) {
          along += vectors[v][i] * steering[s][i];
        }
        distance += along * along;
      }
      double height = 1 / Math.sqrt(distance);
      all += height;
      moving += bodily[s] ? height : 0;
    }
    return power * moving / all;
  }

  /** The Hermitian matrix as a real one of twice the size, which has each eigenvalue twice. */
  private double[][] correlation(List<double[]> series) {
    double[][] matrix = new double[2 * order][2 * order];
    int reach = series.get(0).length - 2 * order;
    double snapshots = series.size() * (reach / 2.0 + 1);
    for (int a = 0; a < 2 * order; a += 2) {
      for (int b = a; b < 2 * order; b += 2) {
        double re = 0;
        double im = 0;
        for (double[] x : series) {
          for (int t = 0; t <= reach; t += 2) {
            re += x[t + a] * x[t + b] + x[t + a + 1] * x[t + b + 1];
            im += x[t + a + 1] * x[t + b] - x[t + a] * x[t + b + 1];
          }
        }
        for (int part = 0; part < 2; part++) {
          matrix[a + part][b + part] = re / snapshots;
          matrix[b + part][a + part] = re / snapshots;
          matrix[a + part][b + 1 - part] = (2 * part - 1) * im / snapshots;
          matrix[b + 1 - part][a + part] = (2 * part - 1) * im / snapshots;
        }
      }
    }
    return matrix;
  }
}
