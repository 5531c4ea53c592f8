package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BendingCommandTest {
  @TempDir Path folder;

  @Test
  void aSimulatedRecordingTrainsAModelThatFindsItsPostures() throws IOException {
    Path reads = folder.resolve("reads.csv");
    Path model = folder.resolve("model.json");

    Run.of("simulate", "--bending", "--scene", "training", "--out", reads).output();
    Run.of("train", "posture", "--out", model, reads).output();

    assertThat(Files.readAllLines(reads).get(0)).contains("Simulated", "--bending");
    assertThat(
            Run.of("analyze", "--model", model, reads)
                .json()
                .get("postures")
                .findValuesAsText("posture"))
        .contains("empty", "sitting", "left", "right");
    assertThat(Run.of("simulate", "--bending", "--tags", "1,1").error(2))
        .contains("different --tags");
  }
}
