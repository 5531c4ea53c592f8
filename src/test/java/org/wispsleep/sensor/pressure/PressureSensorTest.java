package org.wispsleep.sensor.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.cli.Run;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Track;

class PressureSensorTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"1, 400", "0.001, 0", "1, 100000"})
  void aSimulatedNightReadsTheSameInAnyUnit(double unit, double offset) throws IOException {
    Path file = SimulatedMat.write(folder.resolve("night.csv"), "ests-se", unit, offset, 1);
    Measured night = new PressureSensor().read(Input.of(file));

    assertThat(night.timeline().postures())
        .extracting(span -> span.start() / 1000 + " " + span.posture())
        .containsExactly("0 empty", "60 lying", "240 unknown", "300 lying", "360 empty");
    assertThat(night.timeline().movements())
        .extracting(movement -> Math.round(movement.start() / 1000.0))
        .containsExactly(60L, 150L, 360L);
    assertThat(night.timeline().movements().get(1).level()).isBetween(0.1, 0.9);
    List<Breathing> breathing = night.timeline().get(Track.BREATHING);
    assertThat(Span.seconds(breathing)).isBetween(200L, 240L);
    assertThat(breathing)
        .allMatch(span -> Math.abs(span.perMinute() - 15) < 0.3)
        .allMatch(span -> span.start() >= 60_000 && span.end() <= 360_000)
        .allMatch(span -> night.timeline().movements().stream().noneMatch(span::overlaps));
    Epochs epochs = night.epochs();
    assertThat(epochs).isNotNull();
    assertThat(epochs.names()).hasSize(14).allMatch(name -> Double.isNaN(epochs.get(name)[4]));
    assertThat(epochs.get("breaths")[3]).isCloseTo(75, within(1.0));
    assertThat(epochs.get("tmfMovements")[2]).isEqualTo(1);
    assertThat(epochs.get("smfMax")[2]).isPositive();
    assertThat(epochs.get(Epochs.ACTIVITY)[2]).isPositive();
    assertThat(epochs.get(Epochs.ACTIVITY)[3]).isZero();
  }

  @Test
  void aRecordingInOneStateIsJudgedByItsShapeOrByTheGivenConstants() throws IOException {
    Path occupied = SimulatedMat.write(folder.resolve("in.csv"), "t", 1, 400, 2);
    Path empty = SimulatedMat.write(folder.resolve("out.csv"), "e", 1, 400, 2);
    assertThat(postures(analyze(occupied))).containsExactly("lying");
    assertThat(postures(analyze(empty))).containsExactly("unknown");
    assertThat(postures(analyze("--set", "loaded=500", empty))).containsExactly("empty");
    assertThat(analyze("--set", "movement=4", occupied).json().get("movements")).hasSize(1);
    assertThat(analyze("--set", "movement=400", occupied).json().get("movements")).isEmpty();
  }

  @Test
  void channelsThatAreNoGridAreRefused() throws IOException {
    Path file = folder.resolve("bad.csv");
    assertThat(analyze(Files.writeString(file, "time,a,b\n0,1,2\n1,1,2\n")).error(1))
        .contains("r1c1");
    assertThat(analyze(Files.writeString(file, "time,r1c1,r2c2\n0,1,2\n1,1,2\n")).error(1))
        .contains("2 channels for a 2 x 2 mat");
  }

  @Test
  void aModelLearnsFromSingleFramesInAnyColumnOrderAndKeepsToItsGrid() throws IOException {
    Path left = Files.writeString(folder.resolve("l.csv"), "time,r1c1,r1c2,posture\n0,9,1,left\n");
    Path right =
        Files.writeString(folder.resolve("r.csv"), "time,r1c2,r1c1,posture\n0,9,1,right\n");
    Path model = folder.resolve("model.json");
    Run.of("train", "posture", "--sensor", "pressure", "--out", model, left, right).output();
    assertThat(postures(analyze("--model", model, right))).containsExactly("right");
    Path other = Files.writeString(folder.resolve("o.csv"), "time,r1c1,r2c1\n0,9,1\n");
    assertThat(analyze("--model", model, other).error(1)).contains("1 x 2", "2 x 1");
  }

  @Test
  void eachClassifierOfThePaperLearnsSleepFromSimulatedNights() throws IOException {
    List<Path> nights = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      String script = "w".repeat(10) + "sssssstsssssssss" + "w".repeat(6);
      nights.add(SimulatedMat.write(folder.resolve(seed + ".csv"), script, 1, 400, seed));
    }
    List<Path> two = nights.subList(0, 2);
    for (String classifier : List.of("lda", "qda", "knn", "svm")) {
      Run run =
          Run.of("evaluate", "sleep", "--sensor", "pressure", "--classifier", classifier, two);
      assertThat(run.figure("kappa")).as(classifier).isGreaterThan(0.5);
    }
    Path model = folder.resolve("sleep.json");
    Run.of("train", "sleep", "--sensor", "pressure", "--classifier", "lda", "--out", model, two)
        .output();
    for (Run run : List.of(analyze("--model", model, nights.get(2)), analyze(nights.get(2)))) {
      assertThat(run.json().get("sleep").findValuesAsText("state")).startsWith("wake", "sleep");
    }
  }

  private static Run analyze(Object... args) {
    return Run.of("analyze", "--sensor", "pressure", List.of(args));
  }

  private static List<String> postures(Run run) {
    return run.json().get("postures").findValuesAsText("posture");
  }
}
