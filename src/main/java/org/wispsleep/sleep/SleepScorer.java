package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * Gives a timeline its sleep track. A model decides each epoch of each stay in bed, and then what
 * is known overrules it: out of bed or sitting is wake, and time without data is unknown.
 */
public final class SleepScorer {
  /** The state from each time until the next. */
  private final NavigableMap<Long, SleepState> changes =
      new TreeMap<>(Map.of(Long.MIN_VALUE, SleepState.UNKNOWN));

  private SleepScorer() {}

  /** Adds the default model's sleep track, from activity or else movements, unless there is one. */
  public static Timeline addTo(Timeline timeline) {
    return addTo(timeline, null, null);
  }

  /**
   * Adds the sleep track. A timeline with nothing to score comes back as it is.
   *
   * @param epochs the sensor's own table; null to make one from the timeline
   * @param model replaces any sleep track that is there; null for the default, which does not
   */
  public static Timeline addTo(
      Timeline timeline, @Nullable Epochs epochs, @Nullable SleepModel model) {
    if ((model == null && timeline.has(Track.SLEEP)) || !canScore(timeline, epochs)) {
      return timeline;
    }
    SleepModel chosen = model == null ? DefaultModel.get() : model;
    SleepScorer track = new SleepScorer();
    for (Interval stay : TrackEpochs.stays(timeline)) {
      Epochs table = TrackEpochs.of(timeline, epochs, stay);
      List<SleepState> states = chosen.score(table);
      for (int i = 0; i < states.size(); i++) {
        track.set(table.epoch(i).within(stay), states.get(i));
      }
    }
    if (epochs == null && timeline.has(Track.ACTIVITY)) {
      TrackEpochs.gaps(timeline).forEach(gap -> track.set(gap, SleepState.UNKNOWN));
    }
    timeline.get(Track.SLEEP).stream()
        .filter(span -> span.state() == SleepState.UNKNOWN)
        .forEach(span -> track.set(span, SleepState.UNKNOWN));
    track.overrule(timeline);
    return timeline.with(Track.SLEEP, track.spans(timeline));
  }

  static boolean canScore(Timeline timeline, @Nullable Epochs epochs) {
    return epochs != null || timeline.has(Track.ACTIVITY) || timeline.has(Track.MOVEMENTS);
  }

  private void overrule(Timeline timeline) {
    long reached = timeline.start();
    for (PostureSpan span : timeline.postures()) {
      set(new Interval(reached, span.start()), SleepState.UNKNOWN);
      if (!span.posture().isLying()) {
        boolean seen = span.posture().inBed() || span.posture().outOfBed();
        set(span, seen ? SleepState.WAKE : SleepState.UNKNOWN);
      }
      reached = span.end();
    }
  }

  private void set(Span span, SleepState state) {
    if (span.millis() > 0) {
      SleepState after = at(span.end());
      changes.subMap(span.start(), span.end()).clear();
      changes.put(span.end(), after);
      if (at(span.start()) != state) {
        changes.put(span.start(), state);
      }
    }
  }

  private SleepState at(long time) {
    return Objects.requireNonNull(changes.floorEntry(time)).getValue();
  }

  private List<SleepSpan> spans(Span whole) {
    List<SleepSpan> spans = new ArrayList<>();
    long from = whole.start();
    for (long change : changes.tailMap(from, false).keySet()) {
      if (change < whole.end() && at(change) != at(from)) {
        spans.add(new SleepSpan(from, change, at(from)));
        from = change;
      }
    }
    if (from < whole.end()) {
      spans.add(new SleepSpan(from, whole.end(), at(from)));
    }
    return spans;
  }
}
