package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;

/**
 * The epochs of one stay in bed, and the stage that each was scored as.
 *
 * @param stages the one that fills most of each epoch; unknown where under half of it is scored
 */
public record ScoredStay(Epochs epochs, List<Stage> stages) {
  /** The stays of one recording, cut as they are for {@link SleepScorer}. */
  public static List<ScoredStay> of(
      Timeline timeline, @Nullable Epochs measured, List<StageSpan> scoring) {
    List<ScoredStay> stays = new ArrayList<>();
    if (SleepScorer.canScore(timeline, measured)) {
      for (Interval stay : TrackEpochs.stays(timeline)) {
        stays.add(of(TrackEpochs.of(timeline, measured, stay), scoring));
      }
    }
    return stays;
  }

  /** One stay's table, with its part of the scoring. */
  public static ScoredStay of(Epochs epochs, List<StageSpan> scoring) {
    return new ScoredStay(epochs, stages(epochs, scoring));
  }

  /** How many epochs have both activity and a stage. */
  public int usable() {
    double[] activity = epochs.get(Epochs.ACTIVITY);
    int count = 0;
    for (int i = 0; i < activity.length; i++) {
      count += !Double.isNaN(activity[i]) && stages.get(i) != Stage.UNKNOWN ? 1 : 0;
    }
    return count;
  }

  private static List<Stage> stages(Epochs epochs, List<StageSpan> scoring) {
    double[] awake = epochs.sum(scoring, span -> span.stage() == Stage.WAKE ? 1 : 0);
    double[] asleep = epochs.sum(scoring, s -> s.stage().state() == SleepState.SLEEP ? 1 : 0);
    Stage[] stages = new Stage[epochs.size()];
    Arrays.setAll(
        stages, i -> 2 * (awake[i] + asleep[i]) < epochs.length() ? Stage.UNKNOWN : Stage.WAKE);
    double[] longest = new double[stages.length];
    for (Stage stage : List.of(Stage.LIGHT, Stage.DEEP, Stage.REM)) {
      double[] millis = epochs.sum(scoring, span -> span.stage() == stage ? 1 : 0);
      for (int i = 0; i < stages.length; i++) {
        if (stages[i] != Stage.UNKNOWN && asleep[i] > awake[i] && millis[i] > longest[i]) {
          stages[i] = stage;
          longest[i] = millis[i];
        }
      }
    }
    return List.of(stages);
  }
}
