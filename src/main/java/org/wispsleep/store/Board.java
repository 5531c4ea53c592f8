package org.wispsleep.store;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;

/**
 * Where the instances that share a database leave their beds' states, and notices for each other.
 *
 * <p>Rows carry the transaction that wrote them, and a reader asks for those that its last snapshot
 * could not see. Unlike a counter, that misses no row which commits late, and needs no lock.
 * Transaction ids hold only for one run of one server, so after a restart, a failover or a restore
 * a reader asks for all rows, and the {@link NoticeLog} tells the old notices from the new.
 */
public final class Board {
  private static final String NOW = "CAST(EXTRACT(EPOCH FROM now()) * 1000 AS BIGINT)";
  private static final String XACT = "CAST(CAST(pg_current_xact_id() AS TEXT) AS BIGINT)";
  private static final String UNSEEN =
      "xact >= CAST(CAST(pg_snapshot_xmin(CAST(:seen AS pg_snapshot)) AS TEXT) AS BIGINT) AND NOT"
          + " pg_visible_in_snapshot(CAST(CAST(xact AS TEXT) AS xid8), CAST(:seen AS pg_snapshot))"
          // A row that is visible with an id not yet given out has come from another server.
          + " AND xact < :next";

  private static final String HOLDS_ITS_LOCK =
      PostgresEngine.keyOf("instance_id") + " IN (" + PostgresEngine.HELD_KEYS + ")";

  private static final String POSITION =
      "SELECT concat(EXTRACT(EPOCH FROM pg_postmaster_start_time()), '/',"
          + " pg_relation_filenode('notice')), CAST(pg_current_snapshot() AS TEXT)";

  /** Gives this instance the readers whose locks it has: one session holds those and its own. */
  private static final String RECLAIM =
      "WITH held AS (SELECT pid, (CAST(classid AS BIGINT) << 32) | CAST(objid AS BIGINT) AS id FROM"
          + " pg_locks WHERE locktype = 'advisory' AND objsubid = 1 AND granted) INSERT INTO"
          + " reader_owner SELECT name, :self FROM unnest(:readers) name WHERE "
          + PostgresEngine.keyOf("'reader ' || name")
          + " IN (SELECT id FROM held WHERE pid IN (SELECT pid FROM held WHERE id = "
          + PostgresEngine.keyOf(":self")
          + ")) ON CONFLICT (reader) DO UPDATE SET instance_id = EXCLUDED.instance_id";

  /** An instance that has not published for this long is taken for dead. */
  private static final Duration SILENCE = Duration.ofSeconds(8);

  /** The beds of an instance that has been gone this long are forgotten. */
  private static final Duration FORGOTTEN = Duration.ofDays(1);

  private final Database database;
  private final PostgresEngine engine;
  private final String instance = UUID.randomUUID().toString();
  private final NoticeLog log = new NoticeLog();
  private final AtomicLong looks = new AtomicLong();

  /** The last heartbeat that was written, or 0. */
  private final AtomicLong beat = new AtomicLong();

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

  /**
   * Where a look was taken.
   *
   * @param run the run of the server, and the copy of the tables
   */
  private record Position(long look, String run, String snapshot) {
    static Position parse(String text) {
      String[] parts = text.split(" ", -1);
      return new Position(Long.parseLong(parts[0]), parts[1], parts[2]);
    }

    String text() {
      return look + " " + run + " " + snapshot;
    }

    /** No transaction from this id on had ended. */
    long next() {
      return Long.parseLong(snapshot.split(":", -1)[1]);
    }

    boolean follows(Position earlier) {
      return run.equals(earlier.run) && next() >= earlier.next();
    }
  }

  /** This instance's hold on its readers. */
  public ReaderLocks locks(Collection<String> readers) {
    return new ReaderLocks(engine, instance, readers);
  }

  /**
   * Says that this instance lives, and stores the beds whose readers are still its own. After a
   * failure, publish every bed: this fails once when the database has lost what was published.
   */
  public void publish(List<Bed> beds) {
    database.change(
        handle -> {
          beat(handle);
          List<Bed> refused = store(handle, beds);
          if (!refused.isEmpty()) {
            // A restore under a running instance changes the owners' rows, but not their locks.
            handle
                .createUpdate(RECLAIM)
                .bind("self", instance)
                .bindArray(
                    "readers", String.class, refused.stream().map(Bed::reader).distinct().toList())
                .execute();
            store(handle, refused);
          }
        });
  }

  private void beat(Handle handle) {
    long stored =
        handle
            .select("SELECT beat_ms FROM instance WHERE instance_id = ?", instance)
            .mapTo(Long.class)
            .findOne()
            .orElse(0L);
    long written = beat.getAndSet(0);
    if (written != 0 && stored != written) {
      throw UserException.unavailable(
          database.describe()
              + " has gone back to an earlier state, so the beds are published again",
          null);
    }
    beat.set(
        handle
            .select(
                "INSERT INTO instance VALUES (?, "
                    + NOW
                    + ") ON CONFLICT (instance_id) DO UPDATE SET beat_ms = EXCLUDED.beat_ms"
                    + " RETURNING beat_ms",
                instance)
            .mapTo(Long.class)
            .one());
  }

