package org.wispsleep.sleep.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.StaySignals;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Gives a timeline its stages, and keeps its sleep track in step with them. */
public final class Stager {
  private Stager() {}

  /**
   * Adds the stages of each stay that has the model's signals for most of its time.
   *
   * @param epochs the sensor's own table; null to make one from the timeline
   * @param model refuses a timeline that lacks its signals; null for the default, which returns
   *     such a timeline as it is, and keeps any stages that are there
   */
  public static Timeline addTo(
      Timeline timeline, @Nullable Epochs epochs, @Nullable StageModel model) {
    if (model == null && (timeline.has(Track.STAGES) || !mayFitTheDefault(timeline, epochs))) {
      return reconcile(timeline);
    }
    StageModel chosen = model == null ? StageModel.usual() : model;
    List<Epochs> stays =
        StaySignals.of(timeline, epochs).stream()
            .flatMap(stay -> Signals.parts(stay).stream())
            .toList();
    List<StageSpan> spans = new ArrayList<>();
    for (Epochs stay : stays) {
      if (Signals.of(List.of(stay)).containsAll(chosen.signals())) {
        List<Stage> stages = chosen.score(stay);
        for (int i = 0; i < stages.size(); i++) {
          spans.add(span(stay.epoch(i), stages.get(i)));
        }
      }
    }
    if (spans.isEmpty() && model != null && !stays.isEmpty()) {
      List<String> present = Signals.of(stays);
      throw UserException.invalid(
          ("the stage model needs %s for most of a stay, but the recording has %s;"
                  + " leave the model out, or train one with --measures")
              .formatted(
                  String.join(", ", chosen.signals()),
                  present.isEmpty() ? "no data in bed" : "only " + String.join(", ", present)));
    }
    if (spans.isEmpty()) {
      return timeline;
    }
    List<StageSpan> stages = Track.STAGES.clip(spans, timeline);
    if (chosen.signals().contains(Epochs.ACTIVITY)) {
      stages = over(stages, where(timeline, SleepState.UNKNOWN, Stage.UNKNOWN));
    }
    return reconcile(timeline.with(Track.STAGES, stages));
  }

  private static boolean mayFitTheDefault(Timeline timeline, @Nullable Epochs epochs) {
    return timeline.has(Track.SLEEP)
        && (timeline.has(Track.HEART_RATE)
            || (epochs != null && epochs.names().contains(Epochs.HEART_RATE)));
  }

  /**
   * Sitting or out of bed is wake. Otherwise a stage that is known decides the sleep track, and the
   * sleep track's wake stands where none is.
   */
  private static Timeline reconcile(Timeline timeline) {
    if (!timeline.has(Track.STAGES)) {
      return timeline;
    }
    List<StageSpan> stages = List.of(span(timeline, Stage.UNKNOWN));
    stages = over(stages, where(timeline, SleepState.WAKE, Stage.WAKE));
    stages = over(stages, known(timeline.get(Track.STAGES)));

    stages =
        over(
            stages,
            timeline.postures().stream()
                .filter(span -> isUp(span.posture()))
                .map(span -> span(span, Stage.WAKE))
                .toList());
    List<SleepSpan> sleep =
        List.of(new SleepSpan(timeline.start(), timeline.end(), SleepState.UNKNOWN));
    sleep = Track.SLEEP.overlay(sleep, timeline.get(Track.SLEEP));
    sleep =
        Track.SLEEP.overlay(
            sleep,
            known(stages).stream()
                .map(span -> new SleepSpan(span.start(), span.end(), span.stage().state()))
                .toList());
    return timeline.with(Track.STAGES, stages).with(Track.SLEEP, sleep);
  }

  static List<Stage> masked(List<Stage> stages, boolean[] known) {
    return IntStream.range(0, known.length)
        .mapToObj(i -> known[i] ? stages.get(i) : Stage.UNKNOWN)
        .toList();
  }

  private static boolean isUp(Posture posture) {
    return posture.outOfBed() || (posture.inBed() && !posture.isLying());
  }

  private static List<StageSpan> where(Timeline timeline, SleepState state, Stage stage) {
    return timeline.get(Track.SLEEP).stream()
        .filter(span -> span.state() == state)
        .map(span -> span(span, stage))
        .toList();
  }

  private static List<StageSpan> known(List<StageSpan> stages) {
    return stages.stream().filter(span -> span.stage() != Stage.UNKNOWN).toList();
  }

  private static List<StageSpan> over(List<StageSpan> under, List<StageSpan> over) {
    return Track.STAGES.overlay(under, over);
  }

  private static StageSpan span(Span time, Stage stage) {
    return new StageSpan(time.start(), time.end(), stage);
  }
}
