package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.testing.Needs;

class SleepCommandsTest {
  private static final List<String> EPOCHS = List.of("--sensor", "epochs");

  @TempDir Path folder;

  @Test
  void peopleWhoWereLeftOutReachTheTargetKappa() throws IOException {
    Run run = Run.of("evaluate", "sleep", EPOCHS, walch());

    assertThat(run.figure("kappa")).isGreaterThanOrEqualTo(0.57);
    assertThat(run.figure("sensitivity")).isGreaterThan(0.955);
    assertThat(run.figure("specificity")).isGreaterThan(0.532);
  }

  @Test
  void theDocumentedCommandReproducesTheDefaultModel() throws IOException {
    Run.of("train", "sleep", EPOCHS, "--out", model(), walch()).output();

    assertThat(model())
        .hasSameTextualContentAs(
            Path.of("src/main/resources/org/wispsleep/sleep/default-model.json"));
  }

  @Test
  void coleKripkeEqualsActiLife() throws IOException {
    Path file = Needs.data("actilife/GT3XPlus-RawData-Day01-ColeKripke.csv");
    List<String> lines = Files.readAllLines(file);
    StringBuilder csv = new StringBuilder("time,activity\n");
    StringBuilder expected = new StringBuilder();
    for (int i = 1; i < lines.size(); i++) {
      String[] cells = lines.get(i).split(",");
      csv.append(60 * i).append(',').append(cells[2]).append('\n');
      expected.append(cells[cells.length - 1]);
    }
    JsonNode day =
        Run.of("analyze", EPOCHS, "--classifier", "cole-kripke", write("day.csv", csv)).json();

    assertThat(letters(day, 60)).hasSize(1500).isEqualToIgnoringCase(expected);
  }

  @Test
  void anEdfHypnogramScoresARecordingWithRelativeTimes() throws IOException {
    Path hypnogram = Needs.data("sleep-edf/SC4001EC-Hypnogram.edf");
    StringBuilder csv = new StringBuilder("time,activity\n");
    for (int i = 0; i < 2000; i++) {
      csv.append(30 * i).append(",0\n");
    }
    Run run =
        Run.of(
            "evaluate",
            "sleep",
            EPOCHS,
            "--classifier",
            "cole-kripke",
            "--scoring",
            hypnogram,
            write("still.csv", csv));

    assertThat(run.output()).startsWith("2000 epochs");
    assertThat(run.figure("specificity")).isZero();
    assertThat(run.figure("accuracy")).isEqualTo(653 / 2000.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "lda", "qda", "knn", "svm"})
  void eachClassifierLearnsWhatTheDefaultDoesNotKnow(String name) throws IOException {
    List<Object> options =
        List.of("--classifier", name, "--measures", "heartRate", night(0), night(1));
    Run.of("train", "sleep", EPOCHS, "--out", model(), options).output();
    String decided = letters(Run.of("analyze", EPOCHS, "--model", model(), night(2)).json(), 30);

    assertThat(decided.substring(125, 155)).isEqualTo("w".repeat(30));
    assertThat(decided.substring(170)).doesNotContain("w");
    assertThat(Run.of("evaluate", "sleep", EPOCHS, options).figure("kappa")).isGreaterThan(0.8);
  }

  @Test
  void aModelThatIsDamagedOrDoesNotFitIsRefused() throws IOException {
    Run.of("train", "sleep", EPOCHS, "--out", model(), "--measures", "heartRate", night(0))
        .output();
    Path plain = write("plain.csv", "time,activity\n0,0\n30,0\n");
    Path cut =
        write("cut.json", Files.readString(model()).replace("\"linear\":[", "\"linear\":[1,"));

    assertThat(Run.of("analyze", EPOCHS, "--model", model(), plain).error(1))
        .contains("needs heartRate");
    assertThat(Run.of("analyze", EPOCHS, "--model", cut, plain).error(1)).contains("is damaged");
    assertThat(Run.of("train", "sleep", EPOCHS, "--out", model(), plain).error(1))
        .contains("no scored epochs");
    assertThat(Run.of("evaluate", "sleep", EPOCHS, night(0)).error(1)).contains("two or more");
    assertThat(Run.of("evaluate", "sleep", EPOCHS, "--scoring", plain, night(0), night(1)).error(2))
        .contains("once for each");
  }

  @Test
  void missingEpochsAreUnknownAndLabelsAreIgnored() throws IOException {
    Path file = write("gaps.csv", "time,activity,stage\n0,0,what\n30,,W\n60,0,W\n150,0,W\n");

    assertThat(letters(Run.of("analyze", EPOCHS, file).json(), 30)).isEqualTo("wuwuuw");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1|fewer than two",
        "0,1;30,-1|is negative",
        "30,1;0,1|in order",
        "0,1;3600,1|at most 300 s",
        "0,1;9000000,1|32 days"
      })
  void damagedEpochsAreRefused(String rows, String message) throws IOException {
    Path file = write("bad.csv", "time,activity\n" + rows.replace(';', '\n') + "\n");

    assertThat(Run.of("analyze", EPOCHS, file).error(1)).contains("bad.csv", message);
  }

  /** A simulated night with no movement, whose wake shows only in the heart rate. */
  private Path night(int number) throws IOException {
    StringBuilder csv = new StringBuilder("time,activity,heartRate,stage\n");
    for (int i = 0; i < 240; i++) {
      boolean awake = i / 40 == number + 1;
      csv.append("%s,0,%s,%s\n".formatted(30 * i, (awake ? 75 : 55) + i % 5, awake ? "W" : "N2"));
    }
    return write("night" + number + ".csv", csv);
  }

  private Path model() {
    return folder.resolve("model.json");
  }

  private Path write(String name, CharSequence text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<Path> walch() throws IOException {
    try (Stream<Path> files = Files.list(Needs.data("stages-walch"))) {
      return files.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
  }

  /** The first letter of each epoch's state. */
  private static String letters(JsonNode timeline, int seconds) {
    StringBuilder letters = new StringBuilder();
    for (JsonNode span : timeline.get("sleep")) {
      Duration length =
          Duration.between(
              Instant.parse(span.get("start").asText()), Instant.parse(span.get("end").asText()));
      letters.append(
          span.get("state").asText().substring(0, 1).repeat((int) length.toSeconds() / seconds));
    }
    return letters.toString();
  }
}
