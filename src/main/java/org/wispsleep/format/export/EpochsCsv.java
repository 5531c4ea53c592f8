package org.wispsleep.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.export.Sheet.Column;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Presence;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Track;

/** One night as CSV, with a row for each 30 s. */
public final class EpochsCsv {
  private static final Sheet<Epoch> SHEET =
      new Sheet<>(
          List.of(
              new Column<>("time", epoch -> Times.format(epoch.start(), epoch.night().zone())),
              new Column<>("stay", EpochsCsv::stay),
              from(
                  Track.POSTURES,
                  "presence",
                  epoch ->
                      epoch
                          .longest(Track.POSTURES, span -> span.posture().presence())
                          .orElse(Presence.UNKNOWN)),
              from(
                  Track.POSTURES,
                  "posture",
                  epoch ->
                      epoch.longest(Track.POSTURES, PostureSpan::posture).orElse(Posture.UNKNOWN)),
              from(Track.POSTURES, "inBedSeconds", epoch -> seconds(epoch, Posture::inBed)),
              from(Track.POSTURES, "outOfBedSeconds", epoch -> seconds(epoch, Posture::outOfBed)),
              motion(Track.MOVEMENTS, "movements", epoch -> epoch.count(Track.MOVEMENTS)),
              motion(
                  Track.MOVEMENTS,
                  "movingSeconds",
                  epoch -> epoch.seconds(epoch.spans(Track.MOVEMENTS))),
              motion(
                  Track.MOVEMENTS,
                  "movementLevel",
                  epoch ->
                      epoch.spans(Track.MOVEMENTS).stream()
                          .mapToDouble(Movement::level)
                          .max()
                          .orElse(0)),
              motion(
                  Track.RESTLESS,
                  "restlessSeconds",
                  epoch -> epoch.seconds(epoch.spans(Track.RESTLESS))),
              from(
                  Track.SLEEP,
                  "estimatedSleep",
                  epoch -> epoch.longest(Track.SLEEP, SleepSpan::state).orElse(SleepState.UNKNOWN)),
              from(Track.CYCLES, "estimatedCycle", EpochsCsv::cycle),
              from(
                  Track.STAGES,
                  "estimatedStage",
                  epoch -> epoch.longest(Track.STAGES, StageSpan::stage).orElse(Stage.UNKNOWN)),
              new Column<>(
                  "breathsPerMinute", epoch -> epoch.mean(Track.BREATHING, Breathing::perMinute)),
              new Column<>("beatsPerMinute", epoch -> epoch.mean(Track.HEART_RATE, Reading::value)),
              new Column<>("rmssd", epoch -> epoch.mean(Track.RMSSD, Reading::value)),
              new Column<>("sdann", epoch -> epoch.mean(Track.SDANN, Reading::value)),
              new Column<>(
                  "snores",
                  epoch ->
                      epoch.spans(Track.SNORE_RATE).isEmpty() ? null : epoch.count(Track.SNORES)),
              new Column<>("snoreLevel", epoch -> epoch.mean(Track.SNORES, Snore::level)),
              new Column<>("motionIndex", epoch -> epoch.mean(Track.MOTION_INDEX, Reading::value)),
              new Column<>(
                  "deltaPercent", epoch -> epoch.mean(Track.BANDS, bands -> 100 * bands.delta()))));

  private EpochsCsv() {}

  public static void write(Origin origin, Night night, OutputStream out) throws IOException {
    SHEET.write(origin, Epoch.of(night), out);
  }

  /** A column that is blank in a night without its track. */
  private static Column<Epoch> from(
      Track<?> track, String name, Function<Epoch, @Nullable Object> value) {
    return new Column<>(name, epoch -> epoch.has(track) ? value.apply(epoch) : null);
  }

  /** The same, and blank while the tags are silent too, since silence is not stillness. */
  private static Column<Epoch> motion(Track<?> track, String name, Function<Epoch, Object> value) {
    return from(track, name, epoch -> isSilent(epoch) ? null : value.apply(epoch));
  }

  private static boolean isSilent(Epoch epoch) {
    return epoch.has(Track.POSTURES)
        && seconds(epoch, posture -> posture != Posture.UNKNOWN) == 0
        && epoch.spans(Track.MISFITS).isEmpty()
        && epoch.spans(Track.MOVEMENTS).isEmpty();
  }

  private static double seconds(Epoch epoch, Predicate<Posture> wanted) {
    return epoch.seconds(
        epoch.spans(Track.POSTURES).stream().filter(span -> wanted.test(span.posture())).toList());
  }

  private static @Nullable Integer cycle(Epoch epoch) {
    List<Interval> cycles = epoch.night().timeline().get(Track.CYCLES);
    return epoch.longest(Track.CYCLES, cycle -> cycles.indexOf(cycle) + 1).orElse(null);
  }

  private static @Nullable String stay(Epoch epoch) {
    if (epoch.night().mainStay().filter(epoch::overlaps).isPresent()) {
      return "main";
    }
    return epoch.night().stays().stream().anyMatch(epoch::overlaps) ? "nap" : null;
  }
}
