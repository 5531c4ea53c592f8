package org.wispsleep.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;

/** Each user's trained models. */
public final class Models {
  private final Database database;
  private final Hours hours;

  Models(Database database, Hours hours) {
    this.database = database;
    this.hours = hours;
  }

  /**
   * A model and its report, both as JSON.
   *
   * @param since it scores the reads from this time up to the next model's
   */
  public record Stored(long since, long trained, String model, String report) {}

  /** Replaces the models from its time on, and marks the hours that they had scored. */
  public void save(String user, Stored model) {
    database.writeAlone(
        Store.lockOf(user),
        handle -> {
          handle.execute(
              "DELETE FROM model WHERE user_id = ? AND since_ms >= ?", user, model.since());
          handle.execute(
              "INSERT INTO model VALUES (?, ?, ?, ?, ?)",
              user,
              model.since(),
              model.trained(),
              model.model(),
              model.report());
          hours.markStale(user, new Interval(model.since(), Interval.ALWAYS.end()));
          return true;
        });
  }

  /** A user's models, oldest first. */
  public List<Stored> of(String user) {
    return select("user_id = ? ORDER BY since_ms", user);
  }

  /** The time that each of a user's models scores, oldest first. A model can be a megabyte. */
  @Internal
  public List<Interval> eras(String user) {
    List<Long> starts =
        database.read(
            handle ->
                handle
                    .select("SELECT since_ms FROM model WHERE user_id = ? ORDER BY since_ms", user)
                    .mapTo(Long.class)
                    .list());
    return IntStream.range(0, starts.size())
        .mapToObj(
            i ->
                new Interval(
                    starts.get(i),
                    i + 1 < starts.size() ? starts.get(i + 1) : Interval.ALWAYS.end()))
        .toList();
  }

  /** The model that scores a user's reads at a time. */
  @Internal
  public Optional<Stored> at(String user, long time) {
    return select(
            "user_id = ? AND since_ms = (SELECT MAX(since_ms) FROM model WHERE user_id = ? AND"
                + " since_ms <= ?)",
            user,
            user,
            time)
        .stream()
        .findAny();
  }

  /** The model for a user's present reads. */
  public Optional<Stored> newest(String user) {
    return at(user, Long.MAX_VALUE);
  }

  private List<Stored> select(String condition, Object... values) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT since_ms, trained_ms, model, report FROM model WHERE " + condition,
                    values)
                .map(
                    (row, context) ->
                        new Stored(
                            row.getLong(1), row.getLong(2), row.getString(3), row.getString(4)))
                .list());
  }
}
