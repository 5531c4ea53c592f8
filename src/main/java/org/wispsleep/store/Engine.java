package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import java.sql.SQLException;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** What differs between the databases that can hold the store. */
interface Engine extends AutoCloseable {
  /** Where the store is, in words that hold no secret. */
  String describe();

  /** Points a connection pool at the database. */
  void configure(HikariConfig pool);

  /** Makes sure that what was committed is on disk. */
  void sync(Handle handle);

  /** Wins back space, where the database does not do so itself. */
  default void tidy(Handle handle) {}

  /** Keeps other processes from taking the same name until the transaction ends. */
  void lock(Handle handle, String name);

  /** Whether a failure leaves the connections useless, so that the pool must be made anew. */
  boolean isFatal(SQLException failure);

  /** Prepares for new connections after a fatal failure. None is open when it is called. */
  default void recover() {}

  /** Overwrites what deleted rows left on disk. */
  void scrub();

  /** Whether every connection must be closed for {@link #scrub}. */
  boolean scrubsOffline();

  /** Where instances meet, if several can share this database. */
  default Optional<Board> board(Database database) {
    return Optional.empty();
  }

  @Override
  void close();
}
