package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.h2.api.ErrorCode;
import org.jdbi.v3.core.Handle;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** The embedded store: one H2 file in the data folder. */
final class H2Engine implements Engine {
  static final String FILE = "wispsleep.mv.db";

  /** Tidying goes on until chunks are this full, in small steps so that the file need not grow. */
  private static final int TIDY_PERCENT = 75;

  private static final int TIDY_BYTES = 1 << 20;
  private static final int TIDY_STEPS = 128;

  private static final Set<Integer> FATAL =
      Set.of(
          ErrorCode.IO_EXCEPTION_1,
          ErrorCode.IO_EXCEPTION_2,
          ErrorCode.DATABASE_IS_CLOSED,
          ErrorCode.DATABASE_CALLED_AT_SHUTDOWN,
          ErrorCode.GENERAL_ERROR_1,
          ErrorCode.OUT_OF_MEMORY,
          ErrorCode.FILE_CORRUPTED_1,
          ErrorCode.OBJECT_CLOSED);

  private final DataFolder folder;
  private final String description;
  private final H2Recovery recovery;
  private final H2Erasure erasure;

  private H2Engine(DataFolder folder) {
    Path file = folder.resolve(FILE);
    this.folder = folder;
    this.description = "the store " + file;
    this.recovery = new H2Recovery(folder, file, description);
    this.erasure = new H2Erasure(folder, file, description);
  }

  static H2Engine open(Path path) {
    if (path.toAbsolutePath().toString().contains(";")) {
      throw UserException.invalid(
          "H2 cannot use the data folder "
              + path
              + ", whose path holds a semicolon; choose another with --data");
    }
    H2Engine engine = new H2Engine(DataFolder.take(path));
    try {
      engine.recovery.beforeOpening();
      engine.folder.makePrivate();
      engine.erasure.finishAtStart();
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public Optional<DataFolder> folder() {
    return Optional.of(folder);
  }

  @Override
  public void configure(HikariConfig pool) {
    H2Settings.configure(pool, folder);
  }

  /** A plain commit does not survive kill -9. */
  @Override
  public void afterCommit(Handle handle) {
    handle.execute("CHECKPOINT SYNC");
  }

  /**
   * A chunk of the file stays for as long as one page in it lives, and most chunks are mostly dead
   * journal. H2 moves such pages itself only when it is idle, which this store never is.
   */
  @Override
  public void tidy(Handle handle) {
    try {
      for (int step = 0;
          step < TIDY_STEPS
              && H2Internals.movePages(handle.getConnection(), TIDY_PERCENT, TIDY_BYTES);
          step++) {
        afterCommit(handle);
      }
    } catch (SQLException e) {
      throw UserException.unavailable(description + " failed: " + Causes.describe(e), e);
    }
  }

  /** The lock on the data folder already keeps every other process out. */
  @Override
  public boolean tryLock(Handle handle, String name) {
    return true;
  }

  @Override
  public boolean isFatal(SQLException failure) {
    return FATAL.contains(failure.getErrorCode());
  }

  @Override
  public void recover() {
    recovery.afterFailure();
  }

  @Override
  public void beforeErasing() {
    erasure.mark();
  }

  @Override
  public Optional<Runnable> dueRewrite() {
    return erasure.isDueNow() ? Optional.of(erasure::rewrite) : Optional.empty();
  }

  @Override
  public void close() {
    try (folder) {
      recovery.afterClosing();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
