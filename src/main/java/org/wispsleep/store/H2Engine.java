package org.wispsleep.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.zaxxer.hikari.HikariConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Set;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** The embedded store: one H2 file in the data folder. */
final class H2Engine implements Engine {
  static final String FILE = "wispsleep.mv.db";

  private static final Logger LOG = LoggerFactory.getLogger(H2Engine.class);

  /** Rewriting a larger file would hold up the service for long, so it waits for the next start. */
  private static final long LARGEST_SCRUBBED_AT_ONCE = 1L << 30;

  /** Tidying goes on until chunks are this full, in small steps so that the file need not grow. */
  private static final int TIDY_PERCENT = 75;

  private static final int TIDY_BYTES = 1 << 20;
  private static final int TIDY_STEPS = 128;
  private static final int HEADER_BYTES = 4096;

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
  private final Path file;
  private final Path scrubMarker;
  private final Path openMarker;
  private final String url;
  private boolean prepared;

  private H2Engine(DataFolder folder) {
    this.folder = folder;
    this.file = folder.resolve(FILE);
    this.openMarker = folder.resolve("wispsleep.open");
    this.scrubMarker = folder.resolve("wispsleep.scrub");
    // The process shuts the store down itself, after the last reads are in.
    this.url =
        "jdbc:h2:"
            + OrderedWrites.nameOf(folder.resolve("wispsleep"))
            + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";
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
      engine.prepare();
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  private void prepare() {
    try {
      if (Files.exists(file)) {
        refuseNewer();
      }
      Files.writeString(
          openMarker,
          Integer.toString(Schema.VERSION),
          StandardOpenOption.CREATE,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      prepared = true;
      if (!Files.exists(file)) {
        Files.createFile(file);
      }
    } catch (IOException | SQLException | MVStoreException e) {
      throw UserException.unavailable(
          "cannot open "
              + describe()
              + " ("
              + Causes.describe(e)
              + "); if it is damaged, restore a backup into an empty folder",
          e);
    }
    folder.makePrivate();
    if (Files.exists(scrubMarker)) {
      try {
        rewrite();
      } catch (UserException e) {
        // The beds must be watched all the same.
        LOG.error("{}, and start again", e.getMessage());
      }
    }
  }

  /**
   * Opening H2 for writing changes the file, so the version is looked up read-only. After a crash
   * H2 may have to write before it can read; the marker that the crash left then gives the version.
   */
  private void refuseNewer() throws IOException, SQLException {
    boolean crashed = Files.exists(openMarker);
    String marked = crashed ? Files.readString(openMarker) : "";
    if (marked.matches("\\d{1,9}")) {
      Schema.refuseNewer(Integer.parseInt(marked), describe());
    }
    if (Files.size(file) > 0) {
      if (crashed) {
        findLastCommit();
      }
      try (Connection connection =
          DriverManager.getConnection(crashed ? url : url + ";ACCESS_MODE_DATA=r")) {
        Schema.refuseNewer(connection, describe());
      }
    }
  }

  /**
   * A crash between writing a chunk and writing the file's header can leave the header pointing at
   * reused space. H2's usual recovery then settles for an older commit, and drops synced ones. Its
   * recovery mode scans the whole file for the newest, and closing points the header at that.
   */
  private void findLastCommit() {
    new MVStore.Builder()
        .fileName(OrderedWrites.nameOf(file))
        .recoveryMode()
        .autoCommitDisabled()
        .open()
        .close();
  }

  /** A write that failed leaves the file as a crash does. */
  @Override
  public void recover() {
    try {
      findLastCommit();
    } catch (MVStoreException e) {
      throw UserException.unavailable(describe() + " failed: " + Causes.describe(e), e);
    }
  }

  @Override
  public String describe() {
    return "the store " + file;
  }

  /** Compression leaves a quarter of a timeline, and one with several sensors is a megabyte. */
  @Override
  public void configure(HikariConfig pool) {
    long cacheKilobytes = Math.min(32_768, Runtime.getRuntime().maxMemory() / 1024 / 16);
    pool.setJdbcUrl(
        url
            + ";COMPRESS=TRUE;RETENTION_TIME=0;MAX_COMPACT_TIME=2000"
            + ";LOCK_TIMEOUT=30000;LAZY_QUERY_EXECUTION=TRUE;CACHE_SIZE="
            + cacheKilobytes);
    pool.setMaxLifetime(0);
    pool.setKeepaliveTime(0);
  }

  /** A plain commit does not survive kill -9. */
  @Override
  public void sync(Handle handle) {
    handle.execute("CHECKPOINT SYNC");
  }

  /**
   * A chunk of the file stays for as long as one page in it lives, and most chunks are mostly dead
   * journal. H2 moves such pages itself only when it is idle, which this store never is.
   */
  @Override
  public void tidy(Handle handle) {
    try {
      SessionLocal session =
          (SessionLocal) handle.getConnection().unwrap(JdbcConnection.class).getSession();
      MVStore pages = session.getDatabase().getStore().getMvStore();
      for (int step = 0; step < TIDY_STEPS && pages.compact(TIDY_PERCENT, TIDY_BYTES); step++) {
        sync(handle);
      }

    } catch (SQLException | MVStoreException e) {
      throw UserException.unavailable(describe() + " failed: " + Causes.describe(e), e);
    }
  }

  @Override
  public void lock(Handle handle, String name) {
    // The lock on the data folder already keeps every other process out.
  }

  @Override
  public boolean isFatal(SQLException failure) {
    return FATAL.contains(failure.getErrorCode());
  }

  @Override
  public void scrub() {
    try {
      Files.write(scrubMarker, new byte[0]);
      if (Files.size(file) <= LARGEST_SCRUBBED_AT_ONCE) {
        rewrite();
      }
    } catch (IOException e) {
      throw cannotRewrite(e);
    }
  }

  @Override
  public boolean scrubsOffline() {
    return true;
  }

  /** SQL's SHUTDOWN COMPACT does the same, but may keep a failure to itself. */
  private void rewrite() {
    try {
      if (!closedCleanly()) {
        findLastCommit();
      }
      MVStoreTool.compact(OrderedWrites.nameOf(file), true);
      Files.delete(scrubMarker);
    } catch (IOException | RuntimeException e) {
      // The half-written copy has taken what room there was.
      MVStoreTool.compactCleanUp(file.toString());
      throw cannotRewrite(e);
    }
    folder.makePrivate();
  }

  private UserException cannotRewrite(Exception cause) {
    return UserException.unavailable(
        "cannot rewrite "
            + describe()
            + " without the erased data ("
            + Causes.describe(cause)
            + "); free as much space as it takes up",
        cause);
  }

  @Override
  public void close() {
    try (folder) {
      if (prepared && closedCleanly()) {
        Files.deleteIfExists(openMarker);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * H2 says so in the file's header, as its last write. After a write that failed it does not, and
   * the next start must look for the last commit as it does after a crash.
   */
  private boolean closedCleanly() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADER_BYTES), ISO_8859_1).contains(",clean:1,");
    }
  }
}
