package org.wispsleep.store;

import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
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
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Runs SQL. Calls nest: an inner one joins the connection and the transaction of the outer one. A
 * failure becomes a {@link UserException}, and the next call connects afresh if it has to.
 *
 * <p>Never interrupt a thread that is in here: H2 then closes its file for every connection.
 */
final class Database implements AutoCloseable {
  /** How long a call waits while the file is rewritten or repaired. */
  static final Duration LONGEST_CLOSURE = Duration.ofSeconds(30);

  /** How long a call waits for another job. */
  private static final Duration LONGEST_JOB = Duration.ofMinutes(10);

  /** How long new calls are held back at a time, so that the running ones can end. */
  private static final Duration DRAINING = Duration.ofSeconds(1);

  private final Engine engine;
  private final Duration longestJob;
  private final Waits waits = new Waits();
  private final Connections connections;
  private final Jdbi jdbi;
  private final Map<String, ReentrantLock> locks = new ConcurrentHashMap<>();

  /** The names that a thread has taken. Like a database's locks, they last until the commit. */
  @SuppressWarnings("ThreadLocalUsage") // Each database has its own gate to count calls by.
  private final ThreadLocal<Deque<ReentrantLock>> held = ThreadLocal.withInitial(ArrayDeque::new);

  /** Shared while SQL runs; exclusive for work that closes the connections. */
  private final ReentrantReadWriteLock gate = new ReentrantReadWriteLock();

  private volatile boolean broken;
  private volatile boolean rewritePutOff;

  Database(Engine engine) {
    this(engine, LONGEST_JOB);
  }

  Database(Engine engine, Duration longestJob) {
    this.engine = engine;
    this.longestJob = longestJob;
    this.connections = new Connections(engine, waits);
    this.jdbi = Jdbi.create(connections);
  }

  String describe() {
    return engine.describe();
  }

  Waits waits() {
    return waits;
  }

  <T> T read(Function<Handle, T> work) {
    return guarded(() -> jdbi.withHandle(work::apply));
  }

  /** One transaction, on disk when this returns. */
  <T> T write(Function<Handle, T> work) {
    return read(
        handle -> {
          if (handle.isInTransaction()) {
            return work.apply(handle);
          }
          T result =
              handle.inTransaction(
                  transaction -> {
                    T done = work.apply(transaction);
                    engine.beforeCommit(transaction);
                    return done;
                  });
          engine.afterCommit(handle);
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
  <T> T writeAlone(String name, Function<Handle, T> work) {
    ReentrantLock lock = locks.computeIfAbsent(name, key -> new ReentrantLock(true));
    // The refusal can reach the health report, which never names users.
    String busy = "a long job, such as an import, is working on the same data in " + describe();
    return guarded(
        () -> {
          waits.until(() -> Waits.tryLock(lock, Waits.TURN), longestJob, busy);
          held.get().push(lock);
          return write(
              handle -> {
                waits.until(() -> engine.tryLock(handle, name), longestJob, busy);
                return work.apply(handle);
              });
        });
  }

  /** As {@link #writeAlone}, for rows whose traces on disk must go too. */
  void eraseRows(String name, Function<Handle, ?> deletion) {
    writeAlone(
        name,
        handle -> {
          engine.beforeErasing();
          return deletion.apply(handle);
        });
    rewritePutOff = true;
  }

  /** Overwrites what erased rows left on disk, once no backup or other long job runs. */
  void eraseTraces() {
    run(engine::afterErasing);
    waits.until(
        () -> tryRewrite() || pause(),
        longestJob,
        "the rows are erased, but their traces stay in "
            + describe()
            + " until a backup or another long job has ended");
  }

  void tidy() {
    if (rewritePutOff) {
      tryRewrite();
    }
    run(engine::tidy);
  }

  /** For migrations, which need connections of their own. */
  void withDataSource(Consumer<DataSource> work) {
    guarded(
        () -> {
          work.accept(connections.source());
          return true;
        });
  }

  /** Fails every call that is running or comes later. The data folder stays this process's. */
  void disconnect() {
    waits.stop();
    connections.refuse();
  }

  /** A job that does not end at once is cut off, and none of its transaction is kept. */
  @Override
  public void close() {
    waits.stop();
    if (!tryAlone(connections::close)) {
      connections.close();
    }
  }

  private void run(Consumer<Handle> work) {
    guarded(
        () -> {
          jdbi.useHandle(work::accept);
          return true;
        });
  }

  private boolean tryRewrite() {
    Runnable rewrite = engine.dueRewrite().orElse(null);
    return rewrite == null
        || tryAlone(
            () -> {
              rewritePutOff = false;
              connections.without(() -> engine.dueRewrite().isPresent(), rewrite);
            });
  }

  /** Lets the calls through that an attempt to be alone has held back. */
  private static boolean pause() {
    Waits.ends(new CompletableFuture<>(), DRAINING);
    return false;
  }

  /** Does work while no call runs, unless one of them is long. */
  private boolean tryAlone(Runnable work) {
    if (!Waits.tryLock(gate.writeLock(), DRAINING)) {
      return false;
    }
    try {
      work.run();
      return true;
    } finally {
      gate.writeLock().unlock();
    }
  }

  private void recover() {
    connections.without(
        () -> broken,
        () -> {
          engine.recover();
          broken = false;
        });
  }

  private <T> T guarded(Supplier<T> work) {
    // A long job is not waited for, since its connection has failed with the others.
    if (broken && gate.getReadHoldCount() == 0 && !tryAlone(this::recover)) {
      recover();
    }
    waits.until(
        () -> Waits.tryLock(gate.readLock(), DRAINING.multipliedBy(2)),
        LONGEST_CLOSURE,
        describe() + " is closed while it is rewritten after an erasure, or repaired");
    int closings = connections.closings();
    try {
      return work.get();
    } catch (JdbiException | PoolInitializationException | FlywayException e) {
      if (isFatal(e) && closings == connections.closings()) {
        broken = true;
      }
      throw UserException.unavailable(describe() + " failed: " + Causes.describe(e), e);
    } finally {
      while (gate.getReadHoldCount() == 1 && !held.get().isEmpty()) {
        held.get().pop().unlock();
      }
      gate.readLock().unlock();
    }
  }

  private boolean isFatal(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql && engine.isFatal(sql)) {
        return true;
      }
    }
    return false;
  }
}
