package org.wispsleep.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Assumptions;

/** Finds what a test needs from outside the project. Without it the test skips, or fails in CI. */
public final class Needs {
  private Needs() {}

  /** A file or folder of the public recordings, which lie in $WISPSLEEP_DATA or ../shared/data. */
  public static Path data(String name) {
    Path path = Path.of(System.getenv().getOrDefault("WISPSLEEP_DATA", "../shared/data"), name);
    return Files.exists(path) ? path : missing("the public data " + path);
  }

  /** A program on the PATH, or among the servers in /usr/sbin. */
  public static Path program(String name) {
    return Arrays.stream(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing("the program " + name));
  }

  /** Skips the running test, or fails it when CI=true. */
  public static <T> T missing(String what) {
    String message = "this test needs " + what + ", which is absent";
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(message);
    }
    System.err.println("Skipped: " + message);
    return Assumptions.abort(message);
  }
}
