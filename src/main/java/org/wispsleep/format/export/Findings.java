package org.wispsleep.format.export;

import static org.wispsleep.format.export.Finding.count;
import static org.wispsleep.format.export.Finding.minutes;
import static org.wispsleep.format.export.Finding.own;
import static org.wispsleep.format.export.Finding.perMinute;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.BedFigures;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Rate;
import org.wispsleep.timeline.Reading;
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
          motion(
              Track.MOVEMENTS,
              own("movements", "Movements"),
              stay -> count(stay.spans(Track.MOVEMENTS).size())),
          motion(
              Track.MOVEMENTS,
              own("time-moving", "Time moving"),
              stay -> time(stay, Track.MOVEMENTS)),
          motion(
              Track.RESTLESS,
              own("time-restless", "Time restless"),
              stay -> time(stay, Track.RESTLESS)),
          motion(
              Track.REPOSITIONS,
              own("repositions", "Repositions"),
              stay -> count(stay.spans(Track.REPOSITIONS).size())),
          sleep(
              Finding.loinc("93832-4", "Sleep duration").put("text", "Sleep duration, estimated"),
              sleep -> minutes(sleep.totalSleepSeconds())),
          sleep(
              own("wake-after-onset", "Wake after sleep onset, estimated"),
              sleep -> minutes(sleep.wakeAfterOnsetSeconds())),
          sleep(own("awakenings", "Awakenings, estimated"), sleep -> count(sleep.awakenings())),
          figure(
              own("sleep-cycles", "Sleep cycles, estimated"),
              summary ->
                  Optional.ofNullable(summary.sleep())
                      .map(SleepFigures::cycles)
                      .map(Finding::count)),
          stage(Stage.LIGHT),
          stage(Stage.DEEP),
          stage(Stage.REM),
          rate(own("breathing-rate", "Mean breathing rate"), Summary::breathing),
          rate(own("heart-rate", "Mean heart rate"), Summary::heartRate),
          mean(Track.RMSSD, Reading::value, own("rmssd", "Mean RMSSD of the heartbeat"), "ms"),
          mean(Track.SDANN, Reading::value, own("sdann", "Mean SDANN of the heartbeat"), "ms"),
          mean(Track.MOTION_INDEX, Reading::value, own("motion-index", "Mean motion index"), "%"),
          band(Band.DELTA),
          band(Band.THETA),
          band(Band.ALPHA),
          band(Band.SIGMA),
          band(Band.BETA),
          ofStay(
              own("time-delta-sleep", "Time in deep sleep by delta waves"),
              Slice::knowsDeltaSleep,
              stay -> time(stay, Track.DELTA_SLEEP)),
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
          figure(
              own("snores", "Snores"),
              summary -> Optional.ofNullable(summary.snoring()).map(all -> count(all.snores()))),
          figure(
              own("snore-rate", "Mean snore rate"),
              summary ->
                  Optional.ofNullable(summary.snoring()).map(all -> perMinute(all.perMinute()))),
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

  /** What the summary says of the main stay, if it says anything. */
  private static Source figure(ObjectNode code, Function<Summary, Optional<ObjectNode>> value) {
    return (night, summary) -> overMainStay(night, code, stay -> value.apply(summary));
  }

  private static Source bed(ObjectNode code, Function<BedFigures, ObjectNode> value) {
    return figure(code, summary -> Optional.ofNullable(summary.bed()).map(value));
  }

  private static Source sleep(ObjectNode code, Function<SleepFigures, ObjectNode> value) {
    return figure(code, summary -> Optional.ofNullable(summary.sleep()).map(value));
  }

  private static Source stage(Stage stage) {
    return figure(
        own("time-stage-" + stage, "Time in stage, estimated: " + stage),
        summary ->
            Optional.ofNullable(summary.sleep())
                .map(SleepFigures::stageSeconds)
                .map(seconds -> minutes(seconds.getOrDefault(stage, 0L))));
  }

  private static Source rate(ObjectNode code, Function<Summary, @Nullable Rate> value) {
    return figure(
        code, summary -> Optional.of(summary).map(value).map(rate -> perMinute(rate.perMinute())));
  }

  /** Unlike the bed's figures, these need no postures. */
  private static Source motion(Track<?> track, ObjectNode code, Function<Slice, ObjectNode> value) {
    return ofStay(code, stay -> stay.has(track) && !stay.isSilent(), value);
  }

  private static Source ofStay(
      ObjectNode code, Predicate<Slice> known, Function<Slice, ObjectNode> value) {
    return (night, summary) ->
        overMainStay(night, code, stay -> Optional.of(stay).filter(known).map(value));
  }

  private static ObjectNode time(Slice stay, Track<?> track) {
    return minutes(Math.round(stay.seconds(track)));
  }

  private static Source band(Band band) {
    return mean(
        Track.BANDS,
        band::percent,
        own(band + "-share", "Mean share of the EEG with " + band + " waves"),
        "%");
  }

  private static <T extends Span> Source mean(
      Track<T> track, ToDoubleFunction<T> value, ObjectNode code, String unit) {
    return (night, summary) ->
        overMainStay(
            night,
            code,
            stay ->
                Optional.ofNullable(stay.mean(track, value))
                    .map(mean -> Finding.quantity(mean, unit, unit)));
  }

  private static Stream<Finding> overMainStay(
      Night night, ObjectNode code, Function<Slice, Optional<ObjectNode>> value) {
    return night.mainStay().stream()
        .map(stay -> new Slice(night, stay.start(), stay.end()))
        .flatMap(stay -> value.apply(stay).stream().map(found -> new Finding(code, stay, found)));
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
