package org.wispsleep.analysis;

import java.util.List;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Spans;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** How much of a night's stays a sensor's track speaks for. */
record Coverage(List<Interval> stays) {
  /** A preferred sensor gives way to one that covers clearly more. */
  private static final double NEARLY = 0.8;

  long millis(Track<?> track, Timeline timeline) {
    return Spans.overlap(known(track, timeline), stays);
  }

  /** Whether a track covers nearly as much as some milliseconds. */
  boolean nears(Track<?> track, Timeline timeline, long most) {
    return millis(track, timeline) >= NEARLY * most;
  }

  /** The time for which a sensor tells sleep from wake. */
  static List<SleepSpan> scored(Timeline timeline) {
    return timeline.get(Track.SLEEP).stream()
        .filter(span -> span.state() != SleepState.UNKNOWN)
        .toList();
  }

  /**
   * A rate or a stage covers the time that has one. Any other track covers the time in which its
   * sensor saw someone in bed, or failing postures, the time that it could score.
   */
  private static List<? extends Span> known(Track<?> track, Timeline timeline) {
    if (track == Track.BREATHING || track == Track.HEART_RATE) {
      return timeline.get(track);
    }
    if (track == Track.STAGES) {
      return timeline.get(Track.STAGES).stream()
          .filter(span -> span.stage() != Stage.UNKNOWN)
          .toList();
    }
    if (timeline.has(Track.POSTURES)) {
      return timeline.inBed();
    }
    return timeline.has(Track.SLEEP) ? scored(timeline) : List.of(timeline);
  }
}
