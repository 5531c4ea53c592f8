package org.wispsleep.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** A request's body in a private file, for sensors that read a recording more than once. */
final class Upload implements AutoCloseable {
  private static final String PREFIX = "wispsleep-upload";

  private final Path file;

  Upload(InputStream body, Path folder) throws IOException {
    try {
      file = newFile(folder);
    } catch (IOException e) {
      throw noRoom(e);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      copy(body, out);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** An empty file that only this account can read, and that {@link #sweep} finds. */
  static Path newFile(Path folder) throws IOException {
    return Files.createTempFile(folder, PREFIX, "");
  }

  /**
   * Deletes what a crash or a stop cut short: it may hold sound or pictures, which are never to be
   * kept.
   */
  static void sweep(Path folder) {
    try (var left = Files.newDirectoryStream(folder, PREFIX + "[0-9]*")) {
      for (Path file : left) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Upload.class)
          .warn("Cannot delete old uploads in {}: {}", folder, Causes.describe(e));
    }
  }

  Path file() {
    return file;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }

  private static void copy(InputStream body, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
      total += count;
      if (total > Call.LARGEST_UPLOAD) {
        throw Call.tooLarge(Call.LARGEST_UPLOAD);
      }
      try {
        out.write(buffer, 0, count);
      } catch (IOException e) {
        throw noRoom(e);
      }
    }
    if (total == 0) {
      throw UserException.invalid("the upload is empty; send the file as the request body");
    }
  }

  private static UserException noRoom(IOException cause) {
    return UserException.unavailable(
        "the upload cannot be written to the data folder: " + Causes.describe(cause), cause);
  }
}
