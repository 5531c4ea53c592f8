package org.wispsleep.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Read;

/**
 * Up to store 6, a tenancy ended with its bed's last read, so one read from the future gave the
 * next user's nights to the former. The true time was not stored. But a bed could only change hands
 * in a restart, which leaves a gap in its reads, and alerts, trainings, labels and tokens show who
 * had it when.
 */
final class HandoverRepair {
  private static final Logger LOG = LoggerFactory.getLogger(HandoverRepair.class);

  /** No restart was quicker. */
  private static final long RESTART = 3_000;

  /** A reader's clock may be this far ahead of the host's. */
  private static final long SKEW = 60_000;

  private final Handle handle;
  private final Handovers handovers;
  private final Tenancies tenancies;
  private final Reads reads;
  private final long now;

  HandoverRepair(Handle handle, Handovers handovers, Tenancies tenancies, Reads reads, long now) {
    this.handle = handle;
    this.handovers = handovers;
    this.tenancies = tenancies;
    this.reads = reads;
    // A host that has not set its clock yet would find every handover in the future.
    this.now =
        Stream.of("SELECT MAX(trained_ms) FROM model", "SELECT MAX(opened_ms) FROM alert")
            .flatMap(query -> time(query).stream())
            .reduce(now, Math::max);
  }

  void run() {
    for (Tenancy left : tenancies.all()) {
      if (!left.isOpen() && left.end() > now + SKEW && successorOf(left).isEmpty()) {
        reads.move(left.bed(), Tenancies.asideBed(left), now);
        tenancies.retime(left, left.start(), Math.min(now, reads.end(left.bed())));
      }
    }
    for (Tenancy former : tenancies.all()) {
      if (tenancies.ofBed(former.bed()).contains(former)) {
        successorOf(former).filter(this::beginsTooLate).ifPresent(next -> redate(former, next));
      }
    }
    // These waited for their user's time in another bed to end, or for a user who has been erased.
    for (Tenancy late : tenancies.all()) {
      if (late.start() > now + SKEW) {
        long free =
            Math.max(freeSince(late.user()), Handovers.endBefore(tenancies.ofBed(late.bed()), now));
        handovers.retime(null, free, late, free);
      }
    }
  }

  private Optional<Tenancy> successorOf(Tenancy former) {
    return tenancies.ofBed(former.bed()).stream()
        .filter(next -> next.start() == former.end())
        .findAny();
  }

  private boolean beginsTooLate(Tenancy next) {
    String firstAlert =
        "SELECT MIN(opened_ms) FROM alert WHERE user_id = ? AND bed = ? AND opened_ms > ?";
    long earlier = Handovers.endBefore(tenancies.ofUser(next.user()), next.start());
    return next.start() > SKEW + time(firstAlert, next.user(), next.bed(), earlier).orElse(now);
  }

  private void redate(Tenancy former, Tenancy next) {
    String bed = former.bed();
    reads.move(bed, Tenancies.asideBed(former), now);
    long free = Math.max(former.start() + 1, freeSince(next.user()));
    long byThen = firstSign(next, free);
    long notBefore = Math.max(free, lastSign(former, byThen));
    // The service has run for the next user, so the last run of reads is theirs.
    long nextFrom =
        Math.min(startOfRun(bed, byThen), startOfRun(bed, Math.min(now, reads.end(bed))));
    long formerUntil = Math.min(now, endOfRun(bed, notBefore));
    if (nextFrom <= formerUntil || !reads.any(bed, new Interval(formerUntil, nextFrom))) {
      nextFrom = Math.max(nextFrom, formerUntil);
      formerUntil = nextFrom;
    }
    handovers.retime(former, formerUntil, next, nextFrom);
    LOG.warn(
        "A read from the future had misdated the change of user in bed \"{}\". The earlier user now"
            + " has its reads up to {}, and the later one those from {}",
        bed,
        Instant.ofEpochMilli(formerUntil),
        Instant.ofEpochMilli(nextFrom));
  }

  /** The first time by which a user is known to have had their bed. */
  private long firstSign(Tenancy next, long after) {
    return Stream.of(
            "SELECT MIN(opened_ms) FROM alert WHERE user_id = ? AND opened_ms > ?",
            "SELECT MIN(end_ms) FROM label WHERE user_id = ? AND end_ms > ?",
            "SELECT MIN(issued_ms) FROM token WHERE user_id = ? AND issued_ms > ? AND user_id NOT"
                + " IN (SELECT user_id FROM recording)")
        .flatMap(query -> time(query, next.user(), after).stream())
        .reduce(now, Math::min);
  }

  /** The last time at which a user is known to have had their bed still. */
  private long lastSign(Tenancy former, long before) {
    return Stream.concat(
            time(
                "SELECT MAX(opened_ms) FROM alert WHERE user_id = ? AND bed = ? AND opened_ms < ?",
                former.user(),
                former.bed(),
                before)
                .stream(),
            time(
                "SELECT MAX(trained_ms) FROM model WHERE user_id = ? AND trained_ms < ?",
                former.user(),
                before)
                .stream())
        .reduce(former.start(), Math::max);
  }

  private long freeSince(String user) {
    return Handovers.endBefore(tenancies.ofUser(user), now);
  }

  /** Where the unbroken reads that reach a time begin; that time itself if none do. */
  private long startOfRun(String bed, long time) {
    long start = time;
    for (long slot = Slots.of(time); slot + Slots.LENGTH + RESTART > start; slot -= Slots.LENGTH) {
      List<Read> block = Slots.load(handle, bed, slot);
      for (int i = block.size() - 1; i >= 0 && block.get(i).time() + RESTART > start; i--) {
        start = Math.min(start, block.get(i).time());
      }
    }
    return start;
  }

  /** Where the unbroken reads from a time on end; that time itself if there are none. */
  private long endOfRun(String bed, long time) {
    long end = time;
    for (long slot = Slots.of(time); slot < end + RESTART; slot += Slots.LENGTH) {
      for (Read read : Slots.load(handle, bed, slot)) {
        end = read.time() < end + RESTART ? Math.max(end, read.time() + 1) : end;
      }
    }
    return end;
  }

  private Optional<Long> time(String query, Object... values) {
    return handle.select(query, values).mapTo(Long.class).findOne();
  }
}
