package org.wispsleep.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Rewrites the H2 file, so that erased rows leave no trace in its free space. A marker beside it
 * stays from before the rows are deleted until that is done, so no crash lets it be forgotten.
 */
final class H2Erasure {
  private static final Logger LOG = LoggerFactory.getLogger(H2Erasure.class);

  /** Rewriting a larger file would close the store for long, so it waits for the next start. */
  private static final long LARGEST_AT_ONCE = 1L << 30;

  private final DataFolder folder;
  private final Path file;
  private final Path marker;
  private final String store;

  H2Erasure(DataFolder folder, Path file, String store) {
    this.folder = folder;
    this.file = file;
    this.marker = folder.resolve("wispsleep.scrub");
    this.store = store;
  }

  void mark() {
    try {
      Files.write(marker, new byte[0]);
      PrivateFiles.restrict(marker);
      folder.sync();
    } catch (IOException e) {
      throw cannotRewrite(e);
    }
  }

  /** Whether a rewrite is due, and need not wait for the next start. */
  boolean isDueNow() {
    return Files.exists(marker) && file.toFile().length() <= LARGEST_AT_ONCE;
  }

  /** The beds must be watched even if this fails. */
  void finishAtStart() {
    try {
      rewrite();
    } catch (UserException e) {
      LOG.error("{}, and start again", e.getMessage());
    }
  }

  /** Does nothing unless a rewrite is due. No connection may be open. */
  void rewrite() {
    if (!Files.exists(marker)) {
      return;
    }
    try {
      if (!H2Internals.closedCleanly(file)) {
        H2Internals.findLastCommit(file);
      }
      H2Internals.rewrite(file);
      folder.sync();
      Files.delete(marker);
    } catch (IOException e) {
      throw cannotRewrite(e);
    }
    folder.makePrivate();
  }

  private UserException cannotRewrite(Exception cause) {
    return UserException.unavailable(
        "cannot rewrite "
            + store
            + " without the erased data ("
            + Causes.describe(cause)
            + "); free as much space as it takes up",
        cause);
  }
}
