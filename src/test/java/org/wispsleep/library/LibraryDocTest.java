package org.wispsleep.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.Run;

/** Compiles and runs the examples in docs/library.md as it says to, on simulated data. */
class LibraryDocTest {
  private static final Path READS = Path.of("training-data/simulated-round-2.csv");

  @TempDir static Path folder;

  private static Path model;

  @BeforeAll
  static void train() throws IOException {
    model = folder.resolve("model.json");
    Run.of("train", "posture", "--out", model, "training-data/simulated-round-1.csv").output();
    Files.write(
        folder.resolve("input"),
        Files.readAllLines(READS).stream().filter(line -> line.startsWith("2")).toList());
  }

  @Test
  void theFileExamplePrintsEachPosture() throws Exception {
    assertThat(run("Night", model, READS))
        .containsPattern("(?s)^empty 12\\d s.*sitting \\d+ s.*left \\d+ s.*right \\d+ s")
        .contains("\"timeInBedSeconds\"");
  }

  @Test
  void theLiveExamplePrintsEachChange() throws Exception {
    assertThat(run("Live", model))
        .containsSubsequence(
            "out-of-bed empty",
            "in-bed sitting",
            "in-bed left",
            "in-bed right",
            "timeInBedSeconds");
  }

  private static String run(String name, Path... arguments)
      throws IOException, InterruptedException {
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/library.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(examples).hasSize(2);
    String source =
        examples.stream().filter(code -> code.contains("class " + name)).findFirst().orElseThrow();
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve(name + ".java"), source).toString()));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    Path output = folder.resolve("output");
    int exit =
        new ProcessBuilder(command)
            .redirectInput(folder.resolve("input").toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start()
            .waitFor();
    assertThat(exit).as(Files.readString(output)).isZero();
    return Files.readString(output);
  }
}
