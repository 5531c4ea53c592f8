package org.wispsleep.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.store.Reads;

/** Gathers every part's problems. It asks nothing of the database, which may be the problem. */
final class HealthCheck {
  private final WriteBuffer buffer;
  private final Reads reads;
  private final WriteBehindQueue writes;
  private final List<Supplier<List<String>>> checks = new CopyOnWriteArrayList<>();

  HealthCheck(WriteBuffer buffer, Reads reads, WriteBehindQueue writes) {
    this.buffer = buffer;
    this.reads = reads;
    this.writes = writes;
  }

  void add(Supplier<List<String>> check) {
    checks.add(check);
  }

  Health health() {
    List<String> problems = new ArrayList<>();
    Optional.ofNullable(buffer.failure())
        .ifPresent(why -> problems.add(notStored(why, buffer.waiting(), "memory")));
    reads
        .failure()
        .ifPresent(why -> problems.add(notStored(why, reads.waiting(), "the data folder")));
    boolean failing = !problems.isEmpty();
    lost(buffer.dropped(), "reads").ifPresent(problems::add);
    lost(writes.dropped(), "changes of alerts").ifPresent(problems::add);
    checks.forEach(check -> problems.addAll(check.get()));
    if (failing) {
      return new Health(Health.Status.FAILING, problems);
    }
    return new Health(problems.isEmpty() ? Health.Status.OK : Health.Status.DEGRADED, problems);
  }

  /** Reads that wait in the data folder have left the buffer, but are not yet in the store. */
  Intake intake() {
    long aside = reads.waiting();
    return new Intake(
        Math.max(0, buffer.stored() - aside), buffer.waiting() + aside, buffer.dropped());
  }

  private static String notStored(String why, long waiting, String where) {
    return "reads cannot be stored: "
        + why
        + ". Free some disk space or bring the database back; "
        + waiting
        + " reads wait in "
        + where;
  }

  private static Optional<String> lost(long count, String what) {
    return count == 0
        ? Optional.empty()
        : Optional.of(
            count
                + " "
                + what
                + " were lost while the store was failing; a restart clears this notice");
  }
}
