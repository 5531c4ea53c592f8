package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import java.sql.SQLException;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** What differs between the databases that can hold the store. */
interface Engine extends AutoCloseable {
  /** Where the store is, in words that hold no secret. */
  String describe();

  /** The data folder, if this process keeps one. */
  Optional<DataFolder> folder();

  /** Points a connection pool at the database. */
  void configure(HikariConfig pool);

  /** With {@link #afterCommit}, makes sure that a transaction reaches the disk. */
  default void beforeCommit(Handle handle) {}

  default void afterCommit(Handle handle) {}

  /** Wins back space, where the database does not do so itself. */
  default void tidy(Handle handle) {}

  /**
   * Keeps other processes from taking the same name until the transaction ends. Gives false if one
   * of them has it, and keeps it for some seconds.
   */
  boolean tryLock(Handle handle, String name);

  /** Whether a failure leaves the connections useless, so that the pool must be made anew. */
  boolean isFatal(SQLException failure);

  /** Prepares for new connections after a fatal failure. None is open when it is called. */
  default void recover() {}

  /** Called in a transaction that erases rows, before it does. */
  default void beforeErasing() {}

  /** Frees the space of erased rows, as far as that can be done while others work. */
  default void afterErasing(Handle handle) {}

  /** What remains to be done about erased rows, with every connection closed. */
  default Optional<Runnable> dueRewrite() {
    return Optional.empty();
  }

  /** Where instances meet, if several can share this database. */
  default Optional<Board> board(Database database) {
    return Optional.empty();
  }

  @Override
  void close();
}