  /** Gives the beds whose readers are not noted as this instance's. */
  private List<Bed> store(Handle handle, List<Bed> beds) {
    try (PreparedBatch batch =
        handle.prepareBatch(
            "INSERT INTO bed_live SELECT ?, ?, reader, instance_id, ?, "
                + XACT
                + " FROM reader_owner WHERE reader = ? AND instance_id = ? ON CONFLICT (bed)"
                + " DO UPDATE SET user_id = EXCLUDED.user_id, reader = EXCLUDED.reader,"
                + " instance_id = EXCLUDED.instance_id, status = EXCLUDED.status, xact ="
                + " EXCLUDED.xact")) {
      beds.forEach(bed -> batch.add(bed.id(), bed.user(), bed.status(), bed.reader(), instance));
      int[] rows = batch.execute();
      return IntStream.range(0, rows.length).filter(i -> rows[i] == 0).mapToObj(beds::get).toList();
    }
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
                  long look = looks.incrementAndGet();
                  Position now =
                      handle
                          .select(POSITION)
                          .map(
                              (row, context) ->
                                  new Position(look, row.getString(1), row.getString(2)))
                          .one();
                  if (seen == null) {
                    keys(handle).forEach(key -> log.isNew(key, look, look));
                  }
                  Position since = seen == null ? now : Position.parse(seen);
                  return new News(
                      now.text(),
                      alive(handle),
                      beds(handle, since, now, allBeds),
                      notices(handle, since, now));
                }));
  }

  /**
   * Forgets beds, closes their alerts, and says whether there were any: the beds of some readers,
   * and those whose instance is long gone.
   *
   * @param keep the beds to spare
   */
  public boolean retire(Collection<String> readers, Collection<String> keep, long time) {
    return !retireBeds(readers, keep, time).isEmpty();
  }

  /** The same, and gives the beds. Their undelivered messages are left for the caller to send. */
  @Internal
  public List<String> retireBeds(Collection<String> readers, Collection<String> keep, long time) {
    return database.write(
        handle -> {
          long now = handle.select("SELECT " + NOW).mapTo(Long.class).one();
          log.forgetExpired(now, keys(handle));
          handle.execute("DELETE FROM notice WHERE expires_ms < ?", now);
          // The database's clock may have jumped either way, so a heartbeat's age is not enough.
          handle.execute(
              "DELETE FROM instance WHERE ABS(beat_ms - ?) > ? AND NOT " + HOLDS_ITS_LOCK,
              now,
              FORGOTTEN.toMillis());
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
          }
          return gone;
        });
  }

  private Set<String> alive(Handle handle) {
    return handle
        .select(
            "SELECT instance_id FROM instance WHERE instance_id <> ? AND beat_ms > "
                + (NOW + " - ? AND " + HOLDS_ITS_LOCK),
            instance,
            SILENCE.toMillis())
        .mapTo(String.class)
        .set();
  }

  private static List<Published> beds(Handle handle, Position since, Position now, boolean all) {
    String every = "SELECT instance_id, status FROM bed_live";
    return (all || !now.follows(since)
            ? handle.select(every)
            : unseen(handle, every + " WHERE ", since, now))
        .map((row, context) -> new Published(row.getString(1), row.getString(2)))
        .list();
  }

  private List<Notice> notices(Handle handle, Position since, Position now) {
    String others =
        "SELECT kind, bed, user_id, body, "
            + NoticeLog.Key.COLUMNS
            + " FROM notice WHERE instance_id <> :self AND ";
    Query query =
        now.follows(since)
            ? unseen(handle, others, since, now)
            : handle.select(others + "expires_ms >= " + NOW);
    return query
        .bind("self", instance)
        .map(
            (row, context) ->
                Map.entry(
                    NoticeLog.Key.of(row),
                    new Notice(
                        row.getString(1), row.getString(2), row.getString(3), row.getString(4))))
        .list()
        .stream()
        .filter(notice -> log.isNew(notice.getKey(), now.look, since.look))
        .sorted(Comparator.comparingLong(notice -> notice.getKey().id()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static Query unseen(Handle handle, String select, Position since, Position now) {
    return handle.select(select + UNSEEN).bind("seen", since.snapshot).bind("next", now.next());
  }

  private static Set<NoticeLog.Key> keys(Handle handle) {
    return handle
        .select("SELECT " + NoticeLog.Key.COLUMNS + " FROM notice")
        .map((row, context) -> NoticeLog.Key.of(row))
        .set();
  }
}
