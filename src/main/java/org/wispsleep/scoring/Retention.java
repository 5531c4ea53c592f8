package org.wispsleep.scoring;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.registry.Registry;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Models;
import org.wispsleep.store.Reads;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Drops old reads, but never those of a label, nor any that a night does not yet hold. */
public final class Retention {
  /** Reads are kept this far around a label, since training looks at the seconds before it. */
  private static final long AROUND_LABELS = 60_000;

  private final Store store;
  private final Registry registry;
  private final Duration kept;
  private volatile long prunedUpTo = Long.MIN_VALUE;
  private volatile List<String> problems = List.of();

  public Retention(Store store, Registry registry, Duration kept) {
    this.store = store;
    this.registry = registry;
    this.kept = kept;
  }

  /** Prunes, unless that was done in this hour. */
  public void run(long now, BooleanSupplier stopping) {
    long before = Hours.of(now - kept.toMillis());
    if (before == prunedUpTo) {
      return;
    }
    prunedUpTo = before;
    Set<String> found = new LinkedHashSet<>();
    try {
      for (Tenancy tenancy : store.tenancies().all()) {
        Runnable prune =
            () -> {
              if (prune(tenancy, before)) {
                found.add(describe(tenancy));
              }
            };
        if (stopping.getAsBoolean() || !store.unlessBusy(prune)) {
          lookAgain();
        }
      }
    } catch (RuntimeException e) {
      lookAgain();
      throw e;
    }
    problems = List.copyOf(found);
  }

  /** Has the next run prune whatever the hour, since reads, models or users have changed. */
  public void lookAgain() {
    prunedUpTo = Long.MIN_VALUE;
  }

  /** The beds whose reads are kept past their time. Users are not named. */
  public List<String> problems() {
    return problems;
  }

  /** Says whether reads were kept because they have not been scored. */
  private boolean prune(Tenancy tenancy, long before) {
    Interval old = new Interval(Interval.ALWAYS.start(), before);
    return Stream.concat(Stream.of(tenancy), store.tenancies().setAside(tenancy).stream())
        .filter(old::overlaps)
        .map(
            part ->
                store.forUser(
                    part.user(),
                    () ->
                        store.reads().forBed(part.bed(), () -> pruneAlone(part, old.within(part)))))
        .reduce(false, Boolean::logicalOr);
  }

  private boolean pruneAlone(Tenancy tenancy, Interval old) {
    String user = tenancy.user();
    List<Interval> keep = new ArrayList<>();
    store
        .labels()
        .of(user, old.widened(AROUND_LABELS))
        .forEach(label -> keep.add(Interval.of(label).widened(AROUND_LABELS)));
    store
        .hours()
        .stale(user, old, Integer.MAX_VALUE)
        .forEach(mark -> keep.add(new Interval(mark.hour(), mark.hour() + Hours.LENGTH)));
    Predicate<Interval> scored = scored(tenancy);
    List<Interval> unscored = new ArrayList<>();
    for (long start : store.reads().blocks(tenancy.bed(), old)) {
      Interval block = new Interval(start, start + Reads.BLOCK_LENGTH);
      // The first block may hold only the reads of the bed's earlier user.
      if (keep.stream().noneMatch(block::overlaps)
          && !scored.test(block)
          && (!unscored.isEmpty() || store.reads().any(tenancy.bed(), block.within(old)))) {
        extend(unscored, block);
      }
    }
    keep.addAll(unscored);
    store.reads().prune(tenancy.bed(), old, keep);
    return !unscored.isEmpty();
  }

  /** Tells whether a block of a tenancy's reads has been scored. */
  private Predicate<Interval> scored(Tenancy tenancy) {
    Models.Stored newest = store.models().newest(tenancy.user()).orElse(null);
    if (newest == null) {
      return block -> false;
    }
    long first = store.models().eras(tenancy.user()).get(0).start();
    Map<Long, Boolean> hours = new HashMap<>();
    return block ->
        block.start() >= first
            && hours.computeIfAbsent(
                Hours.of(block.start()), hour -> isScored(tenancy, hour, newest));
  }

  /**
   * An hour that the newest model could not judge is not scored until the user has trained again.
   */
  private boolean isScored(Tenancy tenancy, long hour, Models.Stored newest) {
    if (newest.trained() > hour) {
      return true;
    }
    Optional<Timeline> scored =
        store.hours().scored(tenancy.user(), new Interval(hour, hour + 1)).stream()
            .findAny()
            .map(stored -> TimelineJson.load(stored.timeline()));
    if (scored.isPresent() && !scored.get().get(Track.MISFITS).isEmpty()) {
      return false;
    }
    return scored.stream()
            .flatMap(tracks -> tracks.postures().stream())
            .anyMatch(span -> span.posture() != Posture.UNKNOWN)
        || registry
            .bed(tenancy.bed())
            .filter(
                bed ->
                    Collections.disjoint(bed.tags(), StoredModels.parse(newest).posture().tags()))
            .isEmpty();
  }

  private static void extend(List<Interval> spans, Interval next) {
    int last = spans.size() - 1;
    if (last >= 0 && spans.get(last).end() == next.start()) {
      spans.set(last, new Interval(spans.get(last).start(), next.end()));
    } else {
      spans.add(next);
    }
  }

  private static String describe(Tenancy tenancy) {
    return "bed \""
        + tenancy.bed()
        + "\": reads older than store.retentionDays are kept, since no model has scored them; train"
        + " "
        + (tenancy.isOpen() ? "its user" : "or erase its earlier user")
        + ", with an earlier since if the model has one";
  }
}
