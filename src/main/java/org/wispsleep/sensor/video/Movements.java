package org.wispsleep.sensor.video;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.movement.MovementList;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Gathers each second's motion index into movements, and into a mean for each epoch. */
final class Movements {
  private static final long EPOCH_MILLIS = 30_000;
  private static final long LONGEST_PAUSE_MILLIS = 2_000;

  /** The percentage of the picture from which a change is a movement, and that of level 1. */
  private static final double LEAST = 0.3;

  private static final double FULL = 25;

  private final long origin;
  private final MovementList movements = new MovementList(LONGEST_PAUSE_MILLIS);
  private final List<Reading> means = new ArrayList<>();
  private long epochStart;
  private long reached;
  private double sum;

  Movements(long origin) {
    this.origin = origin;
    epochStart = origin;
    reached = origin;
  }

  /** Takes the index of the time that follows the last. */
  void accept(Reading index) {
    if (index.value() >= LEAST) {
      double level = Math.round(100 * Math.sqrt(Math.min(1, index.value() / FULL))) / 100.0;
      movements.add(index.start(), index.end(), level);
    }
    advance(index.end(), index.value());
  }

  /** The tracks, up to the end of the last frame. */
  Timeline finish(long end) {
    advance(end, 0);
    if (reached > epochStart) {
      closeEpoch();
    }
    return Timeline.over(new Interval(origin, end))
        .with(Track.MOVEMENTS, movements.toList())
        .with(Track.MOTION_INDEX, means);
  }

  private void advance(long to, double percent) {
    while (reached < to) {
      long next = Math.min(to, epochStart + EPOCH_MILLIS);
      sum += percent * (double) (next - reached);
      reached = next;
      if (reached == epochStart + EPOCH_MILLIS) {
        closeEpoch();
      }
    }
  }

  private void closeEpoch() {
    double mean = sum / (double) (reached - epochStart);
    means.add(new Reading(epochStart, reached, Math.round(1000 * mean) / 1000.0));
    epochStart = reached;
    sum = 0;
  }
}
