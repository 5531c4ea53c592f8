package org.wispsleep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.wispsleep.cli.Main;

/**
 * One run of {@code analyze} in a process of its own, with a limit on its heap.
 *
 * @param seconds by the wall clock
 * @param log what it wrote to standard error
 */
public record SmallHeap(JsonNode timeline, double seconds, String log) {
  /**
   * Fails unless the command succeeds with an option such as {@code --sensor=ecg}. Its output is
   * kept beside the file.
   */
  public static SmallHeap analyze(int megabytes, String option, Path file)
      throws IOException, InterruptedException {
    Path out = file.resolveSibling("out.json");
    Path err = file.resolveSibling("err.txt");
    long began = System.nanoTime();
    int exit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "analyze",
                option,
                file.toString())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    double seconds = (System.nanoTime() - began) / 1e9;
    assertThat(exit).as(Files.readString(err)).isZero();
    return new SmallHeap(Api.parse(Files.readString(out)), seconds, Files.readString(err));
  }
}
