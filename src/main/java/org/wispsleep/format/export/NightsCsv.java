package org.wispsleep.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.export.Sheet.Column;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.BedFigures;
import org.wispsleep.timeline.Flag;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Rate;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.Snoring;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.Summary;

/** Summaries as CSV, with a row for each night. */
public final class NightsCsv {
  private static final Sheet<Row> SHEET =
      new Sheet<>(
          List.of(
              new Column<>("date", Row::date),
              new Column<>("zone", Row::zone),
              time("bedEntry", BedFigures::bedEntry),
              time("bedExit", BedFigures::bedExit),
              bed("gotUp", BedFigures::gotUp),
              bed("timeInBedSeconds", BedFigures::timeInBedSeconds),
              bed("outOfBedSeconds", BedFigures::outOfBedSeconds),
              bed("noDataSeconds", BedFigures::noDataSeconds),
              bed("coverage", BedFigures::coverage),
              bed("bedExits", BedFigures::bedExits),
              seconds(Posture.SUPINE),
              seconds(Posture.PRONE),
              seconds(Posture.LEFT),
              seconds(Posture.RIGHT),
              seconds(Posture.SITTING),
              seconds(Posture.LYING),
              bed("turns", BedFigures::turns),
              bed("longestPosture", BedFigures::longestPosture),
              bed("longestPostureSeconds", BedFigures::longestPostureSeconds),
              bed("movements", BedFigures::movements),
              bed("movingSeconds", BedFigures::movingSeconds),
              bed("restlessSeconds", BedFigures::restlessSeconds),
              sleep("estimatedSleepSeconds", SleepFigures::totalSleepSeconds),
              sleep("estimatedSleepPeriodSeconds", SleepFigures::sleepPeriodSeconds),
              sleep("estimatedLatencySeconds", SleepFigures::onsetLatencySeconds),
              sleep("estimatedWakeAfterOnsetSeconds", SleepFigures::wakeAfterOnsetSeconds),
              sleep("estimatedFinalWakeSeconds", SleepFigures::finalWakeSeconds),
              sleep("estimatedEfficiency", SleepFigures::efficiency),
              sleep("estimatedAwakenings", SleepFigures::awakenings),
              sleep("estimatedCycles", SleepFigures::cycles),
              sleep("estimatedSupineShare", SleepFigures::supineShare),
              stage("estimatedLightSeconds", Stage.LIGHT),
              stage("estimatedDeepSeconds", Stage.DEEP),
              stage("estimatedRemSeconds", Stage.REM),
              rate("breathsPerMinute", Summary::breathing),
              rate("beatsPerMinute", Summary::heartRate),
              new Column<>("snores", row -> snoring(row).map(Snoring::snores)),
              new Column<>("snoresPerMinute", row -> snoring(row).map(Snoring::perMinute)),
              new Column<>(
                  "supineSnoresPerMinute",
                  row ->
                      snoring(row)
                          .map(Snoring::byPosture)
                          .map(parts -> parts.get(Posture.SUPINE))
                          .map(Snoring.Part::perMinute)),
              new Column<>("naps", row -> row.summary().naps().size()),
              new Column<>("napSeconds", row -> Span.seconds(row.summary().naps())),
              new Column<>(
                  "flags",
                  row ->
                      row.summary().flags().stream()
                          .map(Flag::code)
                          .collect(Collectors.joining(" ")))));

  private NightsCsv() {}

  /** One night. */
  public record Row(LocalDate date, ZoneId zone, Summary summary) {}

  public static void write(Origin origin, List<Row> nights, OutputStream out) throws IOException {
    SHEET.write(origin, nights, out);
  }

  /** A column that is blank for a night with no stay in bed. */
  private static Column<Row> bed(String name, Function<BedFigures, @Nullable Object> value) {
    return new Column<>(name, row -> figures(row).map(value));
  }

  private static Column<Row> sleep(String name, Function<SleepFigures, @Nullable Object> value) {
    return new Column<>(name, row -> Optional.ofNullable(row.summary().sleep()).map(value));
  }

  private static Column<Row> rate(String name, Function<Summary, @Nullable Rate> rate) {
    return new Column<>(name, row -> Optional.of(row.summary()).map(rate).map(Rate::perMinute));
  }

  private static Column<Row> stage(String name, Stage stage) {
    return new Column<>(
        name,
        row ->
            Optional.ofNullable(row.summary().sleep())
                .map(SleepFigures::stageSeconds)
                .map(seconds -> seconds.getOrDefault(stage, 0L)));
  }

  private static Optional<Snoring> snoring(Row row) {
    return Optional.ofNullable(row.summary().snoring());
  }

  private static Column<Row> time(String name, Function<BedFigures, Long> time) {
    return new Column<>(
        name, row -> figures(row).map(time).map(millis -> Times.format(millis, row.zone())));
  }

  private static Column<Row> seconds(Posture posture) {
    return bed(posture + "Seconds", bed -> bed.postureSeconds().getOrDefault(posture, 0L));
  }

  private static Optional<BedFigures> figures(Row row) {
    return Optional.ofNullable(row.summary().bed());
  }
}
