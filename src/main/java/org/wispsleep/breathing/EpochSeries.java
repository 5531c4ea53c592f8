package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Arithmetic on values at even steps, such as one an epoch. NaN is missing: it is left out, and
 * stays missing.
 */
final class EpochSeries {
  /** Values that spread by less than this are constant but for rounding. */
  private static final double ROUNDING = 1e-9;

  private EpochSeries() {}

  static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  static double variance(DoubleStream values) {
    double[] known = values.filter(Double::isFinite).toArray();
    double mean = mean(Arrays.stream(known));
    return mean(Arrays.stream(known).map(value -> (value - mean) * (value - mean)));
  }

  /** On the line between the two nearest ranks. */
  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = share * (sorted.length - 1);
    int below = (int) rank;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
  }

  /** Draws a line across each gap of up to so many values, and a level one at either end. */
  static double[] bridged(double[] values, int longest) {
    double[] bridged = values.clone();
    int last = -1;
    for (int next = 0; next <= values.length; next++) {
      if (next < values.length && Double.isNaN(values[next])) {
        continue;
      }
      if (next - last - 1 <= longest && (last >= 0 || next < values.length)) {
        double from = values[last >= 0 ? last : next];
        double to = values[next < values.length ? next : last];
        for (int i = last + 1; i < next; i++) {
          bridged[i] = from + (to - from) * (i - last) / (next - last);
        }
      }
      last = next;
    }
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
    int reach = (int) Math.ceil(4 * deviation);
    double[] weights = new double[reach + 1];
    Arrays.setAll(weights, k -> Math.exp(-Math.pow(k / deviation, 2) / 2));
    double[] smoothed = values.clone();
    for (int i : known(values)) {
      double sum = 0;
      double total = 0;
      for (int j = Math.max(0, i - reach); j <= Math.min(values.length - 1, i + reach); j++) {
        if (!Double.isNaN(values[j])) {
          double weight = weights[Math.abs(j - i)];
          sum += weight * values[j];
          total += weight;
        }
      }
      smoothed[i] = sum / total;
    }
    return smoothed;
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
    double mean = mean(Arrays.stream(values));
    double deviation = Math.sqrt(variance(Arrays.stream(values)));
    double scale = deviation > ROUNDING ? 1 / deviation : 0;
    return Arrays.stream(values).map(value -> (value - mean) * scale).toArray();
  }

  private static int[] known(double[] values) {
    return IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }

  /** Takes from a vector its part along a direction. */
  private static void remove(double[] direction, double[] vector) {
    double along = 0;
    double square = 0;
    for (int i = 0; i < vector.length; i++) {
      along += direction[i] * vector[i];
      square += direction[i] * direction[i];
    }
    for (int i = 0; square > 0 && i < vector.length; i++) {
      vector[i] -= along / square * direction[i];
    }
  }
}
