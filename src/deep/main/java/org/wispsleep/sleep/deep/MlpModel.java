package org.wispsleep.sleep.deep;

/**
 * A perceptron with one hidden layer of tanh units, as a model file holds it.
 *
 * @param weights each hidden unit's weights, then their biases, the output's weights and its bias
 */
@SuppressWarnings("ArrayRecordComponent")
record MlpModel(int version, int width, int hidden, float[] weights) {
  static final int VERSION = 1;

  MlpModel {
    if (version != VERSION) {
      throw new IllegalArgumentException("its network is not of version " + VERSION);
    }
    if (width < 1 || hidden < 1) {
      throw new IllegalArgumentException("a layer of its network is empty");
    }
    layout(width, hidden).check(weights);
  }

  static Weights.Layout layout(int width, int hidden) {
    return new Weights.Layout()
        .add(1 / Math.sqrt(width), hidden, width)
        .add(1 / Math.sqrt(width), hidden)
        .add(1 / Math.sqrt(hidden), 1, hidden)
        .add(0, 1);
  }

  /** The log odds of wake among balanced classes. One epoch is too small a job for PyTorch. */
  double wakefulness(double[] features) {
    double sum = weights[weights.length - 1];
    for (int unit = 0; unit < hidden; unit++) {
      double input = weights[hidden * width + unit];
      for (int i = 0; i < width; i++) {
        input += weights[unit * width + i] * features[i];
      }
      // This is tanh, in a form that takes a fraction of the time of Math.tanh.
      sum += weights[hidden * (width + 1) + unit] * (1 - 2 / (1 + Math.exp(2 * input)));
    }
    return sum;
  }
}
