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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Timeline;

/** Simulated recordings whose long pauses are real, and those that only look so. */
class PausesTest {
  private static final Instant START = Instant.parse("2026-03-01T22:00:00Z");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"capacitive,a", "pressure,r1c1", "breathing,chest"})
  void aShortTryInTheMorningIsPartOfTheRecording(String sensor, String column) throws IOException {
    Duration earlier = Duration.ofHours(13);

    Timeline timeline = analyze(sensor, table(column, 40, earlier));

    assertThat(timeline.start()).isEqualTo(START.minus(earlier).toEpochMilli());
  }

  @ParameterizedTest
  @CsvSource({"3,13", "40,720"})
  void rowsThatAreTooBriefForTheirDistanceAreStray(int seconds, int hours) throws IOException {
    Input input = table("a", seconds, Duration.ofHours(hours));

    assertThatThrownBy(() -> analyze("capacitive", input))
        .hasMessageContainingAll("line 2:", (10 * seconds - 1) + " more like it");
  }

  @Test
  void aCameraThatRecordsOnlyMovementMayPauseForHours() throws Exception {
    Timeline timeline = analyze("video", video(Duration.ofHours(2)));

    assertThat(timeline.millis()).isEqualTo(Duration.ofHours(2).plusSeconds(10).toMillis());
  }

  @Test
  void aVideoThatStatesTooLongALengthIsToldToCheckItsFrames() throws Exception {
    Input input = video(Duration.ofDays(30)).withLongest(Duration.ofDays(3));

    assertThatThrownBy(() -> analyze("video", input))
        .hasMessageContainingAll("frame", "repair its times with ffmpeg");
  }

  private static Timeline analyze(String sensor, Input input) {
    return Sensors.analyze(Sensors.named(sensor), input).timeline();
  }

  /** Five minutes at 10 Hz, whose first seconds lie earlier. */
  private Input table(String column, int seconds, Duration earlier) throws IOException {
    List<String> lines = new ArrayList<>(List.of("time," + column));
    for (int row = 0; row < 3_000; row++) {
      Instant time = START.plusMillis(100L * row);
      lines.add((row < 10 * seconds ? time.minus(earlier) : time) + "," + row % 7);
    }
    return Input.of(Files.write(folder.resolve("night.csv"), lines));
  }

  /** Ten seconds of frames, with a pause before the last two. */
  private Input video(Duration pause) throws Exception {
    Path video = folder.resolve("night.mkv");
    var command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString(), "-v", "error"));
    command.addAll(List.of("-f", "lavfi", "-i", "testsrc=d=10:r=5:s=64x48", "-vsync", "0"));
    command.addAll(List.of("-vf", "setpts='PTS+gte(N,40)*" + pause.toSeconds() + "/TB'"));
    command.addAll(List.of("-c:v", "ffv1", video.toString()));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return Input.of(video);
  }
}
