package org.wispsleep.sleep.deep;

/**
 * A trained {@link Network}, as a model file holds it.
 *
 * @param version that of the network's layout, since weights mean nothing with any other
 * @param width the number of features that it takes
 */
@SuppressWarnings("ArrayRecordComponent")
record DeepModel(int version, int width, float[] weights) {
  static final int VERSION = 1;

  DeepModel {
    if (version != VERSION) {
      throw new IllegalArgumentException("its network is not of version " + VERSION);
    }
    if (width < 1 || width > weights.length) {
      throw new IllegalArgumentException("its width is out of range");
    }
    Network.layout(width).check(weights);
  }
}
