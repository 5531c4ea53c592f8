package org.wispsleep.sensor.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** On a simulated ECG, whose every beat is known. */
final class EcgSensorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"125, 1, 60", "250, -1, 45", "360, 1, 170", "1000, -1, 75"})
  void measuresAnyRateAndPolarity(int rate, int sign, double pulse) throws IOException {
    double[] beats = steady(pulse, 120);
    Timeline timeline = read(wfdb(rate, ecg(rate, 120, beats, sign * 1000, 0.1)));
    assertThat(timeline.get(Track.BEATS).stream().mapToDouble(b -> b.start() / 1000.0).toArray())
        .containsExactly(beats, within(0.01));
    assertThat(timeline.get(Track.HEART_RATE))
        .hasSize(4)
        .allMatch(reading -> Math.abs(reading.value() - pulse) < 0.1);
    assertThat(timeline.get(Track.BREATHING))
        .hasSize(8)
        .allMatch(span -> Math.abs(span.perMinute() - 14) < 0.3);
  }

  @ParameterizedTest
  @CsvSource({"50", "80"})
  void seldomTakesNoiseForBreathing(double pulse) throws IOException {
    Timeline timeline = read(wfdb(125, ecg(125, 1500, steady(pulse, 1500), 1000, 0)));
    assertThat(timeline.get(Track.BREATHING).size()).isLessThan(10);
  }

  @Test
  void takesNoAlternationOfTheBeatsForBreathing() throws IOException {
    int[] samples = ecg(125, 180, steady(60, 180), 1000, 0);
    Arrays.setAll(samples, i -> i / 125 % 2 == 0 ? samples[i] : samples[i] * 4 / 5);
    Timeline timeline = read(wfdb(125, samples));
    assertThat(timeline.get(Track.HEART_RATE)).hasSize(6);
    assertThat(timeline.get(Track.BREATHING)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"flat", "missing", "noise", "flicker"})
  void findsNoBeatsWhileTheLeadIsOff(String kind) throws IOException {
    int[] samples = ecg(250, 150, steady(60, 150), 1000, 0.1);
    var random = new Random(2);
    for (int i = 60 * 250; i < 120 * 250; i++) {
      samples[i] =
          switch (kind) {
            case "flat" -> 5000;
            case "missing" -> Short.MIN_VALUE;
            case "noise" -> (int) (100 * random.nextGaussian());
            default -> random.nextInt(200) == 0 ? 1 : 0;
          };
    }
    Timeline timeline = read(wfdb(250, samples));
    assertThat(timeline.get(Track.BEATS)).hasSizeBetween(89, 91);
    Timeline off = timeline.clip(new Interval(61_000, 119_000));
    assertThat(off.get(Track.BEATS)).isEmpty();
    assertThat(off.get(Track.HEART_RATE)).isEmpty();
    assertThat(off.get(Track.BREATHING)).isEmpty();
  }

  @Test
  void takesNoJumpOfAnElectrodeForABeat() throws IOException {
    int[] samples = ecg(250, 60, steady(60, 60), 1000, 0.1);
    for (int i = 20 * 250; i < 23 * 250; i++) {
      samples[i] -= 2500;
    }
    assertThat(read(wfdb(250, samples)).get(Track.BEATS))
        .hasSize(60)
        .allMatch(beat -> Math.abs(beat.start() % 1000 - 500) < 10);
  }

  @Test
  void leavesEctopicBeatsOutOfTheVariability() throws IOException {
    double[] beats = new double[630];
    double time = 0;
    for (int i = 0; i < beats.length; i++) {
      time += 0.9 + 0.1 * time / 600 + (i % 2 == 0 ? 0.02 : -0.02);
      beats[i] = i % 25 == 12 ? time - 0.3 : time;
    }
    Timeline timeline = read(wfdb(125, ecg(125, 600, beats, 1000, 0)));
    assertThat(timeline.get(Track.RMSSD)).hasSize(4).allMatch(r -> Math.abs(r.value() - 40) < 1);
    // Ten means, 10 ms apart.
    assertThat(timeline.get(Track.SDANN)).hasSize(1).allMatch(r -> Math.abs(r.value() - 30.3) < 1);
  }

  @Test
  void picksTheLeadOfACsvAndScoresNoSleep() throws IOException {
    int[] samples = ecg(125, 60, steady(72, 60), 1000, 0.1);
    var text = new StringBuilder("Time [s], RESP, PLETH, II\n");
    for (int i = 0; i < samples.length; i++) {
      text.append(i / 125.0).append(",0,1,").append(samples[i]).append('\n');
    }
    Path file = Files.writeString(folder.resolve("leads.csv"), text);
    Timeline timeline = Sensors.analyze(Sensors.named("ecg"), Input.of(file)).timeline();
    assertThat(timeline.get(Track.HEART_RATE))
        .hasSize(2)
        .allMatch(r -> Math.round(r.value()) == 72);
    assertThat(timeline.has(Track.SLEEP)).isFalse();
    assertThat(timeline.has(Track.BEATS)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "212, 01f0fe0008",
    "16, 0100feff0080",
    "16+2, 77770100feff0080",
    "61, 0001fffe8000",
    "80, 817e00",
    "160, 0180fe7f0000",
    "24, 010000feffff000080",
    "32, 01000000feffffff00000080"
  })
  void decodesEachFormat(String format, String hex) throws IOException {
    Files.write(folder.resolve("r.dat"), HexFormat.of().parseHex(hex));
    String header = "# note\nr 1 250 3 22:30:00 24/12/2025\nr.dat " + format + "\n";
    Lead lead = Lead.open(Input.of(Files.writeString(folder.resolve("r.hea"), header)));
    List<Double> values = new ArrayList<>();
    lead.samples().accept((time, frame) -> values.add(frame[0]));
    assertThat(values).containsExactly(1.0, -2.0, Double.NaN);
    assertThat(Instant.ofEpochMilli(lead.span().start())).isEqualTo("2025-12-24T22:30:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r.hea | r 1 250 501;r.dat 16 | cut off",
        "r.hea | r 2 250 100;r.dat 16 | cut off",
        "r.hea | r 1 250 100;gone.dat 16 | is missing",
        "r.hea | r 1 250 100;../r.dat 16 | name no folder",
        "r.hea | r 1 250 100;r.dat 311 | format 311",
        "r.hea | r 1 10 100;r.dat 16 | at least 100",
        "r.hea | r/2 1 250 100;a 50;b 50 | segments",
        "r.hea | Dear diary | not a WFDB header",
        "upload | r 1 250 100;r.dat 16 | EDF or CSV",
        "r.csv | time,x,y;0,1,2;0.004,1,2 | named like an ECG lead"
      })
  void refusesWhatItCannotRead(String name, String lines, String message) throws IOException {
    Files.write(folder.resolve("r.dat"), new byte[1000]);
    Path file = Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static Timeline read(Path file) {
    return new EcgSensor().read(Input.of(file).wishing(Input.Wish.BEATS)).timeline();
  }

  private static double[] steady(double pulse, int seconds) {
    return DoubleStream.iterate(0.5, t -> t < seconds - 0.2, t -> t + 60 / pulse).toArray();
  }

  /** R, S and T waves over noise and a wandering baseline, with 14 breaths a minute. */
  private static int[] ecg(int rate, int seconds, double[] beats, double size, double depth) {
    var random = new Random(1);
    double[] signal = new double[rate * seconds];
    Arrays.setAll(signal, i -> 0.01 * random.nextGaussian() + 0.2 * Math.sin(0.9 * i / rate));
    for (double beat : beats) {
      double gain = 1 + depth * Math.sin(2 * Math.PI * beat * 14 / 60);
      int to = Math.min(signal.length, (int) ((beat + 0.4) * rate));
      for (int i = (int) ((beat - 0.1) * rate); i < to; i++) {
        double t = (double) i / rate - beat;
        signal[i] +=
            gain * (bell(t, 0.012) - 0.3 * bell(t - 0.03, 0.01)) + 0.3 * bell(t - 0.2, 0.04);
      }
    }
    return Arrays.stream(signal).mapToInt(value -> (int) Math.round(size * value)).toArray();
  }

  private static double bell(double time, double width) {
    return Math.exp(-time * time / (2 * width * width));
  }

  /** A record whose ECG is its second signal. */
  private Path wfdb(int rate, int[] samples) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(samples).forEach(sample -> bytes.putShort((short) 0).putShort((short) sample));
    Files.write(folder.resolve("r.dat"), bytes.array());
    String signal = "r.dat 16 200 16 0 0 0 0 ";
    return Files.write(
        folder.resolve("r.hea"),
        List.of("r 2 " + rate + " " + samples.length, signal + "RESP", signal + "ECG"));
  }
}
