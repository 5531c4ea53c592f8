package org.wispsleep.store;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;

/** Each user's tracks, kept by the hour, and the marks on hours that need scoring again. */
public final class Hours {
  public static final long LENGTH = Duration.ofHours(1).toMillis();

  /** A read can change the tracks this far away, so scoring an hour looks this far to each side. */
  public static final long REACH = Duration.ofMinutes(15).toMillis();

  private final Database database;

  Hours(Database database) {
    this.database = database;
  }

  /** One mark. Marks are only added and removed, so one made during scoring is never missed. */
  public record Stale(long id, long hour) {}

  /**
   * The tracks of one hour.
   *
   * @param pruned whether retention has dropped reads that they were made from
   */
  public record Scored(long hour, boolean pruned, String timeline) {}

  /** The start of the hour that a time lies in. */
  public static long of(long time) {
    return Math.floorDiv(time, LENGTH) * LENGTH;
  }

  /** The users with marks on hours that start before a time. */
  public List<String> usersStaleBefore(long time) {
    return database.read(
        handle ->
            handle
                .select("SELECT DISTINCT user_id FROM stale_hour WHERE hour_ms < ?", time)
                .mapTo(String.class)
                .list());
  }

  /** The earliest of a user's marks on the hours that touch a span. */
  public List<Stale> stale(String user, Span span, int limit) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT id, hour_ms FROM stale_hour WHERE user_id = ? AND hour_ms >= ? AND"
                        + " hour_ms < ? ORDER BY user_id, hour_ms LIMIT ?",
                    user,
                    of(span.start()),
                    span.end(),
                    limit)
                .map((row, context) -> new Stale(row.getLong(1), row.getLong(2)))
                .list());
  }

  public void clear(List<Stale> marks) {
    database.change(
        handle -> {
          try (PreparedBatch batch = handle.prepareBatch("DELETE FROM stale_hour WHERE id = ?")) {
            marks.forEach(mark -> batch.add(mark.id()));
            batch.execute();
          }
        });
  }

  /** The scored hours that touch a span, in order. */
  public List<Scored> scored(String user, Span span) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT hour_ms, pruned, timeline FROM scored_hour WHERE user_id = ? AND"
                        + " hour_ms >= ? AND hour_ms < ? ORDER BY user_id, hour_ms",
                    user,
                    of(span.start()),
                    span.end())
                .map(
                    (row, context) ->
                        new Scored(row.getLong(1), row.getBoolean(2), row.getString(3)))
                .list());
  }

  public void save(String user, Scored scored) {
    database.change(
        handle -> {
          delete(user, scored.hour());
          handle.execute(
              "INSERT INTO scored_hour VALUES (?, ?, ?, ?)",
              user,
              scored.hour(),
              scored.pruned(),
              scored.timeline());
        });
  }

  public void delete(String user, long hour) {
    database.change(
        handle ->
            handle.execute(
                "DELETE FROM scored_hour WHERE user_id = ? AND hour_ms = ?", user, hour));
  }

  /** The start of a user's last scored hour before a time. */
  @Internal
  public Optional<Long> lastBefore(String user, long time) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT MAX(hour_ms) FROM scored_hour WHERE user_id = ? AND hour_ms < ?",
                    user,
                    time)
                .mapTo(Long.class)
                .findOne());
  }

  /**
   * For each user of a bed whose hours a version of the analysis has not yet been through, the time
   * before which they lie.
   */
  @Internal
  public Map<String, Long> toRescore(int version) {
    Map<String, Long> before = new TreeMap<>();
    database
        .read(
            handle ->
                handle
                    .select(
                        "SELECT DISTINCT t.user_id, COALESCE(before_ms, ?) FROM tenancy t LEFT JOIN"
                            + " rescoring r ON r.user_id = t.user_id AND analysis_version >= ?",
                        Interval.ALWAYS.end(),
                        version)
                    .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                    .list())
        .forEach(user -> before.put(user.getKey(), user.getValue()));
    before.values().removeIf(time -> time == Interval.ALWAYS.start());
    return before;
  }

  /** Notes that a version of the analysis has been through a user's hours from a time on. */
  @Internal
  public void rescored(String user, int version, long from) {
    database.change(
        handle -> {
          handle.execute("DELETE FROM rescoring WHERE user_id = ?", user);
          // A user who has just been erased must not come back as this row.
          handle.execute(
              "INSERT INTO rescoring SELECT DISTINCT user_id, CAST(? AS BIGINT), CAST(? AS BIGINT)"
                  + " FROM tenancy WHERE user_id = ?",
              version,
              from,
              user);
        });
  }

  /** Marks every hour in a span for which a user has reads or tracks. */
  void markStale(String user, Span span) {
    database.change(
        handle -> {
          Set<Long> hours = new TreeSet<>();
          handle
              .select(
                  "SELECT slot_ms FROM tenancy t JOIN read_block b ON b.bed = t.bed WHERE t.user_id"
                      + " = ? AND slot_ms + ? > t.start_ms AND slot_ms < t.end_ms AND slot_ms >= ?"
                      + " AND slot_ms < ? UNION SELECT hour_ms FROM scored_hour WHERE user_id = ?"
                      + " AND hour_ms >= ? AND hour_ms < ?",
                  user,
                  Slots.LENGTH,
                  of(span.start()),
                  span.end(),
                  user,
                  of(span.start()),
                  span.end())
              .mapTo(Long.class)
              .forEach(time -> hours.add(of(time)));
          handle
              .select("SELECT DISTINCT bed FROM tenancy WHERE user_id = ?", user)
              .mapTo(String.class)
              .list()
              .forEach(
                  bed ->
                      Slots.list(handle, Tenancies.asideBed(bed, user), span, Integer.MAX_VALUE)
                          .forEach(slot -> hours.add(of(slot))));
          mark(handle, user, hours);
        });
  }

  /** Marks the hours on which new reads of a bed have a bearing. */
  void markChanged(String bed, List<Interval> changed) {
    database.change(
        handle ->
            forEachTenancy(
                handle,
                bed,
                (user, tenancy) -> {
                  Set<Long> hours = new TreeSet<>();
                  for (Interval span : changed) {
                    if (span.overlaps(tenancy)) {
                      hours.add(of(span.start() - REACH));
                      hours.add(of(span.end() + REACH));
                    }
                  }
                  mark(handle, user, hours);
                }));
  }

  void markPruned(String bed, Span span, List<Long> slots) {
    Set<Long> hours = slots.stream().map(Hours::of).collect(Collectors.toSet());
    database.change(
        handle ->
            forEachTenancy(
                handle,
                bed,
                (user, tenancy) -> {
                  if (tenancy.overlaps(span)) {
                    hours.forEach(
                        hour ->
                            handle.execute(
                                "UPDATE scored_hour SET pruned = TRUE WHERE user_id = ? AND hour_ms"
                                    + " = ?",
                                user,
                                hour));
                  }
                }));
  }

  /** The end of the last pruned hour of a bed's users, or the least time if there is none. */
  long endOfPruned(String bed) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT hour_ms + ? FROM tenancy t JOIN scored_hour h ON h.user_id = t.user_id"
                        + " WHERE t.bed = ? AND pruned AND hour_ms >= t.start_ms AND hour_ms <"
                        + " t.end_ms ORDER BY hour_ms DESC LIMIT 1",
                    LENGTH,
                    bed)
                .mapTo(Long.class)
                .findOne()
                .orElse(Long.MIN_VALUE));
  }

  private static void forEachTenancy(
      Handle handle, String bed, BiConsumer<String, Interval> action) {
    handle
        .select("SELECT user_id, start_ms, end_ms FROM tenancy WHERE bed = ?", bed)
        .map(
            (row, context) ->
                Map.entry(row.getString(1), new Interval(row.getLong(2), row.getLong(3))))
        .list()
        .forEach(tenancy -> action.accept(tenancy.getKey(), tenancy.getValue()));
  }

  static void mark(Handle handle, String user, Set<Long> hours) {
    try (PreparedBatch batch =
        handle.prepareBatch("INSERT INTO stale_hour (user_id, hour_ms) VALUES (?, ?)")) {
      hours.forEach(hour -> batch.add(user, hour));
      batch.execute();
    }
  }
}
