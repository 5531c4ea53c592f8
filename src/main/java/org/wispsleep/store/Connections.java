package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jdbi.v3.core.ConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pool of connections. It can be closed under its users, and opens again when it is needed. */
final class Connections implements ConnectionFactory {
  private static final Logger LOG = LoggerFactory.getLogger(Connections.class);
  private static final int MOST = 10;

  private final Engine engine;
  private final Waits waits;

  /** The driver's own connection for each that is lent. H2 ignores the pool's abort of them. */
  private final Map<Connection, Connection> lent = new ConcurrentHashMap<>();

  /** Held while the pool opens or closes, and for work that needs it closed. */
  private final ReentrantLock changing = new ReentrantLock();

  private final AtomicInteger closings = new AtomicInteger();
  private volatile @Nullable HikariDataSource pool;
  private volatile boolean refusing;
  private volatile boolean closed;
  private boolean engineClosed;

  Connections(Engine engine, Waits waits) {
    this.engine = engine;
    this.waits = waits;
  }

  @Override
  public Connection openConnection() throws SQLException {
    DataSource source = source();
    Connection connection = source.getConnection();
    lent.put(connection, connection.unwrap(Connection.class));
    if (!source.equals(pool)) {
      closeConnection(connection);
      throw new SQLException("its connections were closed");
    }
    return connection;
  }

  @Override
  public void closeConnection(Connection connection) throws SQLException {
    try {
      connection.close();
    } finally {
      lent.remove(connection);
    }
  }

  DataSource source() {
    HikariDataSource open = pool;
    return open != null && !refusing ? open : change(this::open);
  }

  /** Tells a failure of the present pool from one of a pool that has been closed since. */
  int closings() {
    return closings.get();
  }

  /** Closes every connection, which fails those in use, and does work before any opens again. */
  void without(BooleanSupplier needed, Runnable work) {
    change(
        () -> {
          if (needed.getAsBoolean()) {
            closePool();
            work.run();
          }
          return true;
        });
  }

  /** Closes every connection for good. */
  void refuse() {
    refusing = true;
    finish();
  }

  /** Closes the engine too. If a rewrite or a recovery is running, it does so when it ends. */
  void close() {
    closed = true;
    refuse();
  }

  private <T> T change(Supplier<T> work) {
    waits.until(
        () -> Waits.tryLock(changing, Waits.TURN),
        Database.LONGEST_CLOSURE,
        engine.describe() + " is being opened or repaired");
    try {
      if (refusing) {
        throw Waits.stopped();
      }
      return work.get();
    } finally {
      changing.unlock();
      finish();
    }
  }

  private void finish() {
    if (refusing && (changing.tryLock() || Waits.tryLock(changing, Duration.ofSeconds(1)))) {
      try {
        closePool();
        if (closed && !engineClosed) {
          engineClosed = true;
          engine.close();
        }
      } finally {
        changing.unlock();
      }
    }
  }

  private HikariDataSource open() {
    HikariDataSource open = pool;
    if (open == null) {
      HikariConfig config = new HikariConfig();
      config.setPoolName("store");
      config.setMaximumPoolSize(MOST);
      engine.configure(config);
      open = new HikariDataSource(config);
      pool = open;
    }
    return open;
  }

  private void closePool() {
    HikariDataSource open = pool;
    if (open == null) {
      return;
    }
    pool = null;
    closings.incrementAndGet();
    open.close();
    for (Connection connection : lent.values()) {
      try {
        connection.close();
      } catch (SQLException e) {
        LOG.debug("A connection was already broken", e);
      }
    }
  }
}
