package org.wispsleep.sleep.stages;

import java.util.List;
import java.util.OptionalInt;
import org.wispsleep.timeline.Stage;

/**
 * Learns the four stages from whole nights. {@link java.util.ServiceLoader} finds those that are
 * not built in.
 *
 * <p>A night is a matrix with a row for each 30 s epoch. Its features are finite, free of units and
 * of the order of 1. The same nights must give the same model each time.
 *
 * @param <M> a record that Jackson can write and read, whose constructor throws {@link
 *     IllegalArgumentException} if it is damaged
 */
public interface StageClassifier<M> {
  /** The stages to tell apart, in the order of their ordinals. */
  List<Stage> STAGES = List.of(Stage.WAKE, Stage.LIGHT, Stage.DEEP, Stage.REM);

  /**
   * One stay in bed to learn from.
   *
   * @param stages one for each row; unknown where there is no score or no data
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Example(float[][] features, List<Stage> stages) {}

  /** As {@code --classifier} takes it. */
  String name();

  Class<M> type();

  /** Whether rows also describe the epochs around them, or hold only each epoch's own signals. */
  boolean wantsContext();

  /** The constraints to use when none are asked for. */
  Constraints usualConstraints();

  /** Whether constraints shape training. If not, one model is scored under each of them. */
  boolean trainsWithConstraints();

  /**
   * Trains a model.
   *
   * @param passes the number of training epochs or rounds; empty for the classifier's own choice
   */
  M train(List<Example> nights, Constraints constraints, OptionalInt passes);

  /** The number of features that a model takes. */
  int width(M model);

  /** One of the four stages for each row. There is at least one row. */
  List<Stage> score(M model, float[][] features, Constraints constraints);
}
