package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Spans;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * Gives a timeline its sleep track. A model decides each epoch of each stay in bed, and then what
 * is known overrules it: out of bed or sitting is wake, and time without data is unknown.
 */
public final class SleepScorer {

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
    List<SleepSpan> decided = new ArrayList<>();
    for (Interval stay : TrackEpochs.stays(timeline)) {
      Epochs table = TrackEpochs.of(timeline, epochs, stay);
      List<SleepState> states = chosen.score(table);
      int from = 0;
      for (int i = 0; i < states.size(); i++) {
        if (i + 1 == states.size() || states.get(i + 1) != states.get(i)) {
          var run = new Interval(table.epoch(from).start(), table.epoch(i).end());
          decided.add(span(run.within(stay), states.get(i)));
          from = i + 1;
        }
      }
    }
    List<SleepSpan> sleep = over(unknown(List.of(timeline)), decided, timeline);
    if (epochs == null && timeline.has(Track.ACTIVITY)) {
      sleep = over(sleep, unknown(Spans.gaps(timeline.get(Track.ACTIVITY), timeline)), timeline);
    }
    List<SleepSpan> blank =
        timeline.get(Track.SLEEP).stream()
            .filter(span -> span.state() == SleepState.UNKNOWN)
            .toList();
    return timeline.with(Track.SLEEP, overruled(over(sleep, blank, timeline), timeline));
  }

  static boolean canScore(Timeline timeline, @Nullable Epochs epochs) {
    return epochs != null || timeline.has(Track.ACTIVITY) || timeline.has(Track.MOVEMENTS);
  }

  private static List<SleepSpan> overruled(List<SleepSpan> sleep, Timeline timeline) {
    if (timeline.postures().isEmpty()) {
      return sleep;
    }
    List<SleepSpan> notLying =
        timeline.postures().stream()
            .filter(span -> !span.posture().isLying())
            .map(
                span ->
                    span(
                        span,
                        span.posture() == Posture.UNKNOWN ? SleepState.UNKNOWN : SleepState.WAKE))
            .toList();
    List<SleepSpan> unseen = unknown(Spans.gaps(timeline.postures(), timeline));
    return over(over(sleep, unseen, timeline), notLying, timeline);
  }

  private static List<SleepSpan> over(List<SleepSpan> under, List<SleepSpan> over, Span window) {
    return Track.SLEEP.overlay(under, Track.SLEEP.clip(over, window));
  }

  private static List<SleepSpan> unknown(List<? extends Span> times) {
    return times.stream().map(time -> span(time, SleepState.UNKNOWN)).toList();
  }

  private static SleepSpan span(Span time, SleepState state) {
    return new SleepSpan(time.start(), time.end(), state);
  }
}
