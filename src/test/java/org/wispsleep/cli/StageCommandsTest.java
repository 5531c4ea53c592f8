package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.sleep.SleepClassifier;
import org.wispsleep.testing.Needs;

class StageCommandsTest {
  private static final List<String> EPOCHS = List.of("--sensor", "epochs");
  private static final List<String> BOOSTING =
      List.of("--sensor", "epochs", "--classifier", "boosting");
  private static final List<String> BRIEFLY = List.of("--passes", "10");

  @TempDir Path folder;

  /** Two folds cost a twentieth of leaving each person out, and score a little lower. */
  @Test
  void peopleWhoWereLeftOutReachTheTargetKappa() throws IOException {
    Run run = Run.of("evaluate", "sleep", BOOSTING, "--folds", 2, walch());

    assertThat(run.figure("kappa")).isGreaterThanOrEqualTo(0.47);
    assertThat(run.figure("learned")).isEqualTo(run.figure("accuracy"));
    assertThat(run.output()).startsWith("18252 epochs").contains("\nnone ", "\npaper ");
  }

  @Test
  void theDocumentedCommandReproducesTheDefaultModel() throws IOException {
    Run.of("train", "sleep", BOOSTING, "--out", model(), walch()).output();

    assertThat(model())
        .hasSameTextualContentAs(
            Path.of("src/main/resources/org/wispsleep/sleep/stages/default-model.json"));
  }

  @Test
  void ratesBecomeTracksAndOnlyAHeartRateBringsDefaultStages() throws IOException {
    JsonNode heart = Run.of("analyze", EPOCHS, night(0, "heartRate", "0")).json();
    JsonNode breathing = Run.of("analyze", EPOCHS, night(0, "breathingRate", "0")).json();

    assertThat(heart.get("heartRate")).hasSize(320);
    assertThat(heart.get("stages")).isNotEmpty();
    assertThat(heart.at("/summary/sleep/stageSeconds").fieldNames())
        .toIterable()
        .containsExactly("wake", "light", "deep", "rem");
    assertThat(breathing.get("breathing")).hasSize(320);
    assertThat(breathing.has("stages")).isFalse();
  }

  @Test
  void aChosenModelOfSleepAndWakeIsNotOverruled() throws IOException {
    Path file = night(0, "heartRate", "0");
    JsonNode night = Run.of("analyze", EPOCHS, "--classifier", "cole-kripke", file).json();

    assertThat(night.get("sleep")).hasSize(1);
    assertThat(night.has("stages")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", ""})
  void breathingIsLearnedWithMovementOrWithout(String activity) throws IOException {
    List<Path> taught =
        List.of(night(0, "breathingRate", activity), night(1, "breathingRate", activity));
    Run.of("train", "sleep", BOOSTING, BRIEFLY, "--out", model(), taught).output();
    JsonNode night =
        Run.of("analyze", EPOCHS, "--model", model(), night(2, "breathingRate", activity)).json();

    assertThat(night.get("stages").findValuesAsText("stage"))
        .containsExactly("wake", "light", "deep", "rem", "wake", "light", "deep", "rem");
    assertThat(night.get("sleep").findValuesAsText("state"))
        .containsExactly("wake", "sleep", "wake", "sleep");
  }

  @Test
  void aModelThatIsDamagedOrDoesNotFitIsRefused() throws IOException {
    Path night = night(0, "heartRate", "0");
    Run.of("train", "sleep", BOOSTING, BRIEFLY, "--out", model(), night).output();
    String sound = Files.readString(model());

    assertThat(
            Run.of("analyze", EPOCHS, "--model", model(), night(0, "breathingRate", "0")).error(1))
        .contains("needs activity, heartRate");
    for (String damaged :
        List.of(
            sound.replace("\"activity\",", ""),
            sound.replace("\"shares\":[", "\"shares\":[1,"),
            sound.replace("\"bouts\"", "\"boats\""),
            sound.replace("\"features\":1", "\"features\":2"))) {
      Files.writeString(model(), damaged);
      assertThat(Run.of("analyze", EPOCHS, "--model", model(), night).error(1))
          .contains("is damaged");
    }
  }

  @Test
  void whatCannotBeLearnedIsRefused() throws IOException {
    Path night = night(0, "heartRate", "0");
    Path brief =
        Files.writeString(folder.resolve("brief.csv"), "time,activity,stage\n0,0,W\n30,0,N2\n");

    assertThat(Run.of("train", "sleep", BOOSTING, "--out", model(), brief).error(1))
        .contains("deep or rem");
    assertThat(Run.of("evaluate", "sleep", BOOSTING, night).error(1)).contains("two or more");
    assertThat(
            Run.of("evaluate", "sleep", BOOSTING, "--measures", "heartRate", night, brief).error(1))
        .contains("brief.csv", "only activity");
    assertThat(Run.of("evaluate", "sleep", BOOSTING, "--constraints", "some", night).error(2))
        .contains("paper, learned");
    assertThat(Run.of("evaluate", "sleep", EPOCHS, "--constraints", "paper", night).error(2))
        .contains("--classifier boosting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deep", "mlp"})
  void aBuildWithoutTheNetworksSaysHowToGetThem(String name) throws IOException {
    assumeFalse(SleepClassifier.available().contains(SleepClassifier.MLP));
    Path night = night(0, "heartRate", "0");
    ModelFile.of(ModelFile.SLEEP, "epochs", Map.of("classifier", name)).write(model());
    String command = "mvn -Pdeep -Dquick -DskipTests package";

    assertThat(Run.of("evaluate", "sleep", EPOCHS, "--classifier", name, night).error(2))
        .contains(command);
    assertThat(Run.of("analyze", EPOCHS, "--model", model(), night).error(1))
        .contains(command)
        .doesNotContain("damaged");
  }

  /** A simulated night with two rounds of the four stages, which show only in one rate. */
  private Path night(int person, String rate, String activity) throws IOException {
    Random random = new Random(person);
    StringBuilder csv = new StringBuilder("time,activity," + rate + ",stage\n");
    for (int i = 0; i < 320; i++) {
      int stage = i / 40 % 4;
      double value = (1 + person / 4.0) * (new int[] {66, 54, 48, 60}[stage] + random.nextDouble());
      csv.append(
          "%s,%s,%s,%s\n"
              .formatted(30 * i, activity, value, List.of("W", "N2", "N3", "R").get(stage)));
    }
    return Files.writeString(folder.resolve(rate + person + ".csv"), csv);
  }

  private Path model() {
    return folder.resolve("model.json");
  }

  private static List<Path> walch() throws IOException {
    try (Stream<Path> files = Files.list(Needs.data("stages-walch"))) {
      return files.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
  }
}
