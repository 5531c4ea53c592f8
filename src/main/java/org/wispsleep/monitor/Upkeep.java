package org.wispsleep.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.registry.Registry;
import org.wispsleep.scoring.NightScorer;
import org.wispsleep.scoring.Retention;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Reads;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.Interval;

/** The store's routine work: packing the journal, scoring finished hours, and retention. */
final class Upkeep {
  static final Duration INTERVAL = Duration.ofSeconds(20);

  private final Store store;
  private final Registry registry;
  private final Archive archive;
  private final NightScorer nights;
  private final @Nullable Retention retention;
  private long packedUpTo = Long.MIN_VALUE;

  Upkeep(
      Store store,
      Registry registry,
      Archive archive,
      NightScorer nights,
      @Nullable Retention retention) {
    this.store = store;
    this.registry = registry;
    this.archive = archive;
    this.nights = nights;
    this.retention = retention;
  }

  /**
   * Does what is due. Damaged data of one bed holds up no other: its failure is thrown at the end.
   * A bed that another job has is left for the next run.
   *
   * @param stopping asked between steps, so that a stop does not wait for a long backlog
   */
  synchronized void run(long now, BooleanSupplier stopping) {
    List<RuntimeException> failures = new ArrayList<>();
    long finished = Reads.blockStart(now - 2 * WriteBuffer.INTERVAL.toMillis());
    if (finished != packedUpTo) {
      List<String> busy = new ArrayList<>();
      for (BedSettings bed : registry.beds()) {
        Runnable pack =
            () -> {
              if (!store.unlessBusy(() -> archive.pack(bed.id(), finished))) {
                busy.add(bed.id());
              }
            };
        if (!stopping.getAsBoolean()) {
          attempt(bed, pack, failures);
        }
      }
      store.unlessBusy(store.reads()::tidy);
      packedUpTo = failures.isEmpty() && busy.isEmpty() ? finished : packedUpTo;
    }
    Interval over = new Interval(Interval.ALWAYS.start(), Hours.of(finished - Hours.REACH - 1));
    for (String user : store.hours().usersStaleBefore(over.end())) {
      attempt(
          registry.bedOf(user).orElse(null),
          () -> nights.refreshUnlessBusy(user, over, stopping),
          failures);
    }
    if (retention != null) {
      retention.run(now, stopping);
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
}
