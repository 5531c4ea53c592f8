package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Runs SQL. Calls nest: an inner one joins the connection and the transaction of the outer one. A
 * failure becomes a {@link UserException}, and the next call connects afresh if it has to.
 *
 * <p>Never interrupt a thread that is in here: H2 then closes its file for every connection.
 */
final class Database implements AutoCloseable {
  private static final int CONNECTIONS = 10;

  private final Engine engine;
  private final Jdbi jdbi = Jdbi.create(() -> pool().getConnection());
  private final Map<String, ReentrantLock> locks = new ConcurrentHashMap<>();

  /** The names that a thread has taken. Like a database's locks, they last until the commit. */
  @SuppressWarnings("ThreadLocalUsage") // Each database has its own gate to count calls by.
  private final ThreadLocal<Deque<ReentrantLock>> held = ThreadLocal.withInitial(ArrayDeque::new);

  /** Shared while SQL runs; exclusive while the pool is closed. */
  private final ReentrantReadWriteLock gate = new ReentrantReadWriteLock();

  private @Nullable HikariDataSource pool;
  private volatile boolean broken;
  private boolean closed;

  Database(Engine engine) {
    this.engine = engine;
  }

  String describe() {
    return engine.describe();
  }

  <T> T read(Function<Handle, T> work) {
    return guarded(() -> jdbi.withHandle(work::apply));
  }

  /** One transaction, on disk when this returns. */
  <T> T write(Function<Handle, T> work) {
    return read(
        handle -> {
          T result = handle.inTransaction(work::apply);
          if (!handle.isInTransaction()) {
            engine.sync(handle);
          }
          return result;
        });
  }

  /** As {@link #write}, with no result. */
  void change(Consumer<Handle> work) {
    write(
        handle -> {
          work.accept(handle);
          return true;
        });
  }

  /** As {@link #write}, while no other thread or process holds the same name. */
  @SuppressWarnings("LockNotBeforeTry") // guarded() unlocks.
  <T> T writeAlone(String name, Function<Handle, T> work) {
    ReentrantLock lock = locks.computeIfAbsent(name, key -> new ReentrantLock(true));
    return guarded(
        () -> {
          lock.lock();
          held.get().push(lock);
          return write(
              handle -> {
                engine.lock(handle, name);
                return work.apply(handle);
              });
        });
  }

  void tidy() {
    read(
        handle -> {
          engine.tidy(handle);
          return true;
        });
  }

  /** For migrations, which need connections of their own. */
  void withDataSource(Consumer<DataSource> work) {
    guarded(
        () -> {
          work.accept(pool());
          return true;
        });
  }

  /** Overwrites what deleted rows left on disk. With a file, other calls wait meanwhile. */
  void scrub() {
    if (engine.scrubsOffline()) {
      disconnected(engine::scrub);
    } else {
      engine.scrub();
    }
  }

  @Override
  public void close() {
    disconnected(
        () -> {
          closed = true;
          engine.close();
        });
  }

  private <T> T guarded(Supplier<T> work) {
    if (broken && gate.getReadHoldCount() == 0) {
      disconnected(
          () -> {
            if (broken) {
              engine.recover();
              broken = false;
            }
          });
    }
    gate.readLock().lock();
    try {
      return work.get();
    } catch (JdbiException | PoolInitializationException | FlywayException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof SQLException failure && engine.isFatal(failure)) {
          broken = true;
        }
      }
      throw UserException.unavailable(describe() + " failed: " + Causes.describe(e), e);
    } finally {
      while (gate.getReadHoldCount() == 1 && !held.get().isEmpty()) {
        held.get().pop().unlock();
      }
      gate.readLock().unlock();
    }
  }

  private void disconnected(Runnable work) {
    gate.writeLock().lock();
    try {
      if (pool != null) {
        pool.close();
        pool = null;
      }
      if (!closed) {
        work.run();
      }
    } finally {
      gate.writeLock().unlock();
    }
  }

  private synchronized HikariDataSource pool() {
    if (closed) {
      throw UserException.unavailable("the service is stopping", null);
    }
    if (pool == null) {
      HikariConfig config = new HikariConfig();
      config.setPoolName("store");
      config.setMaximumPoolSize(CONNECTIONS);
      engine.configure(config);
      pool = new HikariDataSource(config);
    }
    return pool;
  }
}
