package org.wispsleep.store;

import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;

/**
 * Frees what a frozen process holds in PostgreSQL. The server's own timeouts cannot: they miss a
 * client that stops inside a statement, and would cut off a slow job that lives.
 *
 * <p>Each process has a number. Its pooled sessions carry that as a shared advisory lock. One more
 * session holds a second lock, and speaks every second; the server ends it when it falls silent.
 * Every process ends the sessions that carry a number whose second lock has gone.
 */
final class Liveness implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Liveness.class);
  private static final Duration INTERVAL = Duration.ofSeconds(1);
  private static final Duration SILENCE = Duration.ofSeconds(10);

  /** Time for a living process to connect again, after the database has restarted, say. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private static final int ANSWER_MILLIS = 3_000;

  /** The first halves of the two locks' keys. */
  private static final int MEMBER = 0x77697370;

  private static final int ALIVE = MEMBER + 1;

  private static final String ORPHANS =
      "WITH held AS (SELECT pid, classid, objid FROM pg_locks WHERE locktype = 'advisory' AND"
          + " objsubid = 2 AND database = (SELECT oid FROM pg_database WHERE datname ="
          + (" current_database())) SELECT pid FROM held WHERE classid = " + MEMBER)
          + (" AND objid NOT IN (SELECT objid FROM held WHERE classid = " + ALIVE + ")");

  private final Supplier<Handle> connect;
  private final int number = new SecureRandom().nextInt(Integer.MAX_VALUE);
  private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
  private final Thread thread = new Thread(this::run, "Watching for frozen instances");

  Liveness(Supplier<Handle> connect) {
    this.connect = connect;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** SQL that marks a session as this process's. */
  String membership() {
    return "SELECT pg_advisory_lock_shared(" + MEMBER + ", " + number + ")";
  }

  private void run() {
    do {
      try (Handle session = connect.get()) {
        watch(session);
      } catch (RuntimeException | SQLException | OutOfMemoryError e) {
        // The store's own calls report a database that is away.
        LOG.debug("The connection that shows this process to be alive broke", e);
      }
    } while (!Waits.ends(stop, INTERVAL));
  }

  private void watch(Handle session) throws SQLException {
    session.getConnection().setNetworkTimeout(Runnable::run, ANSWER_MILLIS);
    session.execute("SET idle_session_timeout = " + SILENCE.toMillis());
    session.execute("SELECT pg_advisory_lock_shared(" + ALIVE + ", " + number + ")");
    Map<Integer, Long> orphanedSince = new HashMap<>();
    Set<Integer> tried = new HashSet<>();
    do {
      Set<Integer> orphans = session.select(ORPHANS).mapTo(Integer.class).set();
      long now = System.nanoTime();
      orphanedSince.keySet().retainAll(orphans);
      tried.retainAll(orphans);
      List<Integer> due = new ArrayList<>();
      for (int pid : orphans) {
        if (now - orphanedSince.computeIfAbsent(pid, first -> now) >= GRACE.toNanos()
            && tried.add(pid)) {
          due.add(pid);
        }
      }
      end(session, due);
    } while (!Waits.ends(stop, INTERVAL));
  }

  private static void end(Handle session, List<Integer> pids) {
    if (pids.isEmpty()) {
      return;
    }
    try {
      session
          .select(
              "SELECT pg_terminate_backend(pid) FROM (" + ORPHANS + ") o WHERE pid = ANY(:pids)")
          .bindArray("pids", Integer.class, pids)
          .mapTo(Boolean.class)
          .list();
      LOG.warn("Ended the database sessions {} of an instance that has stopped answering", pids);
    } catch (JdbiException e) {
      LOG.warn(
          "Cannot end the database sessions {} of an instance that has stopped answering ({}); give"
              + " all instances the same store.user",
          pids,
          Causes.describe(e));
    }
  }

  @Override
  public void close() {
    stop.complete(true);
  }
}
