package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** The shared store: one schema of a PostgreSQL database. */
final class PostgresEngine implements Engine {
  /** The keys of the advisory locks that anyone holds in this database. */
  static final String HELD_KEYS =
      "SELECT (CAST(classid AS BIGINT) << 32) | CAST(objid AS BIGINT) FROM pg_locks WHERE locktype"
          + " = 'advisory' AND objsubid = 1 AND granted AND database = (SELECT oid FROM"
          + " pg_database WHERE datname = current_database())";

  private static final Logger LOG = LoggerFactory.getLogger(PostgresEngine.class);

  /** The driver logs a malformed URL whole. The field keeps the silenced logger alive. */
  private static final java.util.logging.Logger DRIVER_LOG =
      java.util.logging.Logger.getLogger("org.postgresql");

  private static final int OLDEST_SERVER = 14;
  private static final String LOCK_TIMED_OUT = "55P03";

  /** The URL may override these. Times are in seconds. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "ApplicationName", "wispsleep",
          "connectTimeout", "3",
          "loginTimeout", "4",
          "socketTimeout", "10",
          "socketFactory", TimedSockets.Factory.class.getName(),
          "reWriteBatchedInserts", "true",
          "logServerErrorDetail", "false");

  private final PGSimpleDataSource source;
  private final String description;
  private final @Nullable DataFolder folder;
  private final Liveness liveness = new Liveness(this::connect);

  private PostgresEngine(
      PGSimpleDataSource source, String description, @Nullable DataFolder folder) {
    this.source = source;
    this.description = description;
    this.folder = folder;
  }

  static PostgresEngine open(
      String url, @Nullable String user, @Nullable String password, @Nullable Path folder) {
    DRIVER_LOG.setLevel(Level.OFF);
    Properties given = url.split("\\?", 2)[0].matches(".*[@;=].*") ? null : parse(url);
    if (given == null) {
      throw UserException.invalid(
          "store.url must look like jdbc:postgresql://HOST:5432/DATABASE; give the account as"
              + " store.user and store.password");
    }
    String description =
        "the PostgreSQL store at "
            + given.getProperty("PGHOST")
            + ":"
            + given.getProperty("PGPORT")
            + "/"
            + given.getProperty("PGDBNAME", "");
    PGSimpleDataSource source = new PostgresSessions();
    try {
      source.setUrl(url);
      for (Map.Entry<String, String> usual : DEFAULTS.entrySet()) {
        source.setProperty(usual.getKey(), given.getProperty(usual.getKey(), usual.getValue()));
      }
      source.setUser(user == null ? given.getProperty("user") : user);
      source.setPassword(password == null ? given.getProperty("password") : password);
      check(source, description);
    } catch (SQLException e) {
      throw UserException.unavailable(
          "cannot open "
              + description
              + " ("
              + Causes.describe(e)
              + "); check that it runs, and store.url, store.user and store.password",
          e);
    }
    DataFolder taken = folder == null ? null : DataFolder.take(folder);
    if (taken != null) {
      taken.makePrivate();
    }
    PostgresEngine engine = new PostgresEngine(source, description, taken);
    engine.liveness.start();
    return engine;
  }

  /** SQL for the advisory lock key of a name. Stores in different schemas share no locks. */
  static String keyOf(String name) {
    return "hashtextextended(CURRENT_SCHEMA || ' ' || " + name + ", 0)";
  }

  private static @Nullable Properties parse(String url) {
    try {
      return Driver.parseURL(url, null);
    } catch (RuntimeException malformed) {
      return null;
    }
  }

  private static void check(PGSimpleDataSource source, String description) throws SQLException {
    try (Connection connection = source.getConnection()) {
      if (connection.getMetaData().getDatabaseMajorVersion() < OLDEST_SERVER) {
        throw UserException.conflict(
            description + " is too old; upgrade it to PostgreSQL " + OLDEST_SERVER + " or later");
      }
      Schema.refuseNewer(connection, description);
      try (Statement statement = connection.createStatement();
          ResultSet row = statement.executeQuery("SHOW fsync")) {
        if (row.next() && row.getString(1).equals("off")) {
          LOG.warn(
              "A power cut can lose or damage all in {}, whose server has fsync = off; set fsync ="
                  + " on in its postgresql.conf",
              description);
        }
      }
    }
  }

  /** A connection outside the pool. */
  Handle connect() {
    Handle handle = Jdbi.open(source);
    try {
      handle.execute(PostgresSessions.durableCommits(false));
      return handle;
    } catch (JdbiException e) {
      handle.close();
      throw e;
    }
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public Optional<DataFolder> folder() {
    return Optional.ofNullable(folder);
  }

  @Override
  public void configure(HikariConfig pool) {
    pool.setDataSource(source);
    pool.setConnectionInitSql(liveness.membership());
    pool.setConnectionTimeout(5_000);
    pool.setValidationTimeout(2_000);
    pool.setMinimumIdle(2);
  }

  /** Asked for each commit, since the server's setting can change while a connection is open. */
  @Override
  public void beforeCommit(Handle handle) {
    handle.execute(PostgresSessions.durableCommits(true));
  }

  /** A short wait, so that it can be told from a server that has stopped answering. */
  @Override
  public boolean tryLock(Handle handle, String name) {
    if (handle
        .select("SELECT pg_try_advisory_xact_lock(" + keyOf("?") + ")", name)
        .mapTo(Boolean.class)
        .one()) {
      return true;
    }
    handle.savepoint("turn");
    try {
      handle.execute("SELECT pg_advisory_xact_lock(" + keyOf("?") + ")", name);
      handle.releaseSavepoint("turn");
      return true;
    } catch (JdbiException e) {
      if (!(e.getCause() instanceof SQLException cause
          && LOCK_TIMED_OUT.equals(cause.getSQLState()))) {
        throw e;
      }
      handle.rollbackToSavepoint("turn");
      return false;
    }
  }

  /** The pool replaces broken connections one by one. */
  @Override
  public boolean isFatal(SQLException failure) {
    return false;
  }

  /** Frees the deleted rows for reuse. A full rewrite would lock every instance out meanwhile. */
  @Override
  public void afterErasing(Handle handle) {
    try {
      handle.execute("SET statement_timeout = 8000");
      try {
        handle.execute(
            "VACUUM (SKIP_LOCKED, TRUNCATE FALSE) "
                + String.join(", ", Catalogue.tables(handle).keySet()));
      } finally {
        handle.execute("SET statement_timeout = 0");
      }
    } catch (JdbiException e) {
      LOG.warn("The erased rows are left to autovacuum: {}", Causes.describe(e));
    }
  }

  @Override
  public Optional<Board> board(Database database) {
    return Optional.of(new Board(database, this));
  }

  @Override
  public void close() {
    liveness.close();
    if (folder != null) {
      folder.close();
    }
  }
}
