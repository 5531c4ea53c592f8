package org.wispsleep.store;

import java.util.List;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Label;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;

/** Each user's labelled spans. */
public final class Labels {
  private static final int MOST = 30_000;

  private final Database database;

  Labels(Database database) {
    this.database = database;
  }

  public Label add(String user, PostureSpan span) {
    long id =
        database.write(
            handle ->
                handle
                    .createUpdate(
                        "INSERT INTO label (user_id, posture, start_ms, end_ms) VALUES (?, ?, ?,"
                            + " ?)")
                    .bind(0, user)
                    .bind(1, span.posture().name())
                    .bind(2, span.start())
                    .bind(3, span.end())
                    .executeAndReturnGeneratedKeys("id")
                    .mapTo(Long.class)
                    .one());
    return new Label(id, span.posture(), span.start(), span.end());
  }

  /** Refuses more labels for a user than can be held at once, as training must. */
  @Internal
  public void checkRoom(String user, int more) {
    long stored =
        database.read(
            handle ->
                handle
                    .select("SELECT COUNT(*) FROM label WHERE user_id = ?", user)
                    .mapTo(Long.class)
                    .one());
    if (more > 0 && stored + more > MOST) {
      throw UserException.tooLarge(
          "user \""
              + user
              + "\" would have "
              + (stored + more)
              + " labels, and may have "
              + MOST
              + "; delete some, or leave out a posture column that changes with every row");
    }
  }

  /** A user's labels that touch a span, in time order. */
  public List<Label> of(String user, Span span) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT id, posture, start_ms, end_ms FROM label WHERE user_id = ? AND start_ms"
                        + " < ? AND end_ms > ? ORDER BY start_ms, id",
                    user,
                    span.end(),
                    span.start())
                .map(
                    (row, context) ->
                        new Label(
                            row.getLong(1),
                            Posture.valueOf(row.getString(2)),
                            row.getLong(3),
                            row.getLong(4)))
                .list());
  }

  /** Deletes a label, and says whether the user had it. */
  public boolean delete(String user, long id) {
    return database.write(
        handle -> handle.execute("DELETE FROM label WHERE user_id = ? AND id = ?", user, id) > 0);
  }
}
