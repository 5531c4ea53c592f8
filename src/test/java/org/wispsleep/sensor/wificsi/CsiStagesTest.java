package org.wispsleep.sensor.wificsi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.Run;

/** The whole chain on simulated nights. It shows that the parts fit, not how accurate they are. */
class CsiStagesTest {
  private static final List<String> CSI = List.of("--sensor", "wifi-csi");
  private static final List<String> STAGES = List.of("wake", "light", "deep", "rem");
  private static final double[] PER_MINUTE = {17, 14, 11, 20};
  private static final int STAGE_SECONDS = 360;

  @TempDir Path folder;

  @Test
  void aModelTrainedOnTwoNightsStagesAThird() throws IOException {
    Path model = folder.resolve("stages.json");
    List<Object> first = List.of("--scoring", scoring(0, 1, 2, 3), night(1, 0, 1, 2, 3));
    List<Object> second = List.of("--scoring", scoring(0, 3, 1, 2), night(2, 0, 3, 1, 2));
    Run.of("train", "sleep", CSI, "--classifier", "boosting", "--out", model, first, second)
        .output();
    int[] truth = {0, 1, 3, 2};
    Run third = Run.of("analyze", CSI, "--model", model, night(3, truth));

    int right = 0;
    for (JsonNode span : third.json().get("stages")) {
      for (long t = second(span, "start"); t < second(span, "end"); t++) {
        String stage = STAGES.get(truth[(int) Math.min(3, t / STAGE_SECONDS)]);
        right += span.get("stage").asText().equals(stage) ? 1 : 0;
      }
    }
    assertThat(right).isGreaterThan(2 * STAGE_SECONDS);
  }

  private static long second(JsonNode span, String key) {
    return OffsetDateTime.parse(span.get(key).asText()).toEpochSecond();
  }

  /** Each stage has its rate of breathing, and wake has a movement a minute. */
  private Path night(int seed, int... stages) throws IOException {
    byte[] bytes =
        new SimulatedLink(2, seed)
            .record(
                stages.length * STAGE_SECONDS,
                12,
                t -> PER_MINUTE[stages[(int) t / STAGE_SECONDS]] + 0.3 * Math.sin(t / 17),
                t -> stages[(int) t / STAGE_SECONDS] == 0 && t % 60 < 6 ? 0.6 : 0);
    return Files.write(folder.resolve(seed + ".dat"), bytes);
  }

  private Path scoring(int... stages) throws IOException {
    var csv = new StringBuilder("time,stage\n");
    for (int t = 0; t < stages.length * STAGE_SECONDS; t += 30) {
      csv.append(t).append(',');
      csv.append(List.of("W", "N2", "N3", "R").get(stages[t / STAGE_SECONDS])).append('\n');
    }
    return Files.writeString(Files.createTempFile(folder, "scoring", ".csv"), csv);
  }
}
