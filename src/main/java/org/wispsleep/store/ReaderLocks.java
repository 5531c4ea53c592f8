package org.wispsleep.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.Internal;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Decides which readers this instance drives, with an advisory lock for each on one connection.
 *
 * <p>A lock also comes free when its owner is alive and has only lost its connection. So the owner
 * keeps its readers until it learns that another has them, and locks them again at once; all others
 * must first see the lock free for {@link #GRACE}, over one unbroken connection.
 */
public final class ReaderLocks implements AutoCloseable {
  /** How often to {@link #renew}. */
  public static final Duration INTERVAL = Duration.ofMillis(500);

  /** Longer than an owner takes to give up one attempt to connect and make the next. */
  private static final Duration GRACE = Duration.ofSeconds(7);

  /** The server ends a connection that is silent this long, which frees its locks. */
  private static final Duration SILENCE = Duration.ofSeconds(10);

  private static final int ANSWER_MILLIS = 3_000;
  private static final Logger LOG = LoggerFactory.getLogger(ReaderLocks.class);
  private static final String KEY = PostgresEngine.keyOf("'reader ' || name");

  private final PostgresEngine engine;
  private final String instance;
  private final Set<String> locked = new HashSet<>();
  private final Map<String, Long> freeSince = new HashMap<>();
  private volatile Set<String> readers;
  private @Nullable Handle session;
  private boolean present;
  private volatile Set<String> owned = Set.of();

  ReaderLocks(PostgresEngine engine, String instance, Collection<String> readers) {
    this.engine = engine;
    this.instance = instance;
    this.readers = Set.copyOf(readers);
  }

  /** The readers to drive. They stay as they are while the database is away. */
  public Set<String> owned() {
    return owned;
  }

  /** Changes the readers to compete for, from the next {@link #renew} on. */
  @Internal
  public void want(Collection<String> wanted) {
    readers = Set.copyOf(wanted);
  }

  /** Keeps the connection alive, and takes the locks that are due. */
  public synchronized void renew() {
    try {
      Handle handle = session();
      // This lock tells the others that the instance lives.
      present =
          handle
              .select(
                  "SELECT CASE WHEN ? THEN TRUE ELSE pg_try_advisory_lock("
                      + PostgresEngine.keyOf("?")
                      + ") END",
                  present,
                  instance)
              .mapTo(Boolean.class)
              .one();
      giveUpUnwanted(handle);
      if (!locked.containsAll(readers)) {
        take(handle, due(handle));
      }
    } catch (JdbiException | SQLException e) {
      disconnect();
      throw UserException.unavailable(engine.describe() + " failed: " + Causes.describe(e), e);
    }
  }

  private void giveUpUnwanted(Handle handle) {
    for (String reader : owned) {
      if (!readers.contains(reader)) {
        handle.execute(
            "DELETE FROM reader_owner WHERE reader = ? AND instance_id = ?", reader, instance);
        if (locked.remove(reader)) {
          handle.execute(
              "SELECT pg_advisory_unlock(" + KEY + ") FROM (VALUES (?)) one (name)", reader);
        }
        owned =
            owned.stream().filter(id -> !id.equals(reader)).collect(Collectors.toUnmodifiableSet());
      }
    }
  }

  /** The readers to try for. Those that another instance has taken are given up. */
  private List<String> due(Handle handle) {
    record Lock(String reader, @Nullable String owner, boolean free) {}
    List<Lock> locks =
        handle
            .select(
                "SELECT name, instance_id, "
                    + KEY
                    + " NOT IN ("
                    + PostgresEngine.HELD_KEYS
                    + ") FROM unnest(:names) name LEFT JOIN reader_owner ON reader = name")
            .bindArray(
                "names", String.class, readers.stream().filter(id -> !locked.contains(id)).toList())
            .map((row, context) -> new Lock(row.getString(1), row.getString(2), row.getBoolean(3)))
            .list();
    long now = System.nanoTime();
    Set<String> kept = new HashSet<>(owned);
    Set<String> due = new HashSet<>();
    for (Lock lock : locks) {
      boolean another = lock.owner() != null && !instance.equals(lock.owner());
      if (another) {
        kept.remove(lock.reader());
      }
      if (!lock.free()) {
        freeSince.remove(lock.reader());
      } else if (!another
          || now - freeSince.computeIfAbsent(lock.reader(), id -> now) >= GRACE.toNanos()) {
        due.add(lock.reader());
      }
    }
    owned = Set.copyOf(kept);
    return List.copyOf(due);
  }

  private void take(Handle handle, List<String> due) {
    if (due.isEmpty()) {
      return;
    }
    List<String> taken =
        handle
            .createQuery(
                "INSERT INTO reader_owner SELECT name, :instance FROM unnest(:names) name WHERE"
                    + " pg_try_advisory_lock("
                    + KEY
                    + ") ON CONFLICT (reader) DO UPDATE SET instance_id = EXCLUDED.instance_id"
                    + " RETURNING reader")
            .bind("instance", instance)
            .bindArray("names", String.class, due)
            .mapTo(String.class)
            .list();
    locked.addAll(taken);
    Set<String> all = new HashSet<>(owned);
    all.addAll(taken);
    owned = Set.copyOf(all);
  }

  private Handle session() throws SQLException {
    if (session == null) {
      session = engine.connect();
      session.getConnection().setNetworkTimeout(Runnable::run, ANSWER_MILLIS);
      session.execute("SET idle_session_timeout = " + SILENCE.toMillis());
      session.execute("SET tcp_user_timeout = " + SILENCE.toMillis());
    }
    return session;
  }

  private void disconnect() {
    locked.clear();
    freeSince.clear();
    present = false;
    try {
      if (session != null) {
        session.close();
      }
    } catch (JdbiException e) {
      LOG.debug("The connection for the locks was already broken", e);
    }
    session = null;
  }

  /** Gives the readers up, so that a standby takes them without waiting. */
  @Override
  public synchronized void close() {
    try {
      if (session != null) {
        session.execute("DELETE FROM reader_owner WHERE instance_id = ?", instance);
      }
    } catch (JdbiException e) {
      LOG.warn("A standby will wait before it takes the readers: {}", Causes.describe(e));
    }
    disconnect();
  }
}
