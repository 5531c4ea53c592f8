package org.wispsleep.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.Trigger;
import org.wispsleep.timeline.Span;

/** Alerts, what their rules remember, and the webhook messages that are still to be delivered. */
public final class StoredAlerts {
  private static final String COLUMNS =
      "alert_id, bed, user_id, rule_name, message, opened_ms, acknowledged_ms, closed_ms, rule_key";

  private final Database database;

  StoredAlerts(Database database) {
    this.database = database;
  }

  /** An alert, and the key of the rule that opened it. */
  public record Keyed(Alert alert, String key) {}

  /**
   * One message for one webhook.
   *
   * @param target the hash of the webhook's URL, which may hold a secret
   */
  public record Message(
      String id, String target, String bed, String user, long made, String body) {}

  /** Stores a new alert. Storing it twice does no harm. */
  public void open(Alert alert, String key) {
    database.change(
        handle -> {
          if (find(alert.id()).isEmpty()) {
            handle.execute(
                "INSERT INTO alert (" + COLUMNS + ") VALUES (?, ?, ?, ?, ?, ?, 0, 0, ?)",
                alert.id(),
                alert.bed(),
                alert.user(),
                alert.rule().name(),
                alert.message(),
                alert.opened(),
                key);
          }
        });
  }

  public void close(long id, long time) {
    database.change(
        handle -> handle.execute("UPDATE alert SET closed_ms = ? WHERE alert_id = ?", time, id));
  }

  /** Says whether this was the first acknowledgement. */
  public boolean acknowledge(long id, long time) {
    return database.write(
        handle ->
            handle.execute(
                    "UPDATE alert SET acknowledged_ms = ? WHERE alert_id = ? AND acknowledged_ms ="
                        + " 0",
                    time,
                    id)
                > 0);
  }

  public Optional<Alert> find(long id) {
    return where("alert_id = ?", id).stream().map(Keyed::alert).findFirst();
  }

  /** The open alerts of every bed. */
  public List<Keyed> allOpen() {
    return where("closed_ms = 0 ORDER BY opened_ms");
  }

  /** The newest alerts that opened in a span, of one user or of all. */
  public List<Alert> list(@Nullable String user, Span span, boolean onlyOpen, int limit) {
    String condition =
        "opened_ms >= ? AND opened_ms < ? AND (? OR user_id = ?)"
            + (onlyOpen ? " AND closed_ms = 0" : "");
    return where(
            condition + " ORDER BY opened_ms DESC LIMIT ?",
            span.start(),
            span.end(),
            user == null,
            String.valueOf(user),
            limit)
        .stream()
        .map(Keyed::alert)
        .toList();
  }

  /** Saves what a bed's rules remember, as JSON. */
  public void remember(String bed, String memory) {
    database.change(
        handle -> {
          if (handle.execute("UPDATE bed_memory SET memory = ? WHERE bed = ?", memory, bed) == 0) {
            handle.execute("INSERT INTO bed_memory VALUES (?, ?)", bed, memory);
          }
        });
  }

  public Optional<String> memory(String bed) {
    return database.read(
        handle ->
            handle
                .select("SELECT memory FROM bed_memory WHERE bed = ?", bed)
                .mapTo(String.class)
                .findOne());
  }

  /** Keeps a message until it is delivered. Storing it twice does no harm. */
  public void post(Message message) {
    database.change(
        handle -> {
          withdraw(message);
          handle.execute(
              "INSERT INTO outbox VALUES (?, ?, ?, ?, ?, ?)",
              message.id(),
              message.target(),
              message.bed(),
              message.user(),
              message.made(),
              message.body());
        });
  }

  public void withdraw(Message message) {
    database.change(
        handle ->
            handle.execute(
                "DELETE FROM outbox WHERE message_id = ? AND target = ?",
                message.id(),
                message.target()));
  }

  /** The undelivered messages, oldest first. */
  public List<Message> outbox() {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT message_id, target, bed, user_id, made_ms, body FROM outbox ORDER BY"
                        + " made_ms, message_id")
                .map(
                    (row, context) ->
                        new Message(
                            row.getString(1),
                            row.getString(2),
                            row.getString(3),
                            row.getString(4),
                            row.getLong(5),
                            row.getString(6)))
                .list());
  }

  private List<Keyed> where(String condition, Object... values) {
    return database.read(
        handle ->
            handle
                .select("SELECT " + COLUMNS + " FROM alert WHERE " + condition, values)
                .map((row, context) -> keyed(row))
                .list());
  }

  private static Keyed keyed(ResultSet row) throws SQLException {
    return new Keyed(
        new Alert(
            row.getLong(1),
            row.getString(2),
            row.getString(3),
            Trigger.valueOf(row.getString(4)),
            row.getString(5),
            row.getLong(6),
            orNull(row.getLong(7)),
            orNull(row.getLong(8))),
        row.getString(9));
  }

  private static @Nullable Long orNull(long time) {
    return time == 0 ? null : time;
  }
}
