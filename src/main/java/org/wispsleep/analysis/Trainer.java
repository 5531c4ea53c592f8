package org.wispsleep.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.wispsleep.movement.ThresholdLearner;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Lesson;
import org.wispsleep.posture.LessonBuilder;
import org.wispsleep.posture.PostureModel;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.Seconds;

/** Collects labelled spans of reads, from files or from the store, and trains a bed's model. */
public final class Trainer {
  /** Of a longer span, this many seconds are kept, evenly spread. */
  private static final int SECONDS_PER_SPAN = 600;

  private final ClassifierKind kind;
  private final int secondsPerSpan;
  private final List<List<Lesson>> recordings = new ArrayList<>();
  private final ThresholdLearner thresholds = new ThresholdLearner();

  public Trainer(ClassifierKind kind) {
    this(kind, SECONDS_PER_SPAN);
  }

  public Trainer(ClassifierKind kind, int secondsPerSpan) {
    this.kind = kind;
    this.secondsPerSpan = secondsPerSpan;
  }

  /**
   * Adds a recording, and says how many of its labels had reads.
   *
   * @param labels sorted, and not overlapping
   * @param reads gives the recording's reads to its argument, in time order
   */
  public int add(List<PostureSpan> labels, Consumer<Consumer<Read>> reads) {
    Labeller labeller = new Labeller(labels);
    thresholds.restart();
    reads.accept(labeller);
    labeller.seconds.flush();
    List<Lesson> lessons = labeller.lessons.build();
    recordings.add(lessons);
    return lessons.size();
  }

  public BedModel train() {
    return new BedModel(PostureModel.train(kind, lessons()), thresholds.thresholds());
  }

  /** The labelled spans that had reads, by recording. */
  public List<List<Lesson>> recordings() {
    return Collections.unmodifiableList(recordings);
  }

  /** Scores the classifier on spans that it was not trained on. */
  public TrainingReport report(BedModel model) {
    return TrainingReport.of(model, lessons());
  }

  private List<Lesson> lessons() {
    return recordings.stream().flatMap(List::stream).toList();
  }

  /** Notes which labels the reads of each second fall in. */
  private final class Labeller implements Consumer<Read> {
    private final Seconds seconds = new Seconds(this::learn);
    private final LessonBuilder lessons = new LessonBuilder(kind, secondsPerSpan);
    private final Map<PostureSpan, Integer> readsInLabel = new LinkedHashMap<>();
    private final List<PostureSpan> labels;
    private int next;

    Labeller(List<PostureSpan> labels) {
      this.labels = labels;
    }

    @Override
    public void accept(Read read) {
      if (!read.epc().isAcceleration()) {
        return;
      }
      seconds.accept(read);
      while (next < labels.size() && labels.get(next).end() <= read.time()) {
        next++;
      }
      if (next < labels.size() && labels.get(next).contains(read.time())) {
        readsInLabel.merge(labels.get(next), 1, Integer::sum);
      }
    }

    private void learn(Second second) {
      lessons.add(second, readsInLabel);
      if (readsInLabel.size() == 1
          && readsInLabel.keySet().iterator().next().posture() != Posture.WALKING) {
        thresholds.add(second);
      }
      readsInLabel.clear();
    }
  }
}
