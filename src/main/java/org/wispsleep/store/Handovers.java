package org.wispsleep.store;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;

/** Corrects the time at which a bed changed hands, and knows where that time is not known. */
@Internal
public final class Handovers {
  private final Database database;
  private final Tenancies tenancies;
  private final Reads reads;
  private final Hours hours;

  Handovers(Database database, Tenancies tenancies, Reads reads, Hours hours) {
    this.database = database;
    this.tenancies = tenancies;
    this.reads = reads;
    this.hours = hours;
  }

  /** A time in which a bed changed hands, nobody knows when. Its reads are neither user's. */
  public record Unknown(String bed, long start, long end) implements Span {}

  /**
   * A bed's change of user.
   *
   * @param former null if that user has been erased
   * @param limits the times between which it can lie
   */
  public record Handover(@Nullable Tenancy former, Tenancy next, Interval limits) {}

  /** Mends the handovers that store 6 and earlier dated by a read from the future. It acts once. */
  public void repair(long now) {
    database.writeAlone(
        Tenancies.LOCK,
        handle -> {
          if (handle.execute("DELETE FROM pending_repair WHERE name = 'handovers'") > 0) {
            new HandoverRepair(handle, this, tenancies, reads, now).run();
          }
          return true;
        });
  }

  public List<Unknown> unknown() {
    return unknownWhere("TRUE");
  }

  /** A bed's handover whose time is unknown, or else its last one. */
  public Optional<Handover> of(String bed, long now) {
    List<Tenancy> all = tenancies.ofBed(bed);
    long after =
        unknownWhere("bed = ?", bed).stream().mapToLong(Span::end).min().orElse(Long.MIN_VALUE);
    int place = all.size() - 1;
    while (after != Long.MIN_VALUE && place > 0 && all.get(place - 1).start() >= after) {
      place--;
    }
    if (place < 0 || all.get(place).start() == Interval.ALWAYS.start()) {
      return Optional.empty();
    }
    Tenancy next = all.get(place);
    Tenancy former = place == 0 ? null : all.get(place - 1);
    long earliest = endBefore(tenancies.ofUser(next.user()), next.start());
    if (former != null) {
      earliest = Math.max(earliest, former.start() + 1);
    }
    // The tenancy that would lose reads to nobody if it began after its first.
    Optional<Tenancy> giving =
        former != null && isDirect(former, next) ? following(former) : Optional.of(next);
    long latest = Math.min(now, next.end() - 1);
    latest = Math.min(latest, giving.map(this::latestStart).orElse(latest));
    return Optional.of(new Handover(former, next, new Interval(earliest, latest)));
  }

  /** Whether one user took the bed from the other, with no vacancy or erased user in between. */
  private boolean isDirect(Tenancy former, Tenancy next) {
    return !former.user().equals(next.user())
        && (former.end() == next.start()
            || !unknownWhere("bed = ? AND end_ms = ?", next.bed(), next.start()).isEmpty());
  }

  /** The same user's next tenancy. */
  private Optional<Tenancy> following(Tenancy tenancy) {
    return tenancies.ofUser(tenancy.user()).stream()
        .filter(later -> later.start() > tenancy.start())
        .findFirst();
  }

  /** The time of a tenancy's first read, or else its last moment. */
  private long latestStart(Tenancy tenancy) {
    LongSummaryStatistics times = new LongSummaryStatistics();
    times.accept(tenancy.end() - 1);
    reads.blocks(tenancy.bed(), tenancy).stream()
        .limit(2)
        .forEach(
            block ->
                reads.forEach(
                    tenancy.bed(),
                    new Interval(block, block + Reads.BLOCK_LENGTH).within(tenancy),
                    read -> times.accept(read.time())));
    return times.getMin();
  }

  /**
   * Moves a bed's handover to the time that a function chooses for it. Reads, labels and scored
   * hours go to whoever then had the bed.
   */
  public Optional<Handover> move(String bed, long now, ToLongFunction<Handover> choose) {
    return database.writeAlone(
        Tenancies.LOCK,
        handle -> {
          Optional<Handover> found = of(bed, now);
          found.ifPresent(
              handover ->
                  move(handle, handover.former, handover.next, choose.applyAsLong(handover)));
          return found;
        });
  }

