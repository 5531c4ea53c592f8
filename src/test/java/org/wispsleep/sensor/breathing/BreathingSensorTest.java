package org.wispsleep.sensor.breathing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.breathing.SimulatedChest;
import org.wispsleep.cli.Run;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class BreathingSensorTest {
  private static final Interval JOLT = new Interval(130_000, 140_000);

  @TempDir Path folder;

  @Test
  void aBeltGivesItsRateAndFeaturesButNoneInAMovement() throws IOException {
    Measured measured = new BreathingSensor().read(Input.of(belt()).wishing(Input.Wish.LABELS));

    List<Breathing> rates = measured.timeline().get(Track.BREATHING);
    assertThat(rates).allMatch(span -> Math.abs(span.perMinute() - 15) < 0.2);
    assertThat(rates).noneMatch(JOLT::overlaps);
    assertThat(Span.seconds(rates)).isBetween(280L, 290L);
    assertThat(measured.scoring()).isNotEmpty();
    Epochs epochs = measured.epochs();
    assertThat(epochs).isNotNull();
    assertThat(epochs.names()).hasSize(15);
    assertThat(epochs.get(Epochs.ACTIVITY)[3]).isZero();
    assertThat(epochs.get(Epochs.ACTIVITY)[4]).isPositive();
  }

  @Test
  void aBeltDoesNotClaimSleepAndItsChannelCanBeChosen() throws IOException {
    JsonNode timeline =
        Run.of("analyze", "--sensor", "breathing", "--set", "channels=pump", belt()).json();

    assertThat(timeline.has("sleep")).isFalse();
    assertThat(timeline.at("/breathing/0/perMinute").asDouble()).isBetween(23.8, 24.2);
  }

  @Test
  void tooSlowARecordingIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("slow.csv"), "time,resp\n0,12\n30,13\n60,12\n");

    assertThat(Run.of("analyze", "--sensor", "breathing", file).error(1)).contains("too few");
  }

  @Test
  void anyTagsReadsGiveBreathingUnasked() throws IOException {
    Path file = reads(Epc.parse("e28011606000020000000001"));

    for (String sensor : List.of("wisp", "breathing")) {
      JsonNode timeline = Run.of("analyze", "--sensor", sensor, file).json();
      assertThat(timeline.at("/breathing/0/perMinute").asDouble()).isBetween(13.5, 14.5);
      assertThat(timeline.has("movements") || timeline.has("sleep")).isFalse();
    }
  }

  @Test
  void aWispBedGivesBreathingOnlyWhenAsked() throws IOException {
    Path file = reads(Epc.wisp41(1, 500, 500, 500, 0));

    assertThat(Run.of("analyze", file).json().has("breathing")).isFalse();
    JsonNode timeline = Run.of("analyze", "--set", "breathing=true", file).json();
    assertThat(timeline.at("/breathing/0/perMinute").asDouble()).isBetween(13.5, 14.5);
    assertThat(Run.of("analyze", "--set", "breathing=maybe", file).err()).contains("true or false");
  }

  @Test
  void readsWithNoRadioSignalAreRefused() throws IOException {
    Path file =
        Files.writeString(folder.resolve("r.csv"), "time,epc\n0,e28011606000020000000001\n");

    assertThat(Run.of("analyze", "--sensor", "breathing", file).error(1)).contains("phase or rssi");
    assertThat(Run.of("analyze", file).error(1)).contains("no acceleration");
  }

  /** Five simulated minutes at 15 breaths a minute, beside channels that are no breathing. */
  private Path belt() throws IOException {
    StringBuilder csv = new StringBuilder("time,pump,Resp rate,Resp,stage\n");
    for (long millis = 0; millis < 300_000; millis += 40) {
      double turns = 2 * Math.PI * millis / 60_000;
      double belt = JOLT.contains(millis) ? 6 * Math.sin(37 * turns) : Math.sin(15 * turns);
      csv.append(millis / 1000.0).append(',').append((float) (90 * Math.sin(24 * turns)));
      csv.append(",15,").append((float) belt).append(",N2\n");
    }
    return Files.writeString(folder.resolve("belt.csv"), csv);
  }

  private Path reads(Epc epc) throws IOException {
    StringWriter text = new StringWriter();
    ReadsCsv csv = new ReadsCsv(text, ZoneOffset.UTC, false);
    LongStream.range(0, 1500)
        .mapToObj(i -> Read.of(47 * i, epc))
        .map(new SimulatedChest(14))
        .forEach(read -> csv.write(read, null));
    return Files.writeString(folder.resolve("reads.csv"), text.toString());
  }
}
