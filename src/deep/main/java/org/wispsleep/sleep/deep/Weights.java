package org.wispsleep.sleep.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A network's weights in training. They are one vector, so a step of Adam is one native call. */
final class Weights {
  private static final Logger LOG = LoggerFactory.getLogger(Weights.class);

  private final NDArray vector;
  private final Optimizer adam;

  /** The order and shapes of the tensors in a vector of weights. */
  static final class Layout {
    private final List<Shape> shapes = new ArrayList<>();
    private final List<Double> spreads = new ArrayList<>();

    /** Adds a tensor whose values start between {@code -spread} and {@code spread}. */
    Layout add(double spread, long... shape) {
      shapes.add(new Shape(shape));
      spreads.add(spread);
      return this;
    }

    private long size() {
      return shapes.stream().mapToLong(Shape::size).sum();
    }

    /** Refuses a damaged vector before native code sees it. */
    void check(float[] values) {
      if (values.length != size()) {
        throw new IllegalArgumentException("it does not have " + size() + " weights");
      }
      for (float value : values) {
        if (!Float.isFinite(value)) {
          throw new IllegalArgumentException("a weight is not finite");
        }
      }
    }

    float[] draw(Random random) {
      float[] values = new float[Math.toIntExact(size())];
      int at = 0;
      for (int tensor = 0; tensor < shapes.size(); tensor++) {
        for (long left = shapes.get(tensor).size(); left > 0; left--) {
          values[at++] = (float) (spreads.get(tensor) * (2 * random.nextDouble() - 1));
        }
      }
      return values;
    }

    NDList split(NDArray vector) {
      long[] cuts = new long[shapes.size() - 1];
      for (int i = 0; i < cuts.length; i++) {
        cuts[i] = (i == 0 ? 0 : cuts[i - 1]) + shapes.get(i).size();
      }
      NDList tensors = vector.split(cuts);
      for (int i = 0; i < tensors.size(); i++) {
        tensors.set(i, tensors.get(i).reshape(shapes.get(i)));
      }
      return tensors;
    }
  }

  Weights(NDManager tensors, float[] initial, Tracker rate, float decay) {
    vector = tensors.create(initial);
    adam = Optimizer.adam().optLearningRateTracker(rate).optWeightDecays(decay).build();
  }

  /** Takes one step down a loss. Every tensor made from the loss's argument is then freed. */
  void descend(Function<NDArray, NDArray> loss) {
    try (NDManager step = vector.getManager().newSubManager()) {
      NDArray copy = step.create(values());
      copy.setRequiresGradient(true);
      try (GradientCollector collector = step.getEngine().newGradientCollector()) {
        collector.backward(loss.apply(copy));
      }
      NDArray gradient = copy.getGradient();
      // One gradient that is not finite would spoil every weight for good.
      if (Float.isFinite(gradient.square().sum().getFloat())) {
        adam.update("weights", vector, gradient);
      } else {
        LOG.warn("A step of training was skipped, because its gradient was not finite");
      }
    }
  }

  float[] values() {
    return vector.toFloatArray();
  }
}
