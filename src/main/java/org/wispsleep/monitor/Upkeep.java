package org.wispsleep.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Reads;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;

/** The store's routine work: packing the journal, scoring finished hours, and retention. */
final class Upkeep {
  static final Duration INTERVAL = Duration.ofSeconds(20);

  /** Reads are kept this far around a label, since training looks at the seconds before it. */
  private static final long AROUND_LABELS = 60_000;

  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final NightBook nights;
  private final @Nullable Duration retention;
  private long packedUpTo = Long.MIN_VALUE;
  private long prunedUpTo = Long.MIN_VALUE;

  Upkeep(
      Store store,
      Directory directory,
      Archive archive,
      NightBook nights,
      @Nullable Duration retention) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
    this.nights = nights;
    this.retention = retention;
  }

  /**
   * Does what is due. Damaged data of one bed holds up no other: its failure is thrown at the end.
   *
   * @param stopping asked between steps, so that a stop does not wait for a long backlog
   */
  synchronized void run(long now, BooleanSupplier stopping) {
    List<RuntimeException> failures = new ArrayList<>();
    long finished = Reads.blockStart(now - 2 * WriteBuffer.INTERVAL.toMillis());
    if (finished != packedUpTo) {
      for (BedSettings bed : directory.beds()) {
        if (!stopping.getAsBoolean()) {
          attempt(bed, () -> archive.pack(bed.id(), finished), failures);
        }
      }
      store.reads().tidy();
      packedUpTo = failures.isEmpty() ? finished : packedUpTo;
    }
    Interval over = new Interval(Interval.ALWAYS.start(), Hours.of(finished - Hours.REACH - 1));
    for (String user : store.hours().usersStaleBefore(over.end())) {
      attempt(
          directory.bedOf(user).orElse(null), () -> nights.refresh(user, over, stopping), failures);
    }
    if (retention != null
        && !stopping.getAsBoolean()
        && Hours.of(now - retention.toMillis()) != prunedUpTo) {
      prune(Hours.of(now - retention.toMillis()));
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  /** The failure reaches the health report, which names beds but never users. */
  private static void attempt(
      @Nullable BedSettings bed, Runnable work, List<RuntimeException> failures) {
    try {
      work.run();
    } catch (RuntimeException e) {
      String whose = bed == null ? "an earlier user" : "bed \"" + bed.id() + "\"";
      if (!(e instanceof UserException known)) {
        failures.add(new IllegalStateException(whose + ": " + e, e));
      } else if (known.kind() == UserException.Kind.UNAVAILABLE) {
        // The store itself fails, so every other bed would too.
        throw e;
      } else {
        failures.add(new UserException(known.kind(), whose + ": " + known.getMessage(), e));
      }
    }
  }

  private void prune(long before) {
    Interval old = new Interval(Interval.ALWAYS.start(), before);
    for (Tenancy tenancy : store.tenancies().all()) {
      store.forUser(
          tenancy.user(),
          () -> {
            List<Interval> keep = new ArrayList<>();
            store
                .labels()
                .of(tenancy.user(), old.widened(AROUND_LABELS))
                .forEach(label -> keep.add(Interval.of(label).widened(AROUND_LABELS)));
            // Reads that came in since the last scoring are in no night yet.
            store
                .hours()
                .stale(tenancy.user(), old, Integer.MAX_VALUE)
                .forEach(mark -> keep.add(new Interval(mark.hour(), mark.hour() + Hours.LENGTH)));
            store.reads().prune(tenancy.bed(), old.within(tenancy), keep);
            return true;
          });
    }
    prunedUpTo = before;
  }
}
