package org.wispsleep.store;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.List;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Span;

/** The tracks of other sensors' recordings. */
public final class StoredRecordings {
  private final Database database;

  StoredRecordings(Database database) {
    this.database = database;
  }

  /**
   * One recording, without its tracks.
   *
   * @param offset what has been added to the recording's own times, in milliseconds
   */
  public record Entry(
      long id, String user, ZoneId zone, String sensor, long start, long end, long offset)
      implements Span {}

  /** Stores a recording, whose id is ignored, and gives its new id. */
  public long add(Entry entry, String timeline) {
    return database.write(
        handle -> {
          long id =
              handle
                  .createUpdate(
                      "INSERT INTO recording (user_id, zone, sensor, start_ms, end_ms, offset_ms,"
                          + " timeline) VALUES (?, ?, ?, ?, ?, ?, '')")
                  .bind(0, entry.user())
                  .bind(1, entry.zone().getId())
                  .bind(2, entry.sensor())
                  .bind(3, entry.start())
                  .bind(4, entry.end())
                  .bind(5, entry.offset())
                  .executeAndReturnGeneratedKeys("id")
                  .mapTo(Long.class)
                  .one();
          Pieces.insert(handle, "recording_piece", entry.user(), id, timeline);
          return id;
        });
  }

  /** Gives a recording another offset. */
  public void move(long id, long offset) {
    database.change(
        handle ->
            handle.execute(
                "UPDATE recording SET start_ms = start_ms - offset_ms + ?, end_ms = end_ms -"
                    + " offset_ms + ?, offset_ms = ? WHERE id = ?",
                offset,
                offset,
                offset,
                id));
  }

  public void delete(long id) {
    database.change(
        handle -> {
          handle.execute("DELETE FROM recording WHERE id = ?", id);
          handle.execute("DELETE FROM recording_piece WHERE recording_id = ?", id);
        });
  }

  /** A user's recordings that touch a span, in the order that they were added. */
  public List<Entry> of(String user, Span span) {
    return where("user_id = ? AND start_ms < ? AND end_ms > ?", user, span.end(), span.start());
  }

  /** The characters in the tracks of a user's recordings that touch a span. */
  @Internal
  public long length(String user, Span span) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT COALESCE(SUM(LENGTH(COALESCE(p.piece, r.timeline))), 0) FROM recording"
                        + " r LEFT JOIN recording_piece p ON p.recording_id = r.id WHERE r.user_id"
                        + " = ? AND r.start_ms < ? AND r.end_ms > ?",
                    user,
                    span.end(),
                    span.start())
                .mapTo(Long.class)
                .one());
  }

  /** Each user's newest recording. */
  public List<Entry> newestOfEach() {
    return where("id IN (SELECT MAX(id) FROM recording GROUP BY user_id)");
  }

  /** A recording's tracks as JSON, on its own clock. */
  public String timeline(long id) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT COALESCE(p.piece, r.timeline) FROM recording r LEFT JOIN"
                        + " recording_piece p ON p.recording_id = r.id WHERE r.id = ? ORDER BY"
                        + " p.place",
                    id)
                .mapTo(String.class)
                .collect(joining()));
  }

  private List<Entry> where(String condition, Object... values) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT id, user_id, zone, sensor, start_ms, end_ms, offset_ms FROM recording"
                        + " WHERE "
                        + condition
                        + " ORDER BY id",
                    values)
                .map(
                    (row, context) ->
                        new Entry(
                            row.getLong(1),
                            row.getString(2),
                            ZoneId.of(row.getString(3)),
                            row.getString(4),
                            row.getLong(5),
                            row.getLong(6),
                            row.getLong(7)))
                .list());
  }
}
