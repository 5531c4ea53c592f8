package org.wispsleep.sleep;

import smile.math.MathEx;

/**
 * The rule x'Qx + w'x. The model's threshold stands for the constant term.
 *
 * @param quadratic Q, which has no rows in a linear rule
 */
@SuppressWarnings("ArrayRecordComponent")
record Polynomial(double[] linear, double[][] quadratic) implements Rule {
  Polynomial {
    Vectors.requireRows(linear.length, linear);
    Vectors.requireRows(linear.length, quadratic);
    Vectors.require(
        quadratic.length == 0 || quadratic.length == linear.length, "a matrix is not square");
  }

  @Override
  public double wakefulness(double[] features) {
    double sum = MathEx.dot(linear, features);
    for (int i = 0; i < quadratic.length; i++) {
      sum += features[i] * MathEx.dot(quadratic[i], features);
    }
    return sum;
  }

  @Override
  public int width() {
    return linear.length;
  }
}
