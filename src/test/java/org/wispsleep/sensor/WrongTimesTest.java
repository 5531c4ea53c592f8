package org.wispsleep.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.testing.Needs;

/** Simulated tables in which some rows have a wrong time. */
class WrongTimesTest {
  private static final long START = Instant.parse("2026-03-01T22:00:00Z").toEpochMilli();
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final int ROWS = 300;
  private static final Kind READS =
      new Kind("breathing", "epc,rssi", "0b01f401fe02580000410065,-50", 500);

  @TempDir Path folder;

  record Kind(String sensor, String columns, String cells, long step) {}

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind("pressure", "r1c1,r1c2", "1,2", 1000),
        new Kind("capacitive", "a,b", "1,2", 100),
        new Kind("accelerometer", "x,y,z", "1,2,3", 100),
        new Kind("breathing", "chest", "1", 100),
        READS,
        new Kind("eeg", "Fz", "1", 10),
        new Kind("ecg", "ecg", "1", 4),
        new Kind("epochs", "activity", "1", 30_000));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aStrayRowIsRefusedWithItsLine(Kind kind) throws IOException {
    for (long days : new long[] {-20_000, -400, -30, -1, 1, 30, 400, 13_000}) {
      for (int row : new int[] {0, ROWS / 2, ROWS - 1}) {
        assertThatThrownBy(() -> analyze(kind, write(kind, Map.of(row, days * DAY))))
            .as("row %s, %s days", row, days)
            .isInstanceOf(UserException.class)
            .hasMessageContaining("line " + (row + 2) + ":");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theFirstOfSeveralStraysIsNamed(Kind kind) throws IOException {
    Input input = write(kind, Map.of(7, 9 * DAY, 8, 9 * DAY, 50, -3 * DAY, 299, 400 * DAY));

    assertThatThrownBy(() -> analyze(kind, input))
        .hasMessageContainingAll("line 9:", "9 days after", "3 more like it");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aTimeInTheFutureIsRefusedWithItsLine(Kind kind) throws IOException {
    Input input = write(kind, Map.of(0, 8 * DAY)).withLatest(START + 7 * DAY);

    assertThatThrownBy(() -> analyze(kind, input))
        .hasMessageContainingAll("line 2:", "2026-03-09T22:00:00Z", "lies in the future");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aRecordingThatIsTooLongIsRefusedWithItsFirstAndLastLines(Kind kind) throws IOException {
    Input input = write(kind, Map.of()).withLongest(Duration.ofSeconds(1));

    assertThatThrownBy(() -> analyze(kind, input))
        .hasMessageContainingAll("(line 2)", "(line 301)", "split it");
  }

  @Test
  void readsOfABedMayHaveAnyGapButNoTimeInTheFuture() throws IOException {
    Path file = write(READS, Map.of(5, 13_000 * DAY)).file();

    try (Recording recording = Recording.read(file, Recording.Options.DEFAULT)) {
      assertThat(recording.size()).isEqualTo(ROWS);
    }
    assertThatThrownBy(
            () -> Recording.read(file, Recording.Options.DEFAULT.withLatest(START + 7 * DAY)))
        .hasMessageContainingAll("line 7:", "2061-10-03T22:00:02.500Z", "lies in the future");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aTimeOfZeroIsRefusedWithItsLine(Kind kind) throws IOException {
    for (int line : new int[] {2, 100, ROWS + 1}) {
      Input input = write(kind, Map.of());
      List<String> lines = new ArrayList<>(Files.readAllLines(input.file()));
      lines.set(line - 1, "0," + kind.cells());
      Files.write(input.file(), lines);

      assertThatThrownBy(() -> analyze(kind, input))
          .isInstanceOf(UserException.class)
          .hasMessageContaining("line " + line);
    }
  }

  @Test
  void aClockThatStoodStillIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("stuck.csv"),
            "time,epc,rssi\n" + ("1772402400," + READS.cells() + "\n").repeat(200_001));

    assertThatThrownBy(() -> Recording.read(file, Recording.Options.DEFAULT))
        .hasMessageContainingAll("line 200002:", "stood still");
  }

  @Test
  void aJumpInAVideoIsRefusedWithItsFrame() throws Exception {
    Path video = folder.resolve("night.mkv");
    var command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString(), "-v", "error"));
    command.addAll(List.of("-f", "lavfi", "-i", "testsrc=d=10:r=5:s=64x48", "-vsync", "0"));
    command.addAll(List.of("-vf", "setpts='PTS+gte(N,20)*86400/TB'", "-c:v", "ffv1"));
    command.add(video.toString());
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();

    assertThatThrownBy(() -> Sensors.analyze(Sensors.named("video"), Input.of(video)))
        .hasMessageContaining("frame 21:");
  }

  private static Measured analyze(Kind kind, Input input) {
    return Sensors.analyze(Sensors.named(kind.sensor()), input);
  }

  /** A table in which some rows, counted from 0, are moved by some milliseconds. */
  private Input write(Kind kind, Map<Integer, Long> moved) throws IOException {
    List<String> lines = new ArrayList<>(List.of("time," + kind.columns()));
    for (int row = 0; row < ROWS; row++) {
      long time = START + row * kind.step() + moved.getOrDefault(row, 0L);
      lines.add(Instant.ofEpochMilli(time) + "," + kind.cells());
    }
    return Input.of(Files.write(folder.resolve("night.csv"), lines));
  }
}
