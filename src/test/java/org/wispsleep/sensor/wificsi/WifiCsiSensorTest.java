package org.wispsleep.sensor.wificsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.cli.Run;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class WifiCsiSensorTest {
  private static final List<String> ANALYZE = List.of("analyze", "--sensor", "wifi-csi");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"3, 200", "3, 4", "2, 33", "1, 50"})
  void anyAntennasAndPacketRateGiveTheRate(int antennas, int rate) throws IOException {
    Timeline found =
        read(new SimulatedLink(antennas, 1).record(70, rate, t -> 13, t -> 0)).timeline();

    assertThat(found.millis()).isCloseTo(70_000, within(50L));
    assertThat(found.has(Track.MOVEMENTS)).isEqualTo(rate >= 10);
    assertThat(found.movements()).isEmpty();
    assertThat(Span.seconds(found.get(Track.BREATHING))).isEqualTo(70);
    assertThat(found.get(Track.BREATHING)).allMatch(span -> Math.abs(span.perMinute() - 13) < 0.2);
  }

  @Test
  void strongOrLongMovementsAreMajorAndNoneHasARate() throws IOException {
    DoubleUnaryOperator moving =
        t -> t > 30 && t < 34 ? 0.6 : (t > 70 && t < 72) || (t > 110 && t < 128) ? 0.15 : 0;
    Timeline found = read(new SimulatedLink(3, 2).record(160, 50, t -> 16, moving)).timeline();

    assertThat(found.movements())
        .extracting(Movement::kind)
        .containsExactly(Movement.Kind.MAJOR, Movement.Kind.LIMB, Movement.Kind.MAJOR);
    assertThat(found.movements().get(0).start()).isCloseTo(30_000, within(1000L));
    assertThat(found.movements().get(0).end()).isCloseTo(34_000, within(1000L));
    assertThat(found.get(Track.BREATHING))
        .noneMatch(span -> found.movements().stream().anyMatch(span::overlaps));
    assertThat(Span.seconds(found.get(Track.BREATHING))).isGreaterThan(125);
  }

  @Test
  void anEmptyRoomHasNoBreathingAndNothingToScoreSleepFrom() throws IOException {
    Measured found = read(new SimulatedLink(3, 3).record(120, 20, t -> 0, t -> 0));

    assertThat(found.timeline().get(Track.BREATHING)).isEmpty();
    assertThat(found.timeline().movements()).isEmpty();
    assertThat(found.epochs().get(Epochs.ACTIVITY)).containsOnly(Double.NaN);
  }

  @Test
  void theCarrierDecidesWhichShiftsAreABodysSpeeds() {
    double[] tone = new double[100];
    for (int i = 0; i < 50; i++) {
      tone[2 * i] = Math.cos(2 * Math.PI * 14 * i / 50);
      tone[2 * i + 1] = Math.sin(2 * Math.PI * 14 * i / 50);
    }
    var random = new Random(1);
    Arrays.setAll(tone, i -> tone[i] + 0.01 * random.nextGaussian());

    assertThat(new DopplerMusic(50, 5.32e9).power(List.of(tone))).isBetween(0.7, 1.01);
    assertThat(new DopplerMusic(50, 2.44e9).power(List.of(tone))).isLessThan(0.2);
  }

  @Test
  void aStoppedClockNeedsTheRateOption() throws IOException {
    byte[] bytes = new SimulatedLink(3, 4).record(40, 20, t -> 12, t -> 0);
    for (int at = 3; at < bytes.length; at += 215) {
      Arrays.fill(bytes, at, at + 4, (byte) 0);
    }
    Path file = Files.write(folder.resolve("stopped.dat"), bytes);

    assertThat(Run.of(ANALYZE, file).err()).contains("option rate");
    assertThat(Run.of(ANALYZE, "--set", "rate=20", file).json().findValue("perMinute").asDouble())
        .isCloseTo(12, within(0.2));
    assertThat(Run.of(ANALYZE, "--set", "carrier=5320", file).err()).contains("from 2.0 to 7.2");
    assertThat(Run.of(ANALYZE, "--set", "major=0.01", file).err()).contains("below limb");
  }

  private Measured read(byte[] bytes) throws IOException {
    return new WifiCsiSensor().read(Input.of(Files.write(folder.resolve("a.dat"), bytes)));
  }
}
