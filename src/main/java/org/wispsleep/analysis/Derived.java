package org.wispsleep.analysis;

import org.jspecify.annotations.Nullable;
import org.wispsleep.movement.Phases;
import org.wispsleep.movement.Restlessness;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.SleepModel;
import org.wispsleep.sleep.SleepScorer;
import org.wispsleep.sleep.stages.StageModel;
import org.wispsleep.sleep.stages.Stager;
import org.wispsleep.timeline.Timeline;

/** The tracks that follow from other tracks, listed in one place. */
public final class Derived {
  private Derived() {}

  /** Adds what follows from one sensor's own tracks, by the default models. */
  static Timeline addTo(Timeline timeline) {
    return addTo(timeline, null, null, null);
  }

  /**
   * Adds what follows from one sensor's own tracks.
   *
   * @param epochs the sensor's own table, if it has one
   * @param sleep null for the default; any other gets no default stages, which would overrule it
   * @param stages null for the default
   */
  public static Timeline addTo(
      Timeline timeline,
      @Nullable Epochs epochs,
      @Nullable SleepModel sleep,
      @Nullable StageModel stages) {
    Timeline scored = SleepScorer.addTo(Phases.addTo(addAllButSleep(timeline)), epochs, sleep);
    return sleep != null && stages == null ? scored : Stager.addTo(scored, epochs, stages);
  }

  /** Adds only what does not depend on someone being in bed. */
  public static Timeline addAllButSleep(Timeline timeline) {
    return Restlessness.addTo(timeline);
  }
}
