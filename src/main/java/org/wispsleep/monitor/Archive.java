package org.wispsleep.monitor;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.LabelledReads;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.Times;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.registry.Registry;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Label;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Spans;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;

/** The stored reads: importing recordings, and giving reads out again. */
public final class Archive {
  /** One export covers at most this much recorded time, however wide its range. */
  public static final Duration LONGEST_EXPORT = Duration.ofDays(93);

  private static final Logger LOG = LoggerFactory.getLogger(Archive.class);

  private final Store store;
  private final Registry registry;
  private final Directory directory;
  private final WriteBuffer buffer;
  private final JobLimiter jobs;

  Archive(Store store, Registry registry, WriteBuffer buffer, JobLimiter jobs) {
    this.store = store;
    this.registry = registry;
    this.directory = new Directory(registry);
    this.buffer = buffer;
    this.jobs = jobs;
  }

  /**
   * What an import did.
   *
   * @param reads acceleration reads of the bed's tags
   * @param added those that were not stored already
   * @param ignored reads of other tags
   * @param labels labelled spans that were not stored already
   * @param users those who had the bed in the recording's time, and so now have its reads
   */
  public record Counts(
      long reads, long added, long duplicates, long ignored, int labels, List<String> users) {
    /** The counts alone. */
    public Counts(long reads, long added, long duplicates, long ignored, int labels) {
      this(reads, added, duplicates, ignored, labels, List.of());
    }
  }

  /** Stores a recording and its labels, wholly or not at all. */
  public Counts add(String bed, Recording recording) {
    List<Integer> tags = directory.bed(bed).tags();
    if (Collections.disjoint(recording.tags(), tags)) {
      throw UserException.invalid(
          "the recording has no acceleration from the tags of bed \""
              + bed
              + "\", "
              + tags
              + "; "
              + (recording.tags().isEmpty()
                  ? "it has none from any WISP"
                  : "its WISPs are " + recording.tags().stream().limit(20).toList()));
    }
    Counts counts = add(bed, recording.span(), recording.reads(), recording.labels());
    return new Counts(
        counts.reads,
        counts.added,
        counts.duplicates,
        counts.ignored + recording.otherTags(),
        counts.labels,
        counts.users);
  }

  /** Stores reads that lie in a span and come in time order, with their labels. */
  public Counts add(String bed, Span span, Iterator<Read> reads, List<PostureSpan> labels) {
    OwnReads own = new OwnReads(reads, directory.bed(bed).tags());
    settle(bed, span.end());
    registry.reclaim(bed);
    List<Tenancy> tenancies = store.tenancies().ofBed(bed);
    if (tenancies.stream().mapToLong(span::overlap).sum() < span.millis()) {
      throw UserException.conflict(
          "bed \""
              + bed
              + "\" had no user for some of the recording's time, so those reads would belong to"
              + " nobody; its present user has had it since "
              + Times.format(tenancies.get(tenancies.size() - 1).start(), directory.zoneOfBed(bed))
              + ". If they had it earlier, PUT that time to /api/v1/beds/"
              + bed
              + "/handover");
    }
    AtomicInteger newLabels = new AtomicInteger();
    long added =
        jobs.run(
            () ->
                store
                    .reads()
                    .add(
                        bed,
                        own,
                        () -> {
                          requireUnchanged(bed, tenancies);
                          tenancies.forEach(
                              tenancy -> newLabels.addAndGet(addLabels(tenancy, labels)));
                        }));
    return new Counts(
        own.kept(),
        added,
        own.kept() - added,
        own.skipped(),
        newLabels.get(),
        tenancies.stream().filter(span::overlaps).map(Tenancy::user).distinct().toList());
  }

  /**
   * An import may wait long for its turn, and a user who was erased meanwhile must not come back.
   */
  private void requireUnchanged(String bed, List<Tenancy> tenancies) {
    if (!store.tenancies().ofBed(bed).equals(tenancies)) {
      throw UserException.conflict(
          "bed \""
              + bed
              + "\" changed hands or had a user erased during the import, so nothing was stored;"
              + " send it again if it is still wanted");
    }
  }

