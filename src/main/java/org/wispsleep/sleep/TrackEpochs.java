package org.wispsleep.sleep;

import java.util.Arrays;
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
  static final long EPOCH = 30_000;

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
    return inBed(timeline, epochs, List.of(Epochs.ACTIVITY));
  }

  /** A table in which some measures have no value in the epochs that have no time in bed. */
  static Epochs inBed(Timeline timeline, Epochs epochs, List<String> measures) {
    if (timeline.postures().isEmpty()) {
      return epochs;
    }
    double[] millis = epochs.sum(timeline.inBed(), span -> 1);
    Epochs masked = epochs;
    for (String name : measures) {
      double[] values = epochs.get(name);
      Arrays.setAll(values, i -> millis[i] > 0 ? values[i] : Double.NaN);
      masked = masked.with(name, values);
    }
    return masked;
  }

  private static Epochs fromTracks(Timeline timeline, Interval stay) {
    return timeline.has(Track.ACTIVITY)
        ? fromReadings(timeline.get(Track.ACTIVITY), stay)
        : Epochs.ofMovements(stay, EPOCH, timeline.movements());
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
    long start = stay.start() - Math.floorMod(stay.start() - step, length);
    Epochs grid = Epochs.over(new Interval(start, stay.end()), length);
    return grid.with(Epochs.ACTIVITY, grid.mean(readings, Reading::value));
  }
}
