package org.wispsleep.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;

/**
 * All that the store uses of H2 beyond JDBC, apart from the file system in {@link OrderedWrites}.
 * H2 may change any of it in any release, so {@code H2InternalsTest} pins each part to {@link
 * #VERSION}.
 */
final class H2Internals {
  static final String VERSION = "2.5.252";

  private static final int HEADER_BYTES = 4096;

  private H2Internals() {}

  /** H2 says so in the file's header, as its last write. After a write that failed it does not. */
  static boolean closedCleanly(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADER_BYTES), ISO_8859_1).contains(",clean:1,");
    }
  }

  /**
   * A crash between writing a chunk and writing the file's header can leave the header pointing at
   * reused space. H2's usual recovery then settles for an older commit, and drops synced ones. Its
   * recovery mode scans the whole file for the newest, and closing points the header at that.
   */
  static void findLastCommit(Path file) throws IOException {
    try {
      new MVStore.Builder()
          .fileName(OrderedWrites.nameOf(file))
          .recoveryMode()
          .autoCommitDisabled()
          .open()
          .close();
    } catch (MVStoreException e) {
      throw new IOException(e);
    }
  }

  /**
   * Replaces a closed file with a copy of its live pages. SQL's SHUTDOWN COMPACT does the same, but
   * may keep a failure to itself.
   */
  static void rewrite(Path file) throws IOException {
    try {
      MVStoreTool.compact(OrderedWrites.nameOf(file), true);
    } catch (RuntimeException e) {
      // The half-written copy has taken what room there was.
      MVStoreTool.compactCleanUp(file.toString());
      throw new IOException(e);
    }
  }

  /** Moves some live pages out of chunks that are less full than asked, and says if it did. */
  static boolean movePages(Connection connection, int percent, int bytes) throws SQLException {
    try {
      SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
      return session.getDatabase().getStore().getMvStore().compact(percent, bytes);
    } catch (MVStoreException e) {
      throw new SQLException(e);
    }
  }
}
