package org.wispsleep.sensor;

import java.util.List;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Confusion;
import org.wispsleep.posture.CrossValidation;
import org.wispsleep.posture.Lesson;

/** Collects one sensor's labelled recordings, and trains a posture model on them. */
public interface PostureLearner {
  /** Adds a recording. One with no labels is refused. */
  void add(Input input);

  /** The labelled spans of each recording, for cross-validation. */
  List<List<Lesson>> recordings();

  /** Scores each recording by a model that has learnt nothing from it. */
  default Confusion crossValidate(ClassifierKind kind) {
    return CrossValidation.byFile(kind, recordings());
  }

  /** The model's record, which JSON can hold and the same sensor takes back. */
  Object train();
}
