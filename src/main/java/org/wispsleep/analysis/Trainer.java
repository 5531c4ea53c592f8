package org.wispsleep.analysis;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.wispsleep.movement.ThresholdLearner;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Lesson;
import org.wispsleep.posture.PostureModel;
import org.wispsleep.posture.TrainingSet;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.Seconds;

/**
 * Collects labelled spans of reads, from files or from the store, and trains a bed's model.
 *
 * <p>It needs about 20 MB at most, whatever it is given: beyond what a {@link TrainingSet} holds,
 * it learns from seconds that are evenly spread. It works on the calling thread alone.
 */
public final class Trainer {
  /** Of a longer span, this many seconds are kept, evenly spread. */
  private static final int SECONDS_PER_SPAN = 600;

  /** More than a reader reports. Further reads in one second are left out. */
  private static final int MOST_READS_PER_SECOND = 2_000;

  /** Tags that are first heard after this many others are left out. */
  private static final int MOST_TAGS = 128;

  private final ClassifierKind kind;
  private final TrainingSet set;
  private final BitSet tags = new BitSet();
  private int tagCount;
  private boolean tagsLeftOut;
  private final ThresholdLearner thresholds = new ThresholdLearner();

  public Trainer(ClassifierKind kind) {
    this(kind, SECONDS_PER_SPAN);
  }

  public Trainer(ClassifierKind kind, int secondsPerSpan) {
    this.kind = kind;
    this.set = new TrainingSet(kind, secondsPerSpan);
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
    return labeller.recording.finish();
  }

  public BedModel train() {
    return new BedModel(PostureModel.train(kind, set.lessons()), thresholds.thresholds());
  }

  /** The labelled spans that had reads, by recording. Of many thousands, only some are kept. */
  public List<List<Lesson>> recordings() {
    return set.byRecording();
  }

  /** Scores the classifier on spans that it was not trained on. */
  public TrainingReport report(BedModel model) {
    TrainingReport report = TrainingReport.of(model, set.lessons(), set.seconds());
    return tagsLeftOut
        ? report.withAdvice(
            "The reads hold more than "
                + MOST_TAGS
                + " WISPs, and only the first were learnt. List only this bed's tags, and train"
                + " again.")
        : report;
  }

  private boolean admits(int tag) {
    if (!tags.get(tag) && tagCount < MOST_TAGS) {
      tags.set(tag);
      tagCount++;
    }
    tagsLeftOut |= !tags.get(tag);
    return tags.get(tag);
  }

  /** Notes which labels the reads of each second fall in. */
  private final class Labeller implements Consumer<Read> {
    private final Seconds seconds = new Seconds(this::learn);
    private final TrainingSet.Recording recording = set.startRecording();
    private final Map<PostureSpan, Integer> readsInLabel = new LinkedHashMap<>();
    private final List<PostureSpan> labels;
    private int next;
    private long second = Long.MIN_VALUE;
    private int readsInSecond;

    Labeller(List<PostureSpan> labels) {
      this.labels = labels;
    }

    @Override
    public void accept(Read read) {
      if (read.time() >= second + Second.MILLIS) {
        second = Second.startOf(read.time());
        readsInSecond = 0;
      }
      if (!read.epc().isAcceleration()
          || !admits(read.tag())
          || ++readsInSecond > MOST_READS_PER_SECOND) {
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

    private void learn(Second whole) {
      recording.add(whole, readsInLabel);
      if (readsInLabel.size() == 1
          && readsInLabel.keySet().iterator().next().posture() != Posture.WALKING) {
        thresholds.add(whole);
      }
      readsInLabel.clear();
    }
  }
}
