package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Api;

class BendingCommandTest {
  @TempDir Path folder;

  @Test
  void aZeroAloneGivesANight() {
    Path reads = folder.resolve("night.csv");
    Run.of(
            "simulate",
            "--bending",
            "--scene",
            "night",
            "--start",
            "2026-03-04T22:00:00Z",
            "--out",
            reads)
        .output();

    JsonNode night = Run.of("analyze", "--set", "zero=0/30", reads).json();

    assertThat(night.get("postures").findValuesAsText("posture"))
        .containsOnly("empty", "lying", "unknown");
    assertThat(night.get("repositions")).hasSizeGreaterThan(5);
    assertThat(night.at("/summary/sleep/totalSleepSeconds").asInt()).isGreaterThan(5 * 3600);
    assertThat(
            Run.of("analyze", "--set", "zero=2026-03-04T22:01:00Z/2026-03-04T22:02:00Z", reads)
                .json()
                .at("/summary/bedExits"))
        .isEqualTo(night.at("/summary/bedExits"));
    assertThat(Run.of("analyze", "--set", "zero=0/10", reads).error(1)).contains("30 s or more");
    assertThat(Run.of("analyze", "--set", "zero=30", reads).error(1)).contains("FROM/TO");
    assertThat(Run.of("analyze", "--set", "zero=90000/90030", reads).error(1))
        .contains("no tag was read");
    long entry = (Api.time(night.get("summary"), "bedEntry") - Api.time(night, "start")) / 1000;
    assertThat(
            Run.of("analyze", "--set", "zero=" + (entry - 20) + "/" + (entry + 20), reads).error(1))
        .contains("tilted");
  }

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
