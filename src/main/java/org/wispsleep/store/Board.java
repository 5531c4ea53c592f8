package org.wispsleep.store;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;
import org.jspecify.annotations.Nullable;

/**
 * Where the instances that share a database leave their beds' states, and notices for each other.
 *
 * <p>Rows carry the transaction that wrote them, and a reader asks for those that its last snapshot
 * could not see. Unlike a counter, that misses no row which commits late, and needs no lock.
 */
public final class Board {
  private static final String NOW = "CAST(EXTRACT(EPOCH FROM now()) * 1000 AS BIGINT)";
  private static final String XACT = "CAST(CAST(pg_current_xact_id() AS TEXT) AS BIGINT)";
  private static final String UNSEEN =
      "xact >= CAST(CAST(pg_snapshot_xmin(CAST(:seen AS pg_snapshot)) AS TEXT) AS BIGINT) AND NOT"
          + " pg_visible_in_snapshot(CAST(CAST(xact AS TEXT) AS xid8), CAST(:seen AS pg_snapshot))";

  /** An instance that has not published for this long is taken for dead. */
  private static final Duration SILENCE = Duration.ofSeconds(8);

  /** The beds of an instance that has been gone this long are forgotten. */
  private static final Duration FORGOTTEN = Duration.ofDays(1);

  private final Database database;
  private final PostgresEngine engine;
  private final String instance = UUID.randomUUID().toString();

  Board(Database database, PostgresEngine engine) {
    this.database = database;
    this.engine = engine;
  }

  /** A bed's status, as JSON. */
  public record Bed(String id, String user, String reader, String status) {}

  /** A bed's status, and the instance that published it. */
  public record Published(String instance, String status) {}

  /** A message about a bed. It is erased with its user, who may be empty. */
  public record Notice(String kind, String bed, String user, String body) {}

  /**
   * What has happened since an earlier look.
   *
   * @param seen to be given to the next look
   * @param alive the other instances that are running
   * @param notices those of other instances, oldest first
   */
  public record News(String seen, Set<String> alive, List<Published> beds, List<Notice> notices) {}

  /** This instance's hold on its readers. */
  public ReaderLocks locks(Collection<String> readers) {
    return new ReaderLocks(engine, instance, readers);
  }

  /** Says that this instance lives, and stores the beds whose readers are still its own. */
  public void publish(List<Bed> beds) {
    database.change(
        handle -> {
          handle.execute(
              "INSERT INTO instance VALUES (?, "
                  + NOW
                  + ") ON CONFLICT (instance_id) DO UPDATE SET beat_ms = EXCLUDED.beat_ms",
              instance);
          try (PreparedBatch batch =
              handle.prepareBatch(
                  "INSERT INTO bed_live SELECT ?, ?, reader, instance_id, ?, "
                      + XACT
                      + " FROM reader_owner WHERE reader = ? AND instance_id = ? ON CONFLICT (bed)"
                      + " DO UPDATE SET user_id = EXCLUDED.user_id, reader = EXCLUDED.reader,"
                      + " instance_id = EXCLUDED.instance_id, status = EXCLUDED.status, xact ="
                      + " EXCLUDED.xact")) {
            beds.forEach(
                bed -> batch.add(bed.id(), bed.user(), bed.status(), bed.reader(), instance));
            batch.execute();
          }
        });
  }

  /** Leaves notices, each to be kept for a time. */
  public void post(List<Notice> notices, Function<Notice, Duration> kept) {
    database.change(
        handle -> {
          try (PreparedBatch batch =
              handle.prepareBatch(
                  "INSERT INTO notice (instance_id, kind, bed, user_id, body, expires_ms, xact)"
                      + (" SELECT ?, ?, ?, ?, ?, " + NOW + " + ?, " + XACT))) {
            for (Notice notice : notices) {
              long millis = kept.apply(notice).toMillis();
              batch.add(
                  instance, notice.kind(), notice.bed(), notice.user(), notice.body(), millis);
            }
            batch.execute();
          }
        });
  }

  /**
   * Looks at the board.
   *
   * @param seen from the last look; null for the first, which gives no notices
   * @param allBeds whether to give the beds that have not changed too
   */
  public News look(@Nullable String seen, boolean allBeds) {
    return database.read(
        outer ->
            outer.inTransaction(
                TransactionIsolationLevel.REPEATABLE_READ,
                handle -> {
                  String now =
                      handle
                          .select("SELECT CAST(pg_current_snapshot() AS TEXT)")
                          .mapTo(String.class)
                          .one();
                  String since = seen == null ? now : seen;
                  return new News(
                      now, alive(handle), beds(handle, since, allBeds), notices(handle, since));
                }));
  }

  /**
   * Forgets beds, closes their alerts, and says whether there were any: the beds of some readers,
   * and those whose instance is long gone.
   *
   * @param keep the beds to spare
   */
  public boolean retire(Collection<String> readers, Collection<String> keep, long time) {
    return database.write(
        handle -> {
          handle.execute("DELETE FROM notice WHERE expires_ms < " + NOW);
          handle.execute(
              "DELETE FROM instance WHERE beat_ms < " + NOW + " - ?", FORGOTTEN.toMillis());
          List<String> gone =
              handle
                  .createQuery(
                      "DELETE FROM bed_live WHERE bed <> ALL(:keep) AND (reader = ANY(:readers) OR"
                          + " instance_id NOT IN (SELECT instance_id FROM instance)) RETURNING bed")
                  .bindArray("keep", String.class, keep)
                  .bindArray("readers", String.class, readers)
                  .mapTo(String.class)
                  .list();
          for (String bed : gone) {
            handle.execute(
                "UPDATE alert SET closed_ms = ? WHERE bed = ? AND closed_ms = 0", time, bed);
            handle.execute("DELETE FROM outbox WHERE bed = ?", bed);
          }
          return !gone.isEmpty();
        });
  }

  private Set<String> alive(Handle handle) {
    return handle
        .select(
            "SELECT instance_id FROM instance WHERE instance_id <> ? AND beat_ms > "
                + (NOW + " - ? AND " + PostgresEngine.keyOf("instance_id"))
                + (" IN (" + PostgresEngine.HELD_KEYS + ")"),
            instance,
            SILENCE.toMillis())
        .mapTo(String.class)
        .set();
  }

  private static List<Published> beds(Handle handle, String seen, boolean all) {
    String every = "SELECT instance_id, status FROM bed_live";
    return (all
            ? handle.select(every)
            : handle.select(every + " WHERE " + UNSEEN).bind("seen", seen))
        .map((row, context) -> new Published(row.getString(1), row.getString(2)))
        .list();
  }

  private List<Notice> notices(Handle handle, String seen) {
    return handle
        .select(
            "SELECT kind, bed, user_id, body FROM notice WHERE instance_id <> :self AND "
                + UNSEEN
                + " ORDER BY id")
        .bind("self", instance)
        .bind("seen", seen)
        .map(
            (row, context) ->
                new Notice(row.getString(1), row.getString(2), row.getString(3), row.getString(4)))
        .list();
  }
}
