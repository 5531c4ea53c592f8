package org.wispsleep.sensor.pressure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wispsleep.breathing.BreathingTracker;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Holds;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.PostureLearner;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Second;

/** A pressure mat of any grid, in any unit that rises with the load. */
public final class PressureSensor implements Sensor {
  private static final String LOADED = "loaded";
  private static final String MOVEMENT = "movement";

  /** The heap that a cell takes: a minute for the features, and the windows of breathing. */
  private static final long CELL_BYTES = 22_000;

  @Override
  public String name() {
    return "pressure";
  }

  @Override
  public String files() {
    return Channels.FILES + ", with channels r1c1, r1c2 and so on";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        LOADED, "the reading from which a cell is loaded; by default found from the recording",
        MOVEMENT, "the mean change of a cell in 0.1 s that is movement; by default found likewise");
  }

  @Override
  public Measured read(Input input) {
    OptionalDouble loaded = input.number(LOADED, -1e12, 1e12);
    OptionalDouble movement = input.number(MOVEMENT, 1e-12, 1e12);
    Mat mat = Mat.open(input);
    input.heap().require(mat.grid().cells(), "cells", CELL_BYTES, "export a coarser grid");
    MatModel model = model(input, mat.grid());
    Calibration calibration = new Calibration(Survey.of(mat), mat.grid(), loaded, movement);
    Interval span = mat.channels().span();
    boolean smoothed = !input.wants(Input.Wish.UNSMOOTHED);
    Minutes minutes = new Minutes(span, mat.grid(), calibration);
    BreathingTracker breathing = new BreathingTracker(mat.channels().names().size(), Minutes.HERTZ);
    Movements movements = new Movements(span, calibration, breathing::moved);
    PresenceTrack presence = new PresenceTrack(smoothed);
    PostureTracker tracker =
        model == null ? null : new PostureTracker(model.posture(), smoothed ? Holds.DEFAULT : null);
    mat.read(
        (start, frame) -> {
          presence.accept(start, calibration.presence(frame));
          if (model != null && tracker != null) {
            Second second = model.projection().apply(MatModel.second(start, frame, mat.grid()));
            tracker.accept(second, movements.since(start));
          }
        },
        minutes,
        movements,
        breathing);
    Timeline timeline = postures(presence.spans());
    if (model != null && tracker != null) {
      timeline = tracker.finish();
      if (smoothed && model.projection().present() == 0) {
        timeline = withAbsences(timeline, presence.spans());
      }
    }
    // An empty mat may sway with a fan or a pump.
    List<Breathing> rates = Track.BREATHING.within(breathing.finish(), timeline.clip(span).inBed());
    return Measured.of(
            Timeline.over(span)
                .overlaidWith(timeline)
                .clip(span)
                .with(Track.MOVEMENTS, movements.found())
                .with(Track.BREATHING, rates))
        .withEpochs(minutes.finish())
        .withScoring(mat.channels().stages())
        .withOffset(mat.channels().offset());
  }

  @Override
  public Optional<PostureLearner> postureLearner(ClassifierKind kind) {
    return Optional.of(new MatLearner(kind));
  }

  private static @Nullable MatModel model(Input input, Grid grid) {
    MatModel model =
        input.model(ModelFile.POSTURE).map(file -> file.as(MatModel.class)).orElse(null);
    if (model != null && !model.grid().equals(grid)) {
      throw UserException.invalid(
          "the model was trained on a %s mat, but %s is from a %s mat; use this mat's model"
              .formatted(model.grid(), input.name(), grid));
    }
    return model;
  }

  /** A model that never saw the empty bed would name a posture for it. */
  private static Timeline withAbsences(Timeline classified, List<PostureSpan> presence) {
    Timeline timeline = classified;
    for (PostureSpan span : presence) {
      if (span.posture() == Posture.EMPTY) {
        timeline = timeline.overlaidWith(postures(List.of(span)).with(Track.MISFITS, List.of()));
      }
    }
    return timeline;
  }

  private static Timeline postures(List<PostureSpan> spans) {
    return Timeline.over(new Interval(spans.get(0).start(), spans.get(spans.size() - 1).end()))
        .with(Track.POSTURES, spans);
  }
}
