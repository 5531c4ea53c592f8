package org.wispsleep.analysis;

import java.util.List;
import org.wispsleep.movement.Phases;
import org.wispsleep.movement.Restlessness;
import org.wispsleep.sleep.SleepScorer;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** The tracks that follow from other tracks, listed in one place. */
public final class Derived {
  private Derived() {}

  /** Adds what follows from one sensor's own tracks, by the default model. */
  static Timeline addTo(Timeline timeline) {
    return SleepScorer.addTo(Phases.addTo(Restlessness.addTo(timeline)));
  }

  /** Makes tracks from different sensors agree: nobody sleeps while the bed sees them up. */
  static Timeline reconcile(Timeline night) {
    if (!night.has(Track.SLEEP)
        || night.postures().stream().noneMatch(span -> span.posture().inBed())) {
      return night;
    }
    List<SleepSpan> up =
        night.postures().stream()
            .filter(span -> span.posture().outOfBed())
            .map(span -> new SleepSpan(span.start(), span.end(), SleepState.WAKE))
            .toList();
    return night.with(Track.SLEEP, Track.SLEEP.overlay(night.get(Track.SLEEP), up));
  }
}
