package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stays;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Makes the tables of epochs that a timeline is scored from, one for each stay in bed. */
final class TrackEpochs {
  private static final long EPOCH = 30_000;

  /** A movement counts at least this much, however low its level. */
  private static final double LEAST_LEVEL = 0.05;

  private TrackEpochs() {}

  /** The stays, or the whole timeline if it has no postures. */
  static List<Interval> stays(Timeline timeline) {
    return timeline.postures().isEmpty()
        ? List.of(Interval.of(timeline))
        : Stays.of(timeline.postures());
  }

  /**
   * One stay's table. An epoch with no time in bed has no activity.
   *
   * @param measured the sensor's own table, if it has one
   */
  static Epochs of(Timeline timeline, @Nullable Epochs measured, Interval stay) {
    Epochs epochs = measured != null ? measured.within(stay) : fromTracks(timeline, stay);
    if (timeline.postures().isEmpty()) {
      return epochs;
    }
    double[] inBed = epochs.sum(timeline.postures(), span -> span.posture().inBed() ? 1 : 0);
    double[] activity = epochs.get(Epochs.ACTIVITY);
    for (int i = 0; i < activity.length; i++) {
      activity[i] = inBed[i] > 0 ? activity[i] : Double.NaN;
    }
    return epochs.with(Epochs.ACTIVITY, activity);
  }

  /** The times that the activity track leaves out. */
  static List<Interval> gaps(Timeline timeline) {
    List<Interval> gaps = new ArrayList<>();
    long reached = timeline.start();
    for (Reading reading : timeline.get(Track.ACTIVITY)) {
      if (reading.start() > reached) {
        gaps.add(new Interval(reached, reading.start()));
      }
      reached = reading.end();
    }
    gaps.add(new Interval(reached, timeline.end()));
    return gaps;
  }

  private static Epochs fromTracks(Timeline timeline, Interval stay) {
    if (timeline.has(Track.ACTIVITY)) {
      return fromReadings(timeline.get(Track.ACTIVITY), stay);
    }
    Epochs grid = grid(stay.start(), stay.end(), EPOCH);
    return grid.with(
        Epochs.ACTIVITY,
        grid.sum(timeline.movements(), movement -> Math.max(LEAST_LEVEL, movement.level())));
  }

  /** Epochs as long as the usual reading, and in step with it. */
  private static Epochs fromReadings(List<Reading> readings, Interval stay) {
    long[] lengths = readings.stream().mapToLong(Span::millis).sorted().toArray();
    long length = lengths.length == 0 ? EPOCH : Math.max(1000, lengths[lengths.length / 2]);
    long step =
        readings.stream()
            .filter(reading -> reading.millis() == length)
            .mapToLong(Span::start)
            .findFirst()
            .orElse(stay.start());
    Epochs grid =
        grid(stay.start() - Math.floorMod(stay.start() - step, length), stay.end(), length);
    double[] covered = grid.sum(readings, reading -> 1);
    double[] activity = grid.sum(readings, Reading::value);
    for (int i = 0; i < activity.length; i++) {
      activity[i] = covered[i] > 0 ? activity[i] / covered[i] : Double.NaN;
    }
    return grid.with(Epochs.ACTIVITY, activity);
  }

  static Epochs grid(long start, long end, long length) {
    return Epochs.of(start, length, new double[(int) -Math.floorDiv(start - end, length)]);
  }
}
