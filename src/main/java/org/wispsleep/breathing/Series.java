package org.wispsleep.breathing;

import smile.math.MathEx;

/** Arithmetic on one window of samples. */
final class Series {
  private Series() {}

  /** The weighted sum of some series. */
  static double[] mix(double[][] series, double[] weights) {
    double[] sum = new double[series[0].length];
    for (int c = 0; c < series.length; c++) {
      MathEx.axpy(weights[c], series[c], sum);
    }
    return sum;
  }

  /** The change from each sample to the next. */
  static double[] slopes(double[] a) {
    double[] slopes = new double[a.length - 1];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = a[i + 1] - a[i];
    }
    return slopes;
  }

  /** The root mean square of the samples in a range, as far as there are any. */
  static double rms(double[] a, int from, int to) {
    int first = Math.max(0, from);
    int end = Math.min(a.length, to);
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += a[i] * a[i];
    }
    return Math.sqrt(sum / (end - first));
  }

  /**
   * Draws a line across each run of up to so many NaN, and a level one at either end.
   *
   * @return how many samples were missing
   */
  static int bridge(double[] a, int longest) {
    int missing = 0;
    int known = -1;
    for (int i = 0; i <= a.length; i++) {
      if (i < a.length && Double.isNaN(a[i])) {
        missing++;
        continue;
      }
      if (i > known + 1 && i - known - 1 <= longest && missing < a.length) {
        double left = a[known < 0 ? i : known];
        double right = a[i == a.length ? known : i];
        for (int j = known + 1; j < i; j++) {
          a[j] = left + (right - left) * (j - known) / (i - known);
        }
      }
      known = i;
    }
    return missing;
  }

  /** Takes away the line that fits best. A constant leaves exactly 0, and so does a line. */
  static void detrend(double[] a) {
    int n = a.length;
    double centre = (n - 1) / 2.0;
    double first = a[0];
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < n; i++) {
      sum += a[i] - first;
      moment += (a[i] - first) * (i - centre);
    }
    double mean = sum / n;
    double slope = moment * 12 / (n * ((double) n * n - 1));
    double rounding = 1e-12 * (Math.abs(first) + Math.abs(a[n - 1]));
    for (int i = 0; i < n; i++) {
      double rest = a[i] - first - mean - slope * (i - centre);
      a[i] = Math.abs(rest) > rounding ? rest : 0;
    }
  }
}
