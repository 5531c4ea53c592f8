package org.wispsleep.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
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
import org.wispsleep.timeline.PhaseSpan;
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
  private static final Sheet<Slice> SHEET =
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
              motion(Track.MOVEMENTS, "movingSeconds", epoch -> epoch.seconds(Track.MOVEMENTS)),
              motion(
                  Track.MOVEMENTS,
                  "movementLevel",
                  epoch ->
                      epoch.spans(Track.MOVEMENTS).stream()
                          .mapToDouble(Movement::level)
                          .max()
                          .orElse(0)),
              motion(Track.RESTLESS, "restlessSeconds", epoch -> epoch.seconds(Track.RESTLESS)),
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
              band(Band.DELTA),
              band(Band.THETA),
              band(Band.ALPHA),
              band(Band.SIGMA),
              band(Band.BETA),
              new Column<>(
                  "deltaSleepSeconds",
                  epoch -> epoch.knowsDeltaSleep() ? epoch.seconds(Track.DELTA_SLEEP) : null),
              new Column<>(
                  "snoresPerMinute", epoch -> epoch.mean(Track.SNORE_RATE, Reading::value)),
              new Column<>("activity", EpochsCsv::activity),
              new Column<>(
                  "estimatedPhase", epoch -> epoch.longest(Track.PHASES, PhaseSpan::phase)),
              motion(
                  Track.TRANSITIONS,
                  "transitionSeconds",
                  epoch -> epoch.seconds(Track.TRANSITIONS)),
              from(Track.MISFITS, "misfitSeconds", epoch -> epoch.seconds(Track.MISFITS)),
              motion(
                  Track.REPOSITIONS,
                  "repositionSeconds",
                  epoch -> epoch.seconds(Track.REPOSITIONS))));

  private EpochsCsv() {}

  public static void write(Origin origin, Night night, OutputStream out) throws IOException {
    SHEET.write(origin, EpochGrid.of(night), out);
  }

  /** A column that is blank in a night without its track. */
  private static Column<Slice> from(
      Track<?> track, String name, Function<Slice, @Nullable Object> value) {
    return new Column<>(name, epoch -> epoch.has(track) ? value.apply(epoch) : null);
  }

  /** The same, and blank while the sensor is silent too, since silence is not stillness. */
  private static Column<Slice> motion(Track<?> track, String name, Function<Slice, Object> value) {
    return from(track, name, epoch -> epoch.isSilent() ? null : value.apply(epoch));
  }

  private static Column<Slice> band(Band band) {
    return new Column<>(band + "Percent", epoch -> epoch.mean(Track.BANDS, band::percent));
  }

  /** Six digits, since the unit is the sensor's own and may be counts or g. */
  private static @Nullable BigDecimal activity(Slice epoch) {
    Double mean = epoch.exactMean(Track.ACTIVITY, Reading::value);
    return mean == null ? null : BigDecimal.valueOf(mean).round(new MathContext(6));
  }

  private static double seconds(Slice epoch, Predicate<Posture> wanted) {
    return epoch.seconds(
        epoch.spans(Track.POSTURES).stream().filter(span -> wanted.test(span.posture())).toList());
  }

  private static @Nullable Integer cycle(Slice epoch) {
    List<Interval> cycles = epoch.night().timeline().get(Track.CYCLES);
    return epoch.longest(Track.CYCLES, cycle -> cycles.indexOf(cycle) + 1).orElse(null);
  }

  private static @Nullable String stay(Slice epoch) {
    if (epoch.night().mainStay().filter(epoch::overlaps).isPresent()) {
      return "main";
    }
    return epoch.night().stays().stream().anyMatch(epoch::overlaps) ? "nap" : null;
  }
}
