package org.wispsleep.store;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Span;

/**
 * The nights that are left out of every answer, though they are still stored and kept up to date.
 */
@Internal
public final class RemovedNights {
  /** The SQL for the dates of a user's removed nights. */
  static final String DATES = "(SELECT r.epoch_day FROM removed_night r WHERE r.user_id = ?)";

  private final Database database;

  RemovedNights(Database database) {
    this.database = database;
  }

  public void add(String user, Night night) {
    Span stay = night.mainStay().orElse(Interval.of(night.timeline()));
    database.change(
        handle ->
            handle.execute(
                "INSERT INTO removed_night VALUES (?, ?, ?, ?, ?)",
                user,
                stay.start() + stay.millis() / 2,
                night.date().toEpochDay(),
                night.timeline().start(),
                night.timeline().end()));
  }

  /** Brings a night back, and says whether it had been removed. */
  public boolean restore(String user, LocalDate date) {
    return database.write(
        handle ->
            handle.execute(
                    "DELETE FROM removed_night WHERE user_id = ? AND epoch_day = ?",
                    user,
                    date.toEpochDay())
                > 0);
  }

  /**
   * Keeps the removals in step with a day whose night has been put together again.
   *
   * @param night null if the day has none any more
   */
  public void follow(String user, Interval day, @Nullable Night night) {
    String inSpan = " WHERE user_id = ? AND stay_ms >= ? AND stay_ms < ?";
    database.change(
        handle -> {
          if (night != null) {
            Span whole = night.timeline();
            handle.execute(
                "UPDATE removed_night SET epoch_day = ?, start_ms = ?, end_ms = ?" + inSpan,
                night.date().toEpochDay(),
                whole.start(),
                whole.end(),
                user,
                whole.start(),
                whole.end());
          } else {
            handle.execute(
                "DELETE FROM removed_night"
                    + inSpan
                    + " AND epoch_day NOT IN (SELECT epoch_day FROM night WHERE user_id = ?)",
                user,
                day.start(),
                day.end(),
                user);
          }
        });
  }

  /** The times of a user's removed nights, in order. */
  public List<Interval> spans(String user) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT DISTINCT start_ms, end_ms FROM removed_night WHERE user_id = ? ORDER BY"
                        + " start_ms",
                    user)
                .map((row, context) -> new Interval(row.getLong(1), row.getLong(2)))
                .list());
  }
}
