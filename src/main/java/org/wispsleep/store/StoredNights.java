package org.wispsleep.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeMap;
import org.wispsleep.Internal;

/** Finished nights, kept so that asking for one reads no raw data. Removed ones are left out. */
public final class StoredNights {
  private final Database database;

  /** The SQL condition that picks the nights {@code n} to give. Its parameter is the user. */
  private final String wanted;

  StoredNights(Database database) {
    this(database, "n.epoch_day NOT IN " + RemovedNights.DATES);
  }

  private StoredNights(Database database, String wanted) {
    this.database = database;
    this.wanted = wanted;
  }

  /** The same queries, for the removed nights alone. */
  @Internal
  public StoredNights removed() {
    return new StoredNights(database, "n.epoch_day IN " + RemovedNights.DATES);
  }

  /** The same queries, for removed nights too. */
  @Internal
  public StoredNights all() {
    return new StoredNights(database, "n.user_id = ?");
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
              "INSERT INTO night VALUES (?, ?, ?, ?, ?, '')",
              user,
              date.toEpochDay(),
              zone.getId(),
              summary,
              entry);
          Pieces.insert(handle, "night_piece", user, date.toEpochDay(), timeline);
        });
  }

  public void delete(String user, LocalDate date) {
    database.change(
        handle -> {
          for (String table : List.of("night", "night_piece")) {
            handle.execute(
                "DELETE FROM " + table + " WHERE user_id = ? AND epoch_day = ?",
                user,
                date.toEpochDay());
          }
        });
  }

  /** The summaries from one date to another, both included, in order. */
  public List<Part> summaries(String user, LocalDate from, LocalDate to) {
    return parts(
        "SELECT epoch_day, zone, summary FROM night n WHERE user_id = ? AND epoch_day BETWEEN ? AND"
            + " ? AND "
            + wanted
            + " ORDER BY user_id, epoch_day",
        user,
        from,
        to);
  }

  /** The list entries from one date to another, both included, in order. */
  public List<String> entries(String user, LocalDate from, LocalDate to) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT entry FROM night n WHERE user_id = ? AND epoch_day BETWEEN ? AND ? AND "
                        + wanted
                        + " ORDER BY user_id, epoch_day",
                    user,
                    from.toEpochDay(),
                    to.toEpochDay(),
                    user)
                .map((row, context) -> row.getString(1))
                .list());
  }

  /** The timelines from one date to another, both included, in order. */
  public List<Part> timelines(String user, LocalDate from, LocalDate to) {
    // One statement, so that a night which is being saved again is never read half old.
    List<Part> pieces =
        parts(
            "SELECT n.epoch_day, n.zone, COALESCE(p.piece, n.timeline) FROM night n LEFT JOIN"
                + " night_piece p ON p.user_id = n.user_id AND p.epoch_day = n.epoch_day WHERE"
                + " n.user_id = ? AND n.epoch_day BETWEEN ? AND ? AND "
                + wanted
                + " ORDER BY n.epoch_day, p.place",
            user,
            from,
            to);
    return pieces.stream().collect(groupingBy(Part::date, TreeMap::new, toList())).values().stream()
        .map(
            night ->
                new Part(
                    night.get(0).date(),
                    night.get(0).zone(),
                    night.stream().map(Part::json).collect(joining())))
        .toList();
  }

  private List<Part> parts(String query, String user, LocalDate from, LocalDate to) {
    return database.read(
        handle ->
            handle
                .select(query, user, from.toEpochDay(), to.toEpochDay(), user)
                .map(
                    (row, context) ->
                        new Part(
                            LocalDate.ofEpochDay(row.getLong(1)),
                            ZoneId.of(row.getString(2)),
                            row.getString(3)))
                .list());
  }
}
