package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reason to doubt a night.
 *
 * @param code a fixed word for programs
 * @param message what was seen and what to do, for people
 */
public record Flag(String code, String message) {
  private static final int MOST_EXITS = 20;
  private static final double LEAST_COVERAGE = 0.8;
  private static final long HOUR_SECONDS = 3600;

  static List<Flag> of(Timeline timeline, @Nullable BedFigures bed) {
    List<Flag> flags = new ArrayList<>();
    long misfit = Span.seconds(timeline.get(Track.MISFITS));
    if (misfit > 0) {
      flags.add(
          new Flag(
              "retrain",
              "For "
                  + Math.max(1, misfit / 60)
                  + " min the tags fit no trained posture. If they have moved or the mattress has"
                  + " changed, train again."));
    }
    if (bed == null) {
      return flags;
    }
    if (bed.bedExits() > MOST_EXITS) {
      flags.add(
          new Flag(
              "many-exits",
              bed.bedExits()
                  + " bed exits are unlikely. A posture may look like the empty bed: check that the"
                  + " tags are firmly fixed, and train again."));
    }
    if (bed.timeInBedSeconds() >= HOUR_SECONDS
        && bed.movingSeconds() > bed.timeInBedSeconds() / 2) {
      flags.add(
          new Flag(
              "constant-movement",
              "The bed moved for more than half of the night. Look for a loose tag or a vibrating"
                  + " mattress pump."));
    }
    if (bed.coverage() < LEAST_COVERAGE) {
      flags.add(
          new Flag(
              "little-data",
              "Posture is known for only "
                  + Math.round(100 * bed.coverage())
                  + "% of the night. Check the reader and each tag's read rate."));
    }
    return flags;
  }
}
