package org.wispsleep.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * A kind of file that a command writes. It may replace only its own kind, since a forgotten name,
 * as in {@code train posture --out *.csv}, would otherwise cost the user a recording.
 */
public enum OutputFile {
  MODEL("model", ".json", '{'),
  BACKUP("backup", ".gz", 0x1f);

  private final String noun;
  private final String ending;
  private final int firstByte;

  OutputFile(String noun, String ending, int firstByte) {
    this.noun = noun;
    this.ending = ending;
    this.firstByte = firstByte;
  }

  /** Refuses a path before the work begins, which may take long. */
  public void check(Path file) {
    String cannot = "cannot write the " + noun + " " + file + ": ";
    if (!Files.exists(file)) {
      if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
        throw UserException.invalid(cannot + "no such file or folder; make the folder first");
      }
      return;
    }
    if (!Files.isRegularFile(file)) {
      throw UserException.invalid(cannot + "it is a folder or a device; name a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      int first = in.read();
      if (first >= 0 && first != firstByte && !file.toString().endsWith(ending)) {
        throw UserException.conflict(
            cannot + "that file exists and is not a " + noun + "; choose another name");
      }
    } catch (IOException e) {
      throw UserException.invalid(cannot + Causes.describe(e), e);
    }
  }
}
