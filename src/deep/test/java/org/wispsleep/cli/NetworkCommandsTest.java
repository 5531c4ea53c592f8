package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trains each network through the command line on simulated nights, and scores another night. */
class NetworkCommandsTest {
  private static final List<String> CYCLE = List.of("W", "N2", "N3", "N2", "R", "N2");
  private static final int[] HEART_RATES = {75, 60, 52, 60, 68, 60};
  private static final int BOUT = 40;

  private final Random random = new Random(7);

  @TempDir Path folder;

  @Test
  void deepStagesANewNightFromItsModelFile() throws IOException {
    JsonNode stages = tracksBy("deep", 40).get("stages");

    assertThat(stages.findValuesAsText("stage"))
        .containsExactly("wake", "light", "deep", "light", "rem", "light");
  }

  @Test
  void mlpFindsTheWakeOfANewNightFromItsModelFile() throws IOException {
    JsonNode sleep = tracksBy("mlp", 10).get("sleep");

    assertThat(sleep.findValuesAsText("state")).containsExactly("wake", "sleep");
  }

  @Test
  void aModelFileWithAWeightTooManyIsRefused() throws IOException {
    Path model = train("deep", 1);
    Files.writeString(model, Files.readString(model).replaceFirst("\"weights\" ?: ?\\[", "$0 1,"));

    assertThat(run(1, "analyze --sensor epochs --model", model, night(0)))
        .contains(model.toString(), "weights")
        .doesNotContain("Exception");
  }

  private JsonNode tracksBy(String classifier, int passes) throws IOException {
    Path model = train(classifier, passes);
    return new ObjectMapper().readTree(run(0, "analyze --sensor epochs --model", model, night(0)));
  }

  private Path train(String classifier, int passes) throws IOException {
    Path model = folder.resolve("model.json");
    String words = "train sleep --sensor epochs --classifier %s --passes %s --out";
    run(0, words.formatted(classifier, passes), model, night(0), night(1), night(3), night(4));
    return model;
  }

  /** One cycle, from a given place in it. Only wake has movement. */
  private Path night(int first) throws IOException {
    StringBuilder csv = new StringBuilder("time,activity,heartRate,stage\n");
    for (int epoch = 0; epoch < BOUT * CYCLE.size(); epoch++) {
      int place = (first + epoch / BOUT) % CYCLE.size();
      int activity = place == 0 ? 50 + random.nextInt(50) : 0;
      int heartRate = HEART_RATES[place] + random.nextInt(3);
      csv.append("%s,%s,%s,%s\n".formatted(30 * epoch, activity, heartRate, CYCLE.get(place)));
    }
    return Files.writeString(Files.createTempFile(folder, "night", ".csv"), csv);
  }

  /** The result of a command that succeeds, or the message of one that fails. */
  private static String run(int exit, String words, Path... files) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(files).map(Path::toString))
            .toArray(String[]::new);
    assertThat(Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args))
        .as(err.toString())
        .isEqualTo(exit);
    return (exit == 0 ? out : err).toString();
  }
}
