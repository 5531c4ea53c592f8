package org.wispsleep.sleep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Checks and rounds the numbers that go into a model. */
final class Vectors {
  /** Few enough that training gives the same file on every machine. */
  private static final MathContext DIGITS = new MathContext(6);

  private Vectors() {}

  static void require(boolean sound, String problem) {
    if (!sound) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Refuses rows that are absent, of another width, or not finite. */
  static void requireRows(int width, double[]... rows) {
    for (double[] row : rows) {
      require(row != null && row.length == width, "a row does not have " + width + " numbers");
      require(Arrays.stream(row).allMatch(Double::isFinite), "a number is not finite");
    }
  }

  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  static double[] rounded(double[] values) {
    return Arrays.stream(values).map(Vectors::rounded).toArray();
  }

  static double[][] rounded(double[][] rows) {
    return Arrays.stream(rows).map(Vectors::rounded).toArray(double[][]::new);
  }
}
