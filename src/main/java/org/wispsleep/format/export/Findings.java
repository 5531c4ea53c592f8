package org.wispsleep.format.export;

import static org.wispsleep.format.export.Finding.count;
import static org.wispsleep.format.export.Finding.minutes;
import static org.wispsleep.format.export.Finding.own;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.BedFigures;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Rate;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Track;

/** What a night's FHIR Bundle reports. */
final class Findings {
  private static final List<Source> SOURCES =
      List.of(
          bed(own("time-in-bed", "Time in bed"), bed -> minutes(bed.timeInBedSeconds())),
          bed(
              own("time-out-of-bed", "Time out of bed during the stay"),
              bed -> minutes(bed.outOfBedSeconds())),
          bed(
              own("coverage", "Share of the stay with a known posture"),
              bed -> Finding.quantity(100 * bed.coverage(), "%", "%")),
          bed(own("bed-exits", "Bed exits with a return"), bed -> count(bed.bedExits())),
          bed(own("turns", "Turns in bed"), bed -> count(bed.turns())),
          bed(
              own("longest-posture", "Longest time in one posture"),
              bed -> minutes(bed.longestPostureSeconds())),
          bed(own("movements", "Movements"), bed -> count(bed.movements())),
          bed(own("time-moving", "Time moving"), bed -> minutes(bed.movingSeconds())),
          bed(own("time-restless", "Time restless"), bed -> minutes(bed.restlessSeconds())),
          sleep(
              Finding.loinc("93832-4", "Sleep duration").put("text", "Sleep duration, estimated"),
              sleep -> minutes(sleep.totalSleepSeconds())),
          sleep(
              own("wake-after-onset", "Wake after sleep onset, estimated"),
              sleep -> minutes(sleep.wakeAfterOnsetSeconds())),
          sleep(own("awakenings", "Awakenings, estimated"), sleep -> count(sleep.awakenings())),
          rate(own("breathing-rate", "Mean breathing rate"), Summary::breathing),
          rate(own("heart-rate", "Mean heart rate"), Summary::heartRate),
          each(
              own("sleep-stage", "Sleep stage, estimated"),
              (night, summary) ->
                  night.timeline().get(Track.STAGES).stream()
                      .filter(span -> span.stage() != Stage.UNKNOWN),
              span ->
                  Finding.coded(
                      Finding.concept(
                          "urn:wispsleep:stage",
                          span.stage().toString(),
                          span.stage().toString()))),
          Findings::snoring,
          Findings::timeInEachPosture,
          each(
              own("bed-exit", "Bed exit"),
              (night, summary) -> figures(summary).flatMap(bed -> bed.exits().stream()),
              exit -> minutes(exit.seconds())),
          each(
              own("nap", "Stay in bed beside the main one"),
              (night, summary) -> summary.naps().stream(),
              nap -> minutes(nap.millis() / 1000)),
          each(
              Finding.loinc("8361-8", "Body position with respect to gravity"),
              (night, summary) ->
                  night.timeline().postures().stream().filter(span -> span.posture().inBed()),
              span -> Finding.coded(position(span.posture()))));

  private static final Map<Posture, String> SNOMED =
      Map.of(
          Posture.SUPINE, "40199007",
          Posture.PRONE, "1240000",
          Posture.LEFT, "102536004",
          Posture.RIGHT, "102535000",
          Posture.SITTING, "33586001",
          Posture.LYING, "102538003");

  private Findings() {}

  /** Gives none for a night that lacks what it reports on. */
  private interface Source {
    Stream<Finding> of(Night night, Summary summary);
  }

  static List<Finding> of(Night night, Summary summary) {
    return SOURCES.stream().flatMap(source -> source.of(night, summary)).toList();
  }

  /** A figure of the main stay. */
  private static Source bed(ObjectNode code, Function<BedFigures, ObjectNode> value) {
    return (night, summary) ->
        figures(summary).map(bed -> new Finding(code, stay(bed), value.apply(bed)));
  }

  /** A figure of the main stay's sleep. */
  private static Source sleep(ObjectNode code, Function<SleepFigures, ObjectNode> value) {
    return (night, summary) ->
        Stream.ofNullable(summary.sleep())
            .flatMap(
                sleep ->
                    night.mainStay().stream()
                        .map(stay -> new Finding(code, stay, value.apply(sleep))));
  }

  /** A mean rate over the main stay. */
  private static Source rate(ObjectNode code, Function<Summary, @Nullable Rate> value) {
    return (night, summary) ->
        Stream.ofNullable(value.apply(summary))
            .flatMap(
                rate ->
                    night.mainStay().stream()
                        .map(
                            stay ->
                                new Finding(
                                    code,
                                    stay,
                                    Finding.quantity(rate.perMinute(), "a minute", "/min"))));
  }

  private static Stream<Finding> snoring(Night night, Summary summary) {
    return Stream.ofNullable(summary.snoring())
        .flatMap(
            snoring ->
                night.mainStay().stream()
                    .map(
                        stay ->
                            new Finding(own("snores", "Snores"), stay, count(snoring.snores()))));
  }

  /** A finding for each of some spans. */
  private static <T extends Span> Source each(
      ObjectNode code, BiFunction<Night, Summary, Stream<T>> spans, Function<T, ObjectNode> value) {
    return (night, summary) ->
        spans.apply(night, summary).map(span -> new Finding(code, span, value.apply(span)));
  }

  private static Stream<Finding> timeInEachPosture(Night night, Summary summary) {
    return figures(summary)
        .flatMap(
            bed ->
                bed.postureSeconds().entrySet().stream()
                    .map(
                        time ->
                            new Finding(
                                own("time-" + time.getKey(), "Time in posture: " + time.getKey()),
                                stay(bed),
                                minutes(time.getValue()))));
  }

  private static ObjectNode position(Posture posture) {
    ObjectNode concept =
        Finding.concept("urn:wispsleep:posture", posture.toString(), posture.toString());
    if (SNOMED.containsKey(posture)) {
      concept
          .withArrayProperty("coding")
          .addObject()
          .put("system", "http://snomed.info/sct")
          .put("code", SNOMED.get(posture));
    }
    return concept;
  }

  private static Stream<BedFigures> figures(Summary summary) {
    return Stream.ofNullable(summary.bed());
  }

  private static Interval stay(BedFigures bed) {
    return new Interval(bed.bedEntry(), bed.bedExit());
  }
}
