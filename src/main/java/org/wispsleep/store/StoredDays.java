package org.wispsleep.store;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Span;

/** What decides a user's days, beside their tenancies: earlier zones, and when a day begins. */
@Internal
public final class StoredDays {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final Database database;

  StoredDays(Database database) {
    this.database = database;
  }

  /** A time in which a user's bed had another zone than it has now. */
  public record PastZone(long start, long end, ZoneId zone) implements Span {}

  public List<PastZone> pastZones(String user) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT start_ms, end_ms, zone FROM past_zone WHERE user_id = ? ORDER BY"
                        + " start_ms",
                    user)
                .map(
                    (row, context) ->
                        new PastZone(row.getLong(1), row.getLong(2), ZoneId.of(row.getString(3))))
                .list());
  }

  /** When a user's day begins. */
  public LocalTime start(String user) {
    return database.read(
        handle ->
            handle
                .select("SELECT minutes FROM day_start WHERE user_id = ?", user)
                .mapTo(Long.class)
                .findOne()
                .map(LocalTime.MIDNIGHT::plusMinutes)
                .orElse(LocalTime.NOON));
  }

  /** The same for every user whose day has been set. */
  public Map<String, LocalTime> starts() {
    return database.read(
        handle ->
            handle
                .select("SELECT user_id, minutes FROM day_start")
                .map(
                    (row, context) ->
                        Map.entry(row.getString(1), LocalTime.MIDNIGHT.plusMinutes(row.getLong(2))))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** Sets when a user's day begins, and has their nights cut again if that is a change. */
  public void setStart(String user, LocalTime start) {
    if (start(user).equals(start)) {
      return;
    }
    database.change(
        handle -> {
          handle.execute("DELETE FROM day_start WHERE user_id = ?", user);
          handle.execute("INSERT INTO day_start VALUES (?, ?)", user, start.toSecondOfDay() / 60);
          // A mark has the nights around it put together again, and a stay can move by a day.
          Set<Long> hours = new TreeSet<>();
          handle
              .select("SELECT epoch_day FROM night WHERE user_id = ?", user)
              .mapTo(Long.class)
              .forEach(
                  day ->
                      LongStream.rangeClosed(day, day + 2).forEach(each -> hours.add(each * DAY)));
          Hours.mark(handle, user, hours);
        });
  }

  /** Keeps a tenancy's zone for its nights up to a time, since the bed is getting another. */
  void keepZone(Tenancy tenancy, long until) {
    long from =
        pastZones(tenancy.user()).stream().mapToLong(Span::end).reduce(tenancy.start(), Math::max);
    if (from < until) {
      database.change(
          handle ->
              handle.execute(
                  "INSERT INTO past_zone VALUES (?, ?, ?, ?)",
                  tenancy.user(),
                  from,
                  until,
                  tenancy.zone().getId()));
    }
  }
}
