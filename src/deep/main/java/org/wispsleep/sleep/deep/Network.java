package org.wispsleep.sleep.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.Dropout;
import ai.djl.nn.pooling.Pool;

/**
 * WiFi-Sleep's multiscale CNN and BiLSTM (Yu et al. 2021), over a whole night at once.
 *
 * <p>Eight convolutions of 16 channels, each followed by max pooling, see from 5 to 41 epochs. All
 * eight outputs, 128 features an epoch, go to a BiLSTM of 16 units each way.
 */
final class Network {
  static final int STAGES = 4;

  private static final int LAYERS = 8;
  private static final int CHANNELS = 16;
  private static final int KERNEL = 3;
  private static final int FEATURES = LAYERS * CHANNELS;
  private static final int HIDDEN = 16;
  private static final int GATES = 4 * HIDDEN;
  private static final float DROPOUT = 0.3f;

  /** Adam moves all weights alike, and transitions have much the furthest to go. */
  private static final int TRANSITION_GAIN = 10;

  // Where each part's tensors start in the layout.
  private static final int CNN_HEAD = 2 * LAYERS;
  private static final int LSTM = CNN_HEAD + 2;
  private static final int LSTM_HEAD = LSTM + 8;
  private static final int TRANSITIONS = LSTM_HEAD + 2;

  private final NDManager tensors;
  private final NDList weights;
  private final boolean training;

  Network(int width, NDArray vector, boolean training) {
    this.tensors = vector.getManager();
    this.weights = layout(width).split(vector);
    this.training = training;
  }

  /** The weights of a network that takes this many features an epoch. */
  static Weights.Layout layout(int width) {
    Weights.Layout layout = new Weights.Layout();
    for (int layer = 0; layer < LAYERS; layer++) {
      long inputs = layer == 0 ? width : CHANNELS;
      layout.add(Math.sqrt(3.0 / (inputs * KERNEL)), CHANNELS, KERNEL * inputs);
      layout.add(0, CHANNELS, 1);
    }
    double narrow = 1 / Math.sqrt(FEATURES);
    double wide = 1 / Math.sqrt(HIDDEN);
    layout.add(narrow, STAGES, FEATURES).add(0, STAGES);
    for (int direction = 0; direction < 2; direction++) {
      layout.add(narrow, GATES, FEATURES).add(wide, GATES, HIDDEN).add(0, GATES).add(0, GATES);
    }
    return layout.add(wide, STAGES, 2 * HIDDEN).add(0, STAGES).add(0, STAGES, STAGES);
  }

  /** Each epoch's score for each stage from the CNN alone, by which it is pretrained. */
  NDArray cnnScores(float[][] epochs) {
    return dense(multiscale(epochs), CNN_HEAD);
  }

  /** Each epoch's score for each stage. */
  NDArray scores(float[][] epochs) {
    NDArray features = multiscale(epochs).expandDims(1);
    NDArray blank = tensors.zeros(new Shape(2, 1, HIDDEN));
    NDList gates = new NDList(weights.subList(LSTM, LSTM_HEAD));
    NDArray context =
        features
            .getNDArrayInternal()
            .lstm(features, new NDList(blank, blank), gates, true, 1, 0, training, true, false)
            .head();
    return dense(context.squeeze(1), LSTM_HEAD);
  }

  /** The learned score of going from each stage (row) to each stage (column). */
  NDArray transitions() {
    return weights.get(TRANSITIONS).mul(TRANSITION_GAIN);
  }

  private NDArray multiscale(float[][] epochs) {
    NDArray signal = tensors.create(epochs).transpose();
    Shape one = new Shape(1);
    NDList scales = new NDList();
    for (int layer = 0; layer < LAYERS; layer++) {
      NDArray active = Activation.relu(convolve(signal, layer)).expandDims(0);
      signal = Pool.maxPool1d(active, new Shape(KERNEL), one, one, false).squeeze(0);
      scales.add(signal);
    }
    return Dropout.dropout(NDArrays.concat(scales).transpose(), DROPOUT, training).head();
  }

  /**
   * Convolves channels (rows) over epochs (columns), as a product with shifted copies. On a
   * processor that NNPACK does not know, PyTorch's own convolution prints a warning at every call.
   */
  private NDArray convolve(NDArray signal, int layer) {
    int dilation = layer < LAYERS / 2 ? 1 : 2;
    long length = signal.size(1);
    NDArray margin = tensors.zeros(new Shape(signal.size(0), dilation));
    NDArray padded = NDArrays.concat(new NDList(margin, signal, margin), 1);
    NDArray before = padded.split(new long[] {length}, 1).get(0);
    NDArray after = padded.split(new long[] {2L * dilation}, 1).get(1);
    NDArray taps = NDArrays.concat(new NDList(before, signal, after));
    return weights.get(2 * layer).matMul(taps).add(weights.get(2 * layer + 1));
  }

  private NDArray dense(NDArray input, int at) {
    return Linear.linear(input, weights.get(at), weights.get(at + 1)).head();
  }
}
