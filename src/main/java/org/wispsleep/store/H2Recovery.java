package org.wispsleep.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Makes the H2 file safe to open. A marker beside it, which holds the store's version, stays until
 * the file has been closed cleanly, so a start that finds it looks for the last commit first.
 */
final class H2Recovery {
  private final DataFolder folder;
  private final Path file;
  private final Path marker;
  private final String store;
  private boolean marked;

  H2Recovery(DataFolder folder, Path file, String store) {
    this.folder = folder;
    this.file = file;
    this.marker = folder.resolve("wispsleep.open");
    this.store = store;
  }

  void beforeOpening() {
    try {
      if (Files.exists(file)) {
        recoverUnlessNewer();
      }
      Files.writeString(
          marker,
          Integer.toString(Schema.VERSION),
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      marked = true;
      if (!Files.exists(file)) {
        Files.createFile(file);
      }
    } catch (IOException | SQLException e) {
      throw UserException.unavailable(
          "cannot open "
              + store
              + " ("
              + Causes.describe(e)
              + "); if it is damaged, restore a backup into an empty folder",
          e);
    }
  }

  /** A write that failed leaves the file as a crash does. */
  void afterFailure() {
    try {
      H2Internals.findLastCommit(file);
    } catch (IOException e) {
      throw UserException.unavailable(store + " failed: " + Causes.describe(e), e);
    }
  }

  void afterClosing() throws IOException {
    if (marked && H2Internals.closedCleanly(file)) {
      Files.deleteIfExists(marker);
    }
  }

  /**
   * Opening H2 for writing changes the file, so the version is looked up read-only. After a crash
   * H2 may have to write before it can read; the marker that the crash left then gives the version.
   */
  private void recoverUnlessNewer() throws IOException, SQLException {
    boolean crashed = Files.exists(marker);
    String version = crashed ? Files.readString(marker) : "";
    if (version.matches("\\d{1,9}")) {
      Schema.refuseNewer(Integer.parseInt(version), store);
    }
    if (Files.size(file) > 0) {
      if (crashed) {
        H2Internals.findLastCommit(file);
      }
      String url = crashed ? H2Settings.url(folder) : H2Settings.readOnlyUrl(folder);
      try (Connection connection = DriverManager.getConnection(url)) {
        Schema.refuseNewer(connection, store);
      }
    }
  }
}
