package org.wispsleep.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.format.channels.Hypnogram;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.timeline.Timeline;

/** Simulated files that have only a start and a length, and hypnograms with a wrong time. */
class WrongStartsTest {
  private static final long START = Instant.parse("2026-03-01T22:00:00Z").toEpochMilli();
  private static final int SECONDS = 10;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"audio", "ecg", "wifi-csi", "video"})
  void aRecordingMustLieInThePastAndNotLastTooLong(String sensor) throws IOException {
    Input input = input(write(sensor));

    assertThat(analyze(sensor, input.withLatest(START + 11_000)).start()).isEqualTo(START);
    assertThatThrownBy(() -> analyze(sensor, input.withLatest(START - 1)))
        .hasMessageContaining("starts at 2026-03-01T22:00:00Z, which lies in the future");
    assertThatThrownBy(() -> analyze(sensor, input.withLatest(START + 5_000)))
        .hasMessageContaining("its end lies in the future");
    assertThatThrownBy(() -> analyze(sensor, input.withLongest(Duration.ofSeconds(5))))
        .hasMessageContainingAll("lasts more than 5 seconds", "split it");
  }

  @ParameterizedTest
  @ValueSource(longs = {-30, 30, 13_000})
  void aStrayRowOfAHypnogramIsRefusedWithItsLine(long days) throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,stage"));
    for (int row = 0; row < 100; row++) {
      Instant time = Instant.ofEpochMilli(START + 30_000L * row);
      lines.add(time.plus(Duration.ofDays(row == 40 ? days : 0)) + ",N2");
    }
    Input input = input(Files.write(folder.resolve("stages.csv"), lines));

    assertThatThrownBy(() -> Hypnogram.read(Channels.source(input)))
        .hasMessageContaining("line 42:");
  }

  private static Timeline analyze(String sensor, Input input) {
    return Sensors.analyze(Sensors.named(sensor), input).timeline();
  }

  private static Input input(Path file) {
    return new Input(
        file, file.toString(), START, null, Map.of(), List.of(), Set.of(), share -> {});
  }

  private Path write(String sensor) throws IOException {
    return switch (sensor) {
      case "audio" -> wav();
      case "ecg" -> wfdb();
      case "wifi-csi" -> csiLog();
      default -> frames();
    };
  }

  private Path wav() throws IOException {
    Path file = folder.resolve("night.wav");
    int samples = 8_000 * SECONDS;
    var format = new AudioFormat(8_000, 16, 1, true, false);
    try (var sound =
        new AudioInputStream(new ByteArrayInputStream(noise(2 * samples)), format, samples)) {
      AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    }
    return file;
  }

  private Path wfdb() throws IOException {
    Files.write(folder.resolve("night.dat"), noise(2 * 250 * SECONDS));
    return Files.writeString(
        folder.resolve("night.hea"),
        "night 1 250 " + 250 * SECONDS + "\nnight.dat 16 200 16 0 0 0 0 ECG\n");
  }

  /** Twenty packets a second, of one stream at three antennas. */
  private Path csiLog() throws IOException {
    byte[] matrix = noise(192);
    ByteBuffer log = ByteBuffer.allocate(20 * SECONDS * (23 + matrix.length));
    for (int packet = 0; log.hasRemaining(); packet++) {
      log.order(ByteOrder.BIG_ENDIAN).putShort((short) (21 + matrix.length)).put((byte) 0xBB);
      log.order(ByteOrder.LITTLE_ENDIAN).putInt(50_000 * packet).putInt(packet);
      log.put(new byte[] {3, 1, 40, 40, 40, -90, 30, 0b10_01_00});
      log.putShort((short) matrix.length).putShort((short) 0x101).put(matrix);
    }
    return Files.write(folder.resolve("night.dat"), log.array());
  }

  private Path frames() throws IOException {
    for (int frame = 0; frame < SECONDS; frame++) {
      Files.writeString(
          folder.resolve("f" + frame + ".pgm"), "P5 32 32 255\n" + "a".repeat(32 * 32), US_ASCII);
    }
    return folder;
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
