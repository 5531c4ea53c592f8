package org.wispsleep.store;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Second;

/**
 * Who slept in which bed. A bed's first user has all of its past, so old recordings can be
 * imported. After that, a read belongs to whoever had the bed at its time.
 */
public final class Tenancies {
  static final String LOCK = "tenancies";
  private static final long OPEN = Interval.ALWAYS.end();

  /** These have rows for a bed's user whether or not anyone ever lay there. */
  private static final Set<String> FROM_SETTINGS =
      Set.of("tenancy", "alert", "outbox", "day_start", "rescoring", "bed_live", "notice");

  private final Database database;
  private final Reads reads;
  private final StoredDays days;

  Tenancies(Database database, Reads reads, StoredDays days) {
    this.database = database;
    this.reads = reads;
    this.days = days;
  }

  /** Makes each user the present user of their bed, from now. The tenancies' times are ignored. */
  public void assign(List<Tenancy> wanted) {
    assign(wanted, System.currentTimeMillis());
  }

  /** The same from a time, at which a tenancy in the way ends. */
  @Internal
  public void assign(List<Tenancy> wanted, long now) {
    database.writeAlone(
        LOCK,
        handle -> {
          Set<Tenancy> present =
              where("end_ms = ?", OPEN).stream()
                  .map(tenancy -> Tenancy.open(tenancy.bed(), tenancy.user(), tenancy.zone()))
                  .collect(Collectors.toSet());
          List<Tenancy> changed =
              wanted.stream().filter(tenancy -> !present.contains(tenancy)).toList();
          Set<Tenancy> moving =
              changed.stream().filter(this::movesToUnusedBed).collect(Collectors.toSet());
          moving.forEach(tenancy -> endWithLastRead(tenancy.user(), now));
          changed.forEach(tenancy -> endThoseInTheWay(tenancy, now));
          forgetVacantBeds(handle);
          changed.forEach(
              tenancy -> open(tenancy, moving.contains(tenancy) ? Long.MIN_VALUE : now, now));
          return true;
        });
  }

  /** Gives a bed back to a user whose tenancy was erased, unless it has a user by now. */
  @Internal
  public void reclaim(Tenancy wanted, long now) {
    if (ofBed(wanted.bed()).stream().noneMatch(Tenancy::isOpen)) {
      database.writeAlone(
          LOCK,
          handle -> {
            if (inTheWayOf(wanted).isEmpty()) {
              open(wanted, Long.MIN_VALUE, now);
            }
            return true;
          });
    }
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

  /** Where a user's reads lie, in time order and with no overlap: in their beds, or set aside. */
  @Internal
  public List<Tenancy> readsOf(String user) {
    List<Tenancy> all = new ArrayList<>();
    long next = OPEN;
    List<Tenancy> own = ofUser(user);
    for (int i = own.size() - 1; i >= 0; i--) {
      Tenancy tenancy = own.get(i);
      Interval free = new Interval(tenancy.end(), next);
      setAside(tenancy)
          .map(aside -> aside.during(free))
          .filter(aside -> aside.millis() > 0)
          .ifPresent(aside -> all.add(0, aside));
      all.add(0, tenancy);
      next = tenancy.start();
    }
    return all;
  }

  /**
   * The reads that were already stored when a tenancy ended, but are dated after that. They are
   * kept under a bed of their own, so that they never become the next user's.
   */
  @Internal
  public Optional<Tenancy> setAside(Tenancy tenancy) {
    return !tenancy.isOpen() && reads.any(asideBed(tenancy), Interval.ALWAYS)
        ? Optional.of(
            new Tenancy(asideBed(tenancy), tenancy.user(), tenancy.zone(), tenancy.end(), OPEN))
        : Optional.empty();
  }

  /** No real bed has a space in its id. */
  static String asideBed(Tenancy tenancy) {
    return asideBed(tenancy.bed(), tenancy.user());
  }

  static String asideBed(String bed, String user) {
    return bed + " " + user;
  }

  /** What a bed's alert rules remember is about its user, and must not pass to the next. */
  void forgetVacantBeds(Handle handle) {
    handle.execute(
        "DELETE FROM bed_memory WHERE bed NOT IN (SELECT bed FROM tenancy WHERE end_ms = ?)", OPEN);
  }

  /** Gives a tenancy other times, and deletes it if that leaves nothing of it. */
  void retime(Tenancy tenancy, long start, long end) {
    database.change(
        handle -> {
          handle.execute(
              "DELETE FROM tenancy WHERE bed = ? AND start_ms = ?", tenancy.bed(), tenancy.start());
          if (start < end) {
            insert(tenancy, start, end);
          }
        });
  }

  /** Such a move changes nobody's reads, so the user may import all that follows their last. */
  private boolean movesToUnusedBed(Tenancy wanted) {
    return ofBed(wanted.bed()).isEmpty();
  }

  private void endWithLastRead(String user, long now) {
    for (Tenancy old : where("end_ms = ? AND user_id = ?", OPEN, user)) {
      reads.move(old.bed(), asideBed(old), now);
      // A night is scored in whole seconds, and must not lose part of its last.
      long end = Math.max(old.start(), reads.end(old.bed()));
      retime(
          old,
          old.start(),
          end == old.start() ? end : Math.min(now, Second.startOf(end + Second.MILLIS - 1)));
    }
  }

  private void endThoseInTheWay(Tenancy wanted, long now) {
    for (Tenancy old : inTheWayOf(wanted)) {
      if (!old.bed().equals(wanted.bed()) || !old.user().equals(wanted.user())) {
        boolean used = reads.end(old.bed()) > old.start() || hasData(old.user());
        long end = Math.max(now, old.start() + 1);
        reads.move(old.bed(), asideBed(old), end);
        retime(old, old.start(), used ? end : old.start());
      }
    }
  }

  private List<Tenancy> inTheWayOf(Tenancy wanted) {
    return where("end_ms = ? AND (bed = ? OR user_id = ?)", OPEN, wanted.bed(), wanted.user());
  }

  private boolean hasData(String user) {
    return database.read(
        handle ->
            Catalogue.namingUsers(handle).stream()
                .filter(table -> !FROM_SETTINGS.contains(table))
                .anyMatch(table -> Store.names(handle, table, user)));
  }

  private void open(Tenancy wanted, long notBefore, long now) {
    List<Tenancy> earlier = where("bed = ? OR user_id = ?", wanted.bed(), wanted.user());
    Optional<Tenancy> present = earlier.stream().filter(Tenancy::isOpen).findFirst();
    if (present.isEmpty()) {
      OptionalLong free = earlier.stream().mapToLong(Tenancy::end).max();
      insert(
          wanted,
          free.isEmpty() ? Interval.ALWAYS.start() : Math.max(notBefore, free.getAsLong()),
          OPEN);
    } else if (!present.get().zone().equals(wanted.zone())) {
      days.keepZone(present.get(), Math.min(now, reads.end(wanted.bed())));
      database.change(
          handle ->
              handle.execute(
                  "UPDATE tenancy SET zone = ? WHERE bed = ? AND end_ms = ?",
                  wanted.zone().getId(),
                  wanted.bed(),
                  OPEN));
    }
  }

  private void insert(Tenancy tenancy, long start, long end) {
    database.change(
        handle ->
            handle.execute(
                "INSERT INTO tenancy VALUES (?, ?, ?, ?, ?)",
                tenancy.bed(),
                tenancy.user(),
                tenancy.zone().getId(),
                start,
                end));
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
