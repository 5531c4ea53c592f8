package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Api;

/** Files as the first release wrote them, from simulated data. They must never be made again. */
class FirstReleaseTest {
  private static final Path FILES = Path.of("src/test/resources/org/wispsleep/cli/first-release");

  @TempDir Path folder;

  @Test
  void itsBackupRestoresAndItsForestStillScores() throws IOException {
    Run.of(
            "restore",
            "--data",
            folder.resolve("wispsleep-data"),
            FILES.resolve("simulated-backup.gz"))
        .output();

    try (TestService service = new TestService(folder)) {
      Api api = service.api();
      assertThat(api.get("beds/bed1/reads").text()).hasLineCount(1 + 4131);
      assertThat(api.get("users/u1/labels").json()).hasSize(6);
      assertThat(api.get("users/u1/model").json().get("classifier").asText()).isEqualTo("forest");
      assertThat(
              api.get("users/u1/nights/2026-01-01").json().at("/summary/timeInBedSeconds").asInt())
          .isEqualTo(638);
      assertThat(api.get("users/u1/nights/2026-01-02").json().get("activity")).isNotEmpty();
      assertThat(api.get("users/u1/nights?format=csv").text()).hasLineCount(3);
      assertFindsEveryPosture(
          Files.write(
              folder.resolve("forest.json"), api.get("users/u1/model?format=file").bytes()));
    }
  }

  @Test
  void itsModelFileStillScores() {
    assertFindsEveryPosture(FILES.resolve("simulated-model.json"));
  }

  private static void assertFindsEveryPosture(Path model) {
    JsonNode timeline =
        Run.of("analyze", "--model", model, "training-data/simulated-round-1.csv").json();

    assertThat(timeline.get("postures").findValuesAsText("posture"))
        .contains("empty", "sitting", "supine", "prone", "left", "right");
  }
}
