package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Score;
import org.wispsleep.testing.Simulated;

class CommandsTest {
  private static final List<String> SAMPLES =
      List.of("training-data/simulated-round-1.csv", "training-data/simulated-round-2.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bayes", "forest"})
  void aModelOfTheSamplesAnalysesANightOfTheSameSleeper(String classifier) throws IOException {
    Path model = folder.resolve("model.json");
    Script night = Simulated.shortNight("2026-03-04");
    Path file =
        Files.writeString(
            folder.resolve("night.csv"),
            Simulated.csv(new Mattress(1, Simulated.TAGS), night, false));

    Run.of("train", "posture", "--classifier", classifier, "--out", model, SAMPLES).output();
    JsonNode timeline = Run.of("analyze", "--model", model, "--zone", "Europe/Berlin", file).json();

    assertThat(Score.of(night, Api.timeline(timeline)).postureRight()).isGreaterThan(0.9);
    assertThat(timeline.get("start").asText()).isEqualTo("2026-03-05T00:00:00+01:00");
    assertThat(timeline.at("/summary/movements").asInt()).isPositive();
  }

  @Test
  void evaluatePrintsThePapersSetsForEverySubsetOfThreeTags() {
    Run run = Run.of("evaluate", "posture", SAMPLES);

    assertThat(run.figure("macro-F1")).isGreaterThan(0.7);
    assertThat(run.out().lines().filter(line -> line.matches("\\[.*]( +[\\d.]+%){3}"))).hasSize(7);
  }

  @Test
  void withoutAModelAnalyzeGivesMovementsOnly() {
    JsonNode timeline = Run.of("analyze", SAMPLES.get(0)).json();

    assertThat(timeline.has("postures")).isFalse();
    assertThat(timeline.get("movements")).hasSize(5);
  }

  @Test
  void relativeTimesCountFromStart() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), "time,epc\n12.5,0b01f401fe02580000410001\n");

    assertThat(Run.of("analyze", file).json().get("start").asText())
        .isEqualTo("1970-01-01T00:00:12Z");
    assertThat(
            Run.of("analyze", "--start", "2026-01-01T00:00:00Z", file).json().get("start").asText())
        .isEqualTo("2026-01-01T00:00:12Z");
  }

  @Test
  void discoverPrintsSettingsThatLoad() {
    try (SimulatedReader reader = SimulatedReader.start(0)) {
      reader.stream(Simulated.MATTRESS.reads(Simulated.TRAINING), 1);

      Settings settings =
          Settings.parse(
              Run.of("discover", "--seconds", 1, "127.0.0.1:" + reader.port()).output(), folder);

      assertThat(settings.readers().get(0).port()).isEqualTo(reader.port());
      assertThat(settings.beds().get(0).tags()).isEqualTo(Simulated.TAGS);
    }
  }

  @Test
  void anUnreachableReaderIsNamed() throws IOException {
    int port;
    try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = closed.getLocalPort();
    }

    assertThat(Run.of("discover", "127.0.0.1:" + port).error(1))
        .contains("127.0.0.1:" + port)
        .hasLineCount(1);
  }

  @Test
  void badInputGetsOneMessageThatNamesTheCause() throws IOException {
    Path model = folder.resolve("model.json");
    Path unlabelled =
        Files.writeString(folder.resolve("a.csv"), "time,epc\n1,0b01f401fe02580000410001\n");
    Path settings = Files.writeString(folder.resolve("a.yaml"), "bedz: []\n");
    Run.of("train", "posture", "--out", model, SAMPLES.get(0)).output();
    String json = Files.readString(model);

    assertThat(Run.of("serve", "--config", settings).error(1)).contains("bedz", "beds");
    assertThat(Run.of("analyze", folder.resolve("absent.csv")).error(1)).contains("absent.csv");
    assertThat(Run.of("train", "posture", "--out", model, unlabelled).error(1))
        .contains("no labelled");
    assertThat(model).hasContent(json);
    assertThat(Run.of("evaluate", "posture", SAMPLES.get(0)).error(1)).contains("two files");
    assertThat(Run.of("analyze", "--model", model, unlabelled).error(1))
        .contains("[101, 102, 103]", "[1]");
    assertThat(Run.of("analyze", "--model", unlabelled, unlabelled).error(1))
        .contains("not valid JSON");
    Files.writeString(model, json.replace("\"version\":1", "\"version\":99"));
    assertThat(Run.of("analyze", "--model", model, unlabelled).error(1))
        .contains("version 99", "upgrade");
    Files.writeString(model, json.replaceFirst("\"deviation\":\\[", "\"deviation\":[-"));
    assertThat(Run.of("analyze", "--model", model, unlabelled).error(1)).contains("damaged");
  }

  @Test
  void aForgottenOutputNameCostsNoFile() throws IOException {
    Path recording = Files.copy(Path.of(SAMPLES.get(0)), folder.resolve("a.csv"));
    Path data = folder.resolve("data");
    Store.open(data).close();

    assertThat(Run.of("train", "posture", "--out", recording, SAMPLES.get(1)).error(1))
        .contains("a.csv", "is not a model");
    assertThat(Run.of("backup", "--data", data, recording).error(1)).contains("is not a backup");
    assertThat(Run.of("train", "posture", "--out", data, SAMPLES).error(1)).contains("a folder");
    assertThat(recording).hasSameBinaryContentAs(Path.of(SAMPLES.get(0)));

    for (int run = 0; run < 2; run++) {
      Run.of("train", "posture", "--out", folder.resolve("model"), SAMPLES).output();
      Run.of("backup", "--data", data, folder.resolve("backup")).output();
    }
  }

  @Test
  void anotherSensorsFileWithoutItsFlagGetsAHint() throws IOException {
    Path wrist = Files.writeString(folder.resolve("wrist.csv"), "time,activity\n0,1\n30,2\n");

    assertThat(Run.of("analyze", wrist).error(1)).contains("give --sensor");
    assertThat(Run.of("analyze", "--sensor", "wisp", wrist).error(1))
        .doesNotContain("give --sensor");
  }

  @Test
  void wrongUseExitsWithTwo() {
    assertThat(Run.of("analyze", "a.csv", "b.csv").error(2)).contains("no place for 'b.csv'");
    assertThat(Run.of("simulate", "--fault", "NO_FM0,slow").error(2)).contains("'slow'", "no-fm0");
    assertThat(Run.of().error(2)).contains("Usage", "demo");
    assertThat(Run.of("analyse", "a.csv").error(2)).contains("analyze");
    assertThat(Run.of("serve").error(2)).contains("--config");
    assertThat(Run.of("serve", "--config", "a.yaml", "--port", "70000").error(2)).contains("70000");
    assertThat(Run.of("evaluate", "posture", "--classifier", "svn", SAMPLES).error(2))
        .contains("bayes");
  }
}
