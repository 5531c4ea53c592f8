package org.wispsleep.sleep;

import java.util.OptionalInt;

/**
 * Tells wake from sleep, an epoch at a time. {@link java.util.ServiceLoader} finds those that are
 * not built in. Features are finite and standardised, and the caller chooses the threshold. The
 * same rows must give the same model each time.
 *
 * @param <M> a record that Jackson can write and read, whose constructor throws {@link
 *     IllegalArgumentException} if it is damaged
 */
public interface WakeClassifier<M> {
  /** As {@code --classifier} takes it. */
  String name();

  Class<M> type();

  /**
   * Trains a model on epochs of both classes, which are not balanced.
   *
   * @param passes the number of training epochs; empty for the classifier's own choice
   */
  M train(double[][] rows, boolean[] awake, OptionalInt passes);

  /** The number of features that a model takes. */
  int width(M model);

  /** Higher for wake. */
  double wakefulness(M model, double[] features);
}
