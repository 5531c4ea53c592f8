package org.wispsleep.store;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.wispsleep.timeline.Interval;

/**
 * Who slept in which bed. A bed's first user has all of its past, so old recordings can be
 * imported.
 */
public final class Tenancies {
  private static final long OPEN = Interval.ALWAYS.end();

  private final Database database;
  private final Reads reads;
  private final Hours hours;

  Tenancies(Database database, Reads reads, Hours hours) {
    this.database = database;
    this.reads = reads;
    this.hours = hours;
  }

  /**
   * Makes each user the present user of their bed. A tenancy in the way ends with its last stored
   * read, so earlier nights stay with the earlier user. The tenancies' own times are ignored.
   */
  public void assign(List<Tenancy> wanted) {
    database.writeAlone(
        "tenancies",
        handle -> {
          wanted.forEach(tenancy -> endThoseInTheWay(handle, tenancy));
          forgetVacantBeds(handle);
          wanted.forEach(tenancy -> open(handle, tenancy));
          return true;
        });
  }

  /** A user's tenancies, in time order. */
  public List<Tenancy> ofUser(String user) {
    return where("user_id = ?", user);
  }

  /** A bed's tenancies, in time order. */
  public List<Tenancy> ofBed(String bed) {
    return where("bed = ?", bed);
  }

  /** Every tenancy, in time order. */
  public List<Tenancy> all() {
    return where("TRUE");
  }

  /** What a bed's alert rules remember is about its user, and must not pass to the next. */
  void forgetVacantBeds(Handle handle) {
    handle.execute(
        "DELETE FROM bed_memory WHERE bed NOT IN (SELECT bed FROM tenancy WHERE end_ms = ?)", OPEN);
  }

  private void endThoseInTheWay(Handle handle, Tenancy wanted) {
    for (Tenancy old :
        where("end_ms = ? AND (bed = ? OR user_id = ?)", OPEN, wanted.bed(), wanted.user())) {
      if (!old.bed().equals(wanted.bed()) || !old.user().equals(wanted.user())) {
        long end = reads.end(old.bed());
        if (end > old.start()) {
          handle.execute(
              "UPDATE tenancy SET end_ms = ? WHERE bed = ? AND start_ms = ?",
              end,
              old.bed(),
              old.start());
        } else {
          handle.execute(
              "DELETE FROM tenancy WHERE bed = ? AND start_ms = ?", old.bed(), old.start());
        }
      }
    }
  }

  private void open(Handle handle, Tenancy wanted) {
    List<Tenancy> earlier = where("bed = ? OR user_id = ?", wanted.bed(), wanted.user());
    Optional<Tenancy> present = earlier.stream().filter(Tenancy::isOpen).findFirst();
    if (present.isEmpty()) {
      long start = earlier.stream().mapToLong(Tenancy::end).max().orElse(Interval.ALWAYS.start());
      handle.execute(
          "INSERT INTO tenancy VALUES (?, ?, ?, ?, ?)",
          wanted.bed(),
          wanted.user(),
          wanted.zone().getId(),
          start,
          OPEN);
    } else if (!present.get().zone().equals(wanted.zone())) {
      handle.execute(
          "UPDATE tenancy SET zone = ? WHERE bed = ? AND end_ms = ?",
          wanted.zone().getId(),
          wanted.bed(),
          OPEN);
      hours.markStale(wanted.user(), present.get());
    }
  }

  private List<Tenancy> where(String condition, Object... values) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT bed, user_id, zone, start_ms, end_ms FROM tenancy WHERE "
                        + condition
                        + " ORDER BY start_ms",
                    values)
                .map(
                    (row, context) ->
                        new Tenancy(
                            row.getString(1),
                            row.getString(2),
                            ZoneId.of(row.getString(3)),
                            row.getLong(4),
                            row.getLong(5)))
                .list());
  }
}
