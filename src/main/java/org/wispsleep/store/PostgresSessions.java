package org.wispsleep.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Opens connections, in the pool or outside it, with the settings that the store relies on in place
 * of the defaults of the server, the database and the role.
 */
final class PostgresSessions extends PGSimpleDataSource {
  private static final long serialVersionUID = 1L;

  /** Raises only {@code off}: every other level has the commit on the server's own disk. */
  static String durableCommits(boolean transactionOnly) {
    return "SELECT set_config('synchronous_commit', 'local', "
        + transactionOnly
        + ") WHERE current_setting('synchronous_commit') = 'off'";
  }

  private static final List<String> SETTINGS =
      List.of(
          // A long job is not cut off, and Liveness ends the sessions of a frozen process.
          "SET statement_timeout = 0",
          "SET idle_in_transaction_session_timeout = 0",
          "SET idle_session_timeout = 0",
          "SELECT set_config('transaction_timeout', '0', FALSE) WHERE"
              + " current_setting('transaction_timeout', TRUE) IS NOT NULL",
          // Work that has waited for a lock must see what its holder wrote.
          "SET default_transaction_isolation = 'read committed'",
          // A lock is waited for in turns, each of which ends in an error.
          "SET lock_timeout = 2000",
          "SET exit_on_error = off",
          // The server drops a client that has vanished, and with it the locks of its transaction.
          "SET tcp_keepalives_idle = 5",
          "SET tcp_keepalives_interval = 2",
          "SET tcp_keepalives_count = 3",
          "SET tcp_user_timeout = 11000");

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Connection connection = super.getConnection(user, password);
    try (Statement statement = connection.createStatement()) {
      statement.execute(String.join("; ", SETTINGS));
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
