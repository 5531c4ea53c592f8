package org.wispsleep.sensor;

import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;

/**
 * What a sensor found in a recording.
 *
 * @param epochs what sleep is scored from; null to have it made from the timeline's tracks
 * @param scoring the stages that the file itself is labelled with, if labels were asked for
 * @param offset that of the file's own times, if they have one
 */
public record Measured(
    Timeline timeline,
    @Nullable Epochs epochs,
    List<StageSpan> scoring,
    @Nullable ZoneOffset offset) {
  public static Measured of(Timeline timeline) {
    return new Measured(timeline, null, List.of(), null);
  }

  public Measured withEpochs(Epochs table) {
    return new Measured(timeline, table, scoring, offset);
  }

  public Measured withScoring(List<StageSpan> stages) {
    return new Measured(timeline, epochs, stages, offset);
  }

  public Measured withOffset(@Nullable ZoneOffset fileOffset) {
    return new Measured(timeline, epochs, scoring, fileOffset);
  }
}
