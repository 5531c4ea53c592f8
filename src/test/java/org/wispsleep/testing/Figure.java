package org.wispsleep.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where benchmarks put their figures. A missed target is reported, and fails nothing. */
public final class Figure {
  private static final Path FILE = Path.of("target", "benchmarks.txt");

  private Figure() {}

  /** Prints one aligned line, and appends it to target/benchmarks.txt. */
  public static void report(String measure, String measured, String target, boolean met) {
    String line =
        "%-6s %-56s %-44s target: %s%n"
            .formatted(met ? "met" : "MISSED", measure, measured, target);
    System.out.print(line);
    try {
      Files.createDirectories(FILE.getParent());
      Files.writeString(FILE, line, CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
