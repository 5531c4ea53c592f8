package org.wispsleep.sleep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Brings all that is known about a stay, from a sensor's table and from tracks, to 30 s epochs. */
public final class StaySignals {

  private StaySignals() {}

  /**
   * A table for each stay. Nothing has a value out of bed, and activity has none if the timeline
   * has no movement to score.
   *
   * @param measured the sensor's own table, if it has one; its rates are preferred to the tracks'
   */
  public static List<Epochs> of(Timeline timeline, @Nullable Epochs measured) {
    return TrackEpochs.stays(timeline).stream()
        .filter(stay -> stay.millis() > 0)
        .map(stay -> table(timeline, measured, stay))
        .toList();
  }

  private static Epochs table(Timeline timeline, @Nullable Epochs measured, Interval stay) {
    Map<String, List<Reading>> signals = new LinkedHashMap<>();
    signals.put(Epochs.ACTIVITY, List.of());
    long start = stay.start();
    if (SleepScorer.canScore(timeline, measured)) {
      Epochs own = TrackEpochs.of(timeline, measured, stay);
      own.names().forEach(name -> signals.put(name, own.readings(name)));
      start -= Math.floorMod(start - own.start(), TrackEpochs.EPOCH);
    }
    if (timeline.has(Track.HEART_RATE)) {
      signals.putIfAbsent(Epochs.HEART_RATE, timeline.get(Track.HEART_RATE));
    }
    if (timeline.has(Track.BREATHING)) {
      signals.putIfAbsent(
          Epochs.BREATHING_RATE,
          timeline.get(Track.BREATHING).stream()
              .map(span -> new Reading(span.start(), span.end(), span.perMinute()))
              .toList());
    }
    Epochs table = Epochs.over(new Interval(start, stay.end()), TrackEpochs.EPOCH);
    for (Map.Entry<String, List<Reading>> signal : signals.entrySet()) {
      table = table.with(signal.getKey(), table.mean(signal.getValue(), Reading::value));
    }
    return TrackEpochs.inBed(timeline, table, table.names());
  }
}
