package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wispsleep.signal.Statistics;
import org.wispsleep.sleep.SleepFeatures;
import smile.math.MathEx;

/**
 * Arithmetic on values at even steps, such as one an epoch. NaN is missing: it is left out, and
 * stays missing.
 */
final class EpochSeries {
  /** Values that spread by less than this are constant but for rounding. */
  private static final double ROUNDING = 1e-9;

  private EpochSeries() {}

  /** A copy with a line across each gap of up to so many values. */
  static double[] bridged(double[] values, int longest) {
    double[] bridged = values.clone();
    Series.bridge(bridged, longest);
    return bridged;
  }

  /** A statistic of each value together with so many on either side. */
  static double[] sliding(double[] values, int reach, ToDoubleFunction<double[]> statistic) {
    double[] result = values.clone();
    for (int i : known(values)) {
      int to = Math.min(values.length, i + reach + 1);
      result[i] = statistic.applyAsDouble(Arrays.copyOfRange(values, Math.max(0, i - reach), to));
    }
    return result;
  }

  /** The moving average with Gaussian weights, whose deviation is given in places. */
  static double[] smoothed(double[] values, double deviation) {
    double[] means =
        SleepFeatures.smooth(values, 4 * deviation, k -> Math.exp(-Math.pow(k / deviation, 2) / 2));
    Arrays.setAll(means, i -> Double.isNaN(values[i]) ? Double.NaN : means[i]);
    return means;
  }

  /** The change from one place to the next: the mean of those before and after. */
  static double[] slope(double[] values) {
    double[] slope = values.clone();
    for (int i : known(values)) {
      int from = i > 0 && !Double.isNaN(values[i - 1]) ? i - 1 : i;
      int to = i + 1 < values.length && !Double.isNaN(values[i + 1]) ? i + 1 : i;
      slope[i] = (values[to] - values[from]) / Math.max(1, to - from);
    }
    return slope;
  }

  /** What the least-squares polynomial of a degree leaves. */
  static double[] detrended(double[] values, int degree) {
    int[] places = known(values);
    double[] rest = Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
    List<double[]> orthogonal = new ArrayList<>();
    for (int power = 0; power <= Math.min(degree, places.length - 1); power++) {
      double[] term = new double[places.length];
      for (int i = 0; i < term.length; i++) {
        term[i] = Math.pow(2.0 * places[i] / values.length - 1, power);
      }
      orthogonal.forEach(earlier -> remove(earlier, term));
      orthogonal.add(term);
      remove(term, rest);
    }
    double[] detrended = values.clone();
    for (int i = 0; i < places.length; i++) {
      detrended[places[i]] = rest[i];
    }
    return detrended;
  }

  /** With a mean of 0 and a deviation of 1; all 0 if the values are constant. */
  static double[] standardised(double[] values) {
    double mean = Statistics.mean(values);
    double deviation = Statistics.deviation(values);
    double scale = deviation > ROUNDING ? 1 / deviation : 0;
    return Arrays.stream(values).map(value -> (value - mean) * scale).toArray();
  }

  private static int[] known(double[] values) {
    return IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }

  /** Takes from a vector its part along a direction. */
  private static void remove(double[] direction, double[] vector) {
    double square = MathEx.dot(direction, direction);
    if (square > 0) {
      MathEx.axpy(-MathEx.dot(direction, vector) / square, direction, vector);
    }
  }
}
