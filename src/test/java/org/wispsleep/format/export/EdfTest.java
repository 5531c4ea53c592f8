package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Reads the files back with EDFlib. */
class EdfTest {
  private static final long START = Samples.START;

  @TempDir static Path folder;

  @BeforeAll
  static void buildReader() throws Exception {
    if (!Files.exists(Path.of("/usr/include/edflib.h"))) {
      Needs.missing("EDFlib (libedf-dev)");
    }
    run(
        Needs.program("gcc"),
        Path.of(EdfTest.class.getResource("edf-to-json.c").toURI()),
        "-o",
        folder.resolve("reader"),
        "-ledf");
  }

  @Test
  void tracksBecomeAnnotationsAndSignalsEvenWithoutReads() throws Exception {
    JsonNode edf = readBack(Samples.REAL, Samples.night(START), List.of());

    assertThat(edf.get("start").asText()).isEqualTo("2026-03-29 01:58:00");
    assertThat(edf.get("more").asText().strip()).isEqualTo("UTC+01:00");
    assertThat(edf.get("seconds").asInt()).isEqualTo(240);
    assertThat(annotations(edf))
        .containsExactlyInAnyOrder(
            "0+ start:2026-03-29T01:58:00+01:00",
            "0+ user:u1",
            "0+40 position:supine",
            "28.5+12.5 movement",
            "40+50 position:left",
            "90+30 out of bed",
            "120+ clock change:2026-03-29T03:00:00+02:00",
            "120+30 position:upright",
            "150+30 position:unknown",
            "180+50 position:prone",
            "230+10 out of bed");
    assertThat(edf.get("signals").fieldNames())
        .toIterable()
        .containsExactly("Position", "Movement");
    assertThat(samples(edf, "Position", 39, 40, 90, 120, 150, 180))
        .containsExactly(1, 2, 0, 5, -1, 3);
    assertThat(samples(edf, "Movement", 27, 29, 40, 41, 150)).containsExactly(0, 0.75, 0.75, 0, -1);
  }

  @Test
  void everySignalHasItsTracksValue() throws Exception {
    JsonNode edf = readBack(Samples.REAL, Samples.full(), List.of());

    assertThat(
            edf.get("signals")
                .propertyStream()
                .map(
                    signal ->
                        signal.getKey()
                            + " "
                            + signal.getValue().get(5).asDouble()
                            + " "
                            + signal.getValue().get(200).asDouble()))
        .containsExactly(
            "Position 1.0 3.0",
            "Movement 0.0 0.0",
            "Breathing rate 14.5 -1.0",
            "Heart rate 50.0 -1.0",
            "RMSSD 30.0 -1.0",
            "SDANN 20.0 -1.0",
            "Motion index 4.0 -1.0",
            "Delta share 50.0 -1.0",
            "Theta share 40.0 -1.0",
            "Alpha share 30.0 -1.0",
            "Sigma share 20.0 -1.0",
            "Beta share 10.0 -1.0",
            "Snore rate 1.0 -1.0",
            "Snore level -31.5 -200.0",
            "Activity 0.002 -1.0");
    assertThat(annotations(edf))
        .contains(
            "5+1 snore",
            "15+45 delta sleep",
            "0+60 estimated:phase quiet",
            "10+5 estimated:transition",
            "0+60 estimated:stage deep");
  }

  @ParameterizedTest
  @ValueSource(doubles = {5.5, 123.45, 54_321, 654_300, 43_210_000})
  void activityKeepsItsValueInAnyUnit(double peak) throws Exception {
    Night night = Samples.bare();
    List<Reading> activity =
        List.of(
            new Reading(START, START + 1_000, 0), new Reading(START + 1_000, START + 2_000, peak));

    JsonNode edf =
        readBack(
            Samples.REAL,
            Samples.with(night, night.timeline().with(Track.ACTIVITY, activity)),
            List.of());

    assertThat(samples(edf, "Activity", 0, 1)).containsExactly(0, peak);
    assertThat(samples(edf, "Activity", 2)[0]).isNegative();
  }

  @Test
  void readsAreAveragedHeldAndMarkedWhereTheyStop() throws Exception {
    JsonNode edf =
        readBack(
            Samples.REAL,
            Samples.night(START),
            List.of(
                Read.of(START + 28_010, Epc.wisp41(101, 500, 0, 1023, 1)),
                Read.of(START + 28_090, Epc.wisp41(101, 503, 0, 1023, 2)),
                Read.of(START + 60_000, Epc.of(0x12, -2048, 7, 2047, 1, 0x11, 65_535)),
                Read.of(START + 239_999, Epc.wisp41(101, 400, 1, 2, 3))));

    assertThat(edf.at("/signals/Accel 101 X")).hasSize(2400);
    assertThat(samples(edf, "Accel 101 X", 279, 280, 329, 330, 2398, 2399))
        .containsExactly(-4096, 501.5, 501.5, -4096, -4096, 400);
    assertThat(samples(edf, "Accel 101 Y", 280, 2399)).containsExactly(0, 1);
    assertThat(samples(edf, "Accel 101 Z", 280, 2399)).containsExactly(1023, 2);
    assertThat(samples(edf, "Accel 65535 X", 599, 600)).containsExactly(-4096, -2048);
    assertThat(annotations(edf))
        .filteredOn(text -> text.contains("no reads"))
        .containsExactlyInAnyOrder(
            "0+28 no reads:101",
            "33+206.9 no reads:101",
            "0+60 no reads:65535",
            "65+175 no reads:65535");
  }

  @Test
  void whatTheHeaderCannotHoldIsAnnotated() throws Exception {
    JsonNode edf =
        readBack(new Origin("zoë-李", "development build", true), Samples.night(7_000), List.of());

    assertThat(edf.get("start").asText()).isEqualTo("1985-01-01 01:00:00");
    assertThat(edf.get("patient").asText()).isEqualTo("zoe- ");
    assertThat(edf.get("more").asText()).contains("simulated");
    assertThat(annotations(edf))
        .contains(
            "0+ start:1970-01-01T01:00:00+01:00",
            "0+ user:zoë-李",
            "0+ simulated",
            "7+40 position:supine");
  }

  @Test
  void aNightWithoutTracksIsStillValid() throws Exception {
    JsonNode edf = readBack(new Origin("u".repeat(64), "1.0", true), Samples.bare(), List.of());

    assertThat(edf.get("seconds").asInt()).isEqualTo(60);
    assertThat(edf.get("signals")).isEmpty();
  }

  private static JsonNode readBack(Origin origin, Night night, List<Read> reads) throws Exception {
    Path file = folder.resolve("night.edf");
    try (OutputStream out = Files.newOutputStream(file)) {
      NightEdf.write(origin, night, (span, action) -> reads.forEach(action), out);
    }
    return Api.parse(run(folder.resolve("reader"), file));
  }

  private static List<String> annotations(JsonNode edf) {
    return edf.get("annotations").valueStream().map(JsonNode::asText).toList();
  }

  private static double[] samples(JsonNode edf, String signal, int... indices) {
    return Arrays.stream(indices)
        .mapToDouble(i -> edf.get("signals").get(signal).get(i).asDouble() + 0.0)
        .toArray();
  }

  private static String run(Object... command) throws Exception {
    Process process =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
