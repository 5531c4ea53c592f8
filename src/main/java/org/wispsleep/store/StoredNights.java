package org.wispsleep.store;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;

/** Finished nights, kept so that asking for one reads no raw data. */
public final class StoredNights {
  private final Database database;

  StoredNights(Database database) {
    this.database = database;
  }

  /** One part of a night, as JSON. */
  public record Part(LocalDate date, ZoneId zone, String json) {}

  /**
   * Saves a night's three parts, each as JSON.
   *
   * @param entry the summary as the API lists it
   */
  public void save(
      String user, LocalDate date, ZoneId zone, String summary, String entry, String timeline) {
    database.change(
        handle -> {
          delete(user, date);
          handle.execute(
              "INSERT INTO night VALUES (?, ?, ?, ?, ?, ?)",
              user,
              date.toEpochDay(),
              zone.getId(),
              summary,
              entry,
              timeline);
        });
  }

  public void delete(String user, LocalDate date) {
    database.change(
        handle ->
            handle.execute(
                "DELETE FROM night WHERE user_id = ? AND epoch_day = ?", user, date.toEpochDay()));
  }

  /** The summaries from one date to another, both included, in order. */
  public List<Part> summaries(String user, LocalDate from, LocalDate to) {
    return parts("summary", user, from, to);
  }

  /** The list entries from one date to another, both included, in order. */
  public List<String> entries(String user, LocalDate from, LocalDate to) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT entry FROM night WHERE user_id = ? AND epoch_day BETWEEN ? AND ? ORDER"
                        + " BY user_id, epoch_day",
                    user,
                    from.toEpochDay(),
                    to.toEpochDay())
                .map((row, context) -> row.getString(1))
                .list());
  }

  /** The timelines from one date to another, both included, in order. */
  public List<Part> timelines(String user, LocalDate from, LocalDate to) {
    return parts("timeline", user, from, to);
  }

  private List<Part> parts(String column, String user, LocalDate from, LocalDate to) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT epoch_day, zone, "
                        + column
                        + " FROM night WHERE user_id = ? AND epoch_day BETWEEN ? AND ? ORDER BY"
                        + " user_id, epoch_day",
                    user,
                    from.toEpochDay(),
                    to.toEpochDay())
                .map(
                    (row, context) ->
                        new Part(
                            LocalDate.ofEpochDay(row.getLong(1)),
                            ZoneId.of(row.getString(2)),
                            row.getString(3)))
                .list());
  }
}
