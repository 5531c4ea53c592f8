package org.wispsleep.sensor.pressure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Confusion;
import org.wispsleep.posture.CrossValidation;
import org.wispsleep.posture.Lesson;
import org.wispsleep.posture.LessonBuilder;
import org.wispsleep.posture.PostureModel;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.PostureLearner;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** Keeps labelled frames, and learns a projection and then a classifier from them. */
final class MatLearner implements PostureLearner {
  /** A longer span is thinned evenly: a still body gives the same frame over and over. */
  private static final int SECONDS_PER_SPAN = 600;

  private final ClassifierKind kind;
  private final List<List<Lesson>> recordings = new ArrayList<>();
  private @Nullable Mat first;

  MatLearner(ClassifierKind kind) {
    this.kind = kind;
  }

  @Override
  public void add(Input input) {
    Mat mat = Mat.open(input.wishing(Input.Wish.LABELS));
    if (first == null) {
      first = mat;
    } else if (!first.grid().equals(mat.grid())) {
      throw UserException.invalid(
          "%s is from a %s mat, but %s from a %s mat; train a model for each"
              .formatted(mat.name(), mat.grid(), first.name(), first.grid()));
    }
    NavigableMap<Long, PostureSpan> labels = new TreeMap<>();
    mat.channels().postures().forEach(label -> labels.put(label.start(), label));
    LessonBuilder builder = new LessonBuilder(ClassifierKind.BAYES, SECONDS_PER_SPAN);
    mat.read(
        (start, frame) -> {
          // The last label to begin by the middle of the second, or else the first within it.
          var label = labels.floorEntry(start + Second.MILLIS / 2);
          if (label == null || label.getValue().end() <= start) {
            label = labels.ceilingEntry(start);
          }
          if (label != null && label.getKey() < start + Second.MILLIS) {
            builder.add(MatModel.second(start, frame, mat.grid()), Map.of(label.getValue(), 1));
          }
        });
    List<Lesson> lessons = builder.build();
    if (lessons.isEmpty()) {
      throw UserException.invalid(
          input.name() + " has no labelled frames; give it a posture column");
    }
    recordings.add(lessons);
  }

  @Override
  public List<List<Lesson>> recordings() {
    return List.copyOf(recordings);
  }

  @Override
  public Confusion crossValidate(ClassifierKind classifier) {
    return CrossValidation.byFile(
        classifier,
        recordings,
        training -> {
          Projection projection = project(training);
          return lesson -> lesson.through(projection::apply, classifier);
        });
  }

  @Override
  public Object train() {
    List<Lesson> lessons = recordings.stream().flatMap(List::stream).toList();
    Projection projection = project(lessons);
    List<Lesson> projected =
        lessons.stream().map(lesson -> lesson.through(projection::apply, kind)).toList();
    return new MatModel(grid(), projection, PostureModel.train(kind, projected));
  }

  private Projection project(List<Lesson> lessons) {
    return Projection.learn(lessons, MatModel.coarse(grid()).columns());
  }

  private Grid grid() {
    return Objects.requireNonNull(first, "no recording was added").grid();
  }
}