  private void move(Handle handle, @Nullable Tenancy former, Tenancy next, long time) {
    if (former == null || (time >= former.end() && !isDirect(former, next))) {
      retime(null, time, next, time);
      return;
    }
    if (!isDirect(former, next)) {
      // What the former user did between the two tenancies, they did in another bed.
      retime(null, former.end(), next, former.end());
      retime(
          former,
          time,
          new Tenancy(next.bed(), next.user(), next.zone(), former.end(), next.end()),
          time);
      return;
    }
    handle.execute(
        "DELETE FROM unknown_handover WHERE bed = ? AND end_ms = ?", next.bed(), next.start());
    following(former)
        .filter(later -> later.start() < time)
        .ifPresent(later -> tenancies.retime(later, time, later.end()));
    if (time > former.end()) {
      reads.forBed(
          former.bed(),
          () -> {
            reads.move(Tenancies.asideBed(former), former.bed(), new Interval(former.end(), time));
            return true;
          });
    }
    retime(former, time, next, time);
  }

  /** Ends one tenancy and starts the next at new times. A time between the two is in doubt. */
  void retime(@Nullable Tenancy former, long end, Tenancy next, long start) {
    String nobody = nobodyOf(next.bed());
    Interval changed =
        new Interval(
            Math.min(end, former == null ? next.start() : former.end()),
            Math.max(start, next.start()));
    give(next.user(), nobody, changed);
    if (former != null) {
      give(former.user(), nobody, changed);
      tenancies.retime(former, former.start(), end);
    }
    tenancies.retime(next, start, next.end());
    give(nobody, next.user(), new Interval(start, changed.end()));
    if (former == null) {
      give(nobody, next.user(), changed);
      return;
    }
    give(nobody, former.user(), new Interval(changed.start(), end));
    if (end < start) {
      database.change(
          handle ->
              Stream.of(former.user(), next.user())
                  .forEach(
                      user ->
                          handle.execute(
                              "INSERT INTO unknown_handover VALUES (?, ?, ?, ?)",
                              next.bed(),
                              user,
                              end,
                              start)));
    }
  }

  /** Reads that may be a user's go with them. */
  void erase(Handle handle, String user) {
    for (Unknown unknown : unknownWhere("user_id = ?", user)) {
      reads.erase(unknown.bed(), unknown);
      handle.execute(
          "DELETE FROM unknown_handover WHERE bed = ? AND start_ms = ?",
          unknown.bed(),
          unknown.start());
      for (String table : List.of("label", "scored_hour")) {
        handle.execute("DELETE FROM " + table + " WHERE user_id = ?", nobodyOf(unknown.bed()));
      }
    }
  }

  /** The end of the last of some tenancies that ends by a time. */
  static long endBefore(List<Tenancy> tenancies, long time) {
    return tenancies.stream()
        .mapToLong(Tenancy::end)
        .filter(end -> end <= time)
        .max()
        .orElse(Interval.ALWAYS.start());
  }

  /**
   * Holds labels and hours on their way between two users. No real user has a space in their id.
   */
  private static String nobodyOf(String bed) {
    return bed + " ?";
  }

  /** Labels go by their start. So do hours whose reads are gone; the others are scored again. */
  private void give(String from, String to, Interval span) {
    database.change(
        handle -> {
          markIfUser(from, span);
          handle.execute(
              "UPDATE label SET user_id = ? WHERE user_id = ? AND start_ms >= ? AND start_ms < ?",
              to,
              from,
              span.start(),
              span.end());
          handle.execute(
              "UPDATE scored_hour SET user_id = ? WHERE user_id = ? AND pruned AND hour_ms >= ? AND"
                  + " hour_ms < ? AND hour_ms NOT IN (SELECT hour_ms FROM scored_hour WHERE user_id"
                  + " = ?)",
              to,
              from,
              span.start(),
              span.end(),
              to);
          markIfUser(to, span);
        });
  }

  private void markIfUser(String user, Interval span) {
    if (!user.contains(" ")) {
      hours.markStale(user, span);
    }
  }

  private List<Unknown> unknownWhere(String condition, Object... values) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT DISTINCT bed, start_ms, end_ms FROM unknown_handover WHERE "
                        + condition,
                    values)
                .map(
                    (row, context) -> new Unknown(row.getString(1), row.getLong(2), row.getLong(3)))
                .list());
  }
}