  /**
   * Checks an export, and gives what will run it.
   *
   * @param user null for all of the bed's reads; otherwise only those of this user's time in it,
   *     without their removed nights
   * @return a source that hands each read, with its label or null, to its argument
   */
  public Consumer<BiConsumer<Read, @Nullable Posture>> export(
      String bed, Span span, @Nullable String user) {
    settle(bed, span.end());
    if (store.reads().recordsMoreThan(bed, span, LONGEST_EXPORT)) {
      throw UserException.invalid(
          "this range holds more than "
              + LONGEST_EXPORT.toDays()
              + " days of reads; ask for less with from and to");
    }
    List<Tenancy> tenancies = new ArrayList<>();
    for (Tenancy tenancy : store.tenancies().ofBed(bed)) {
      if (user == null || tenancy.user().equals(user)) {
        tenancies.add(tenancy);
        store
            .tenancies()
            .setAside(tenancy)
            .filter(aside -> tenancies.stream().noneMatch(part -> part.bed().equals(aside.bed())))
            .ifPresent(tenancies::add);
      }
    }
    if (user == null) {
      store.handovers().unknown().stream()
          .filter(unknown -> unknown.bed().equals(bed))
          .forEach(
              unknown ->
                  tenancies.add(
                      new Tenancy(bed, "", ZoneOffset.UTC, unknown.start(), unknown.end())));
    }
    // Reads that were set aside come last, since they are dated ahead.
    tenancies.sort(
        Comparator.comparing((Tenancy part) -> !part.bed().equals(bed)).thenComparing(Span::start));
    List<Interval> shown =
        Spans.gaps(user == null ? List.of() : store.removedNights().spans(user), span);
    return action ->
        tenancies.forEach(
            tenancy ->
                shown.stream()
                    .filter(tenancy::overlaps)
                    .forEach(part -> export(tenancy, part.within(tenancy), action)));
  }

  private void export(Tenancy tenancy, Interval span, BiConsumer<Read, @Nullable Posture> action) {
    List<PostureSpan> labels = Label.resolve(store.labels().of(tenancy.user(), span));
    store.reads().forEach(tenancy.bed(), span, new LabelledReads(labels, action));
  }

  /** Hands a user's reads in a span to an action, in time order, from whichever beds they had. */
  public void forEachOfUser(String user, Span span, Consumer<Read> action) {
    settleUser(user, span.end()).stream()
        .filter(span::overlaps)
        .forEach(
            tenancy ->
                store.reads().forEach(tenancy.bed(), Interval.of(span).within(tenancy), action));
  }

  /** Whether a bed has a read in a span. */
  public boolean hasReads(String bed, Span span) {
    settle(bed, span.end());
    return store.reads().any(bed, span);
  }

  /** Makes a user's reads, up to this moment, visible to queries, and gives where they lie. */
  List<Tenancy> settleUser(String user) {
    return settleUser(user, Long.MAX_VALUE);
  }

  /** The same for the reads before a time. */
  List<Tenancy> settleUser(String user, long before) {
    directory.requireUser(user);
    // Settling the present bed may give the user a tenancy, so it comes first.
    String present = directory.bedOf(user).map(BedSettings::id).orElse(null);
    if (present != null) {
      settle(present, before);
    }
    store.tenancies().ofUser(user).stream()
        .map(Tenancy::bed)
        .filter(bed -> !bed.equals(present))
        .forEach(bed -> settle(bed, before));
    return store.tenancies().readsOf(user);
  }

  /** Packs a bed's journal, as far as it begins before a time. */
  void pack(String bed, long before) {
    if (store.reads().hasJournal(bed, before)) {
      registry.reclaim(bed);
      store.reads().pack(bed, before);
    }
  }

  /** What is stored stays readable while the store cannot be written. */
  private void settle(String bed, long before) {
    buffer.flush(bed);
    try {
      if (buffer.failure() == null) {
        pack(bed, before);
      }
    } catch (UserException e) {
      LOG.warn("The newest reads of bed \"{}\" are left out of an answer: {}", bed, e.getMessage());
    }
  }

  private int addLabels(Tenancy tenancy, List<PostureSpan> labels) {
    Set<PostureSpan> known =
        store.labels().of(tenancy.user(), tenancy).stream()
            .map(label -> new PostureSpan(label.start(), label.end(), label.posture()))
            .collect(Collectors.toSet());
    List<PostureSpan> fresh =
        Track.POSTURES.clip(labels, tenancy).stream()
            .filter(label -> !known.contains(label))
            .toList();
    store.labels().checkRoom(tenancy.user(), fresh.size());
    fresh.forEach(label -> store.labels().add(tenancy.user(), label));
    return fresh.size();
  }
}
