package org.wispsleep.store;

import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.wispsleep.Internal;
import org.wispsleep.store.block.ReadBlock;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/**
 * The raw reads. Live reads go to a journal, which is cheap to write every few seconds, and are
 * later packed into blocks, which are cheap to keep. Queries see the blocks only, so {@link #pack}
 * first.
 */
public final class Reads {
  /** The milliseconds that one block covers. */
  @Internal public static final long BLOCK_LENGTH = Slots.LENGTH;

  /** One packing transaction takes no more than this many entries, and about this many reads. */
  private static final int ENTRIES_AT_ONCE = 2_000;

  private static final int READS_AT_ONCE = 80_000;
  private static final int SLOTS_AT_ONCE = 288;

  private final Database database;
  private final Hours hours;
  private final LiveJournal journal;

  Reads(Database database, Hours hours, LiveJournal journal) {
    this.journal = journal;
    this.database = database;
    this.hours = hours;
  }

  /** The start of the block that a time lies in. */
  public static long blockStart(long time) {
    return Slots.of(time);
  }

  /** Whether a bed's blocks in a span cover more than a length of time. */
  public boolean recordsMoreThan(String bed, Span span, Duration length) {
    int most = (int) (length.toMillis() / Slots.LENGTH);
    return slots(bed, span, most + 1).size() > most;
  }

  /**
   * Puts live reads on disk: in the journal or, while the database is busy or away, in the data
   * folder until it is back. Writing an entry twice does no harm.
   */
  public void journal(List<JournalEntry> entries) {
    journal.write(entries);
  }

  /** How many live reads wait in the data folder. */
  @Internal
  public long waiting() {
    return journal.waiting();
  }

  /** Why the reads that wait in the data folder cannot be stored, if they cannot. */
  @Internal
  public Optional<String> failure() {
    return Optional.ofNullable(journal.failure());
  }

  /** Wins back the space of journal entries that have been packed. */
  public void tidy() {
    database.tidy();
  }

  /** Whether a bed's journal holds reads from before a time. */
  public boolean hasJournal(String bed, long before) {
    journal.catchUp();
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT 1 FROM read_journal WHERE bed = ? AND start_ms < ? LIMIT 1",
                    bed,
                    before)
                .mapTo(Integer.class)
                .findOne()
                .isPresent());
  }

  /** Moves a bed's journal, as far as it begins before a time, into blocks. */
  public void pack(String bed, long before) {
    journal.catchUp();
    boolean more = true;
    while (more) {
      more = database.writeAlone(lockOf(bed), handle -> packSome(handle, bed, before));
    }
  }

  /**
   * Stores sorted reads in one transaction, and says how many were new.
   *
   * @param alongside more work for the same transaction
   */
  public long add(String bed, Iterator<Read> reads, Runnable alongside) {
    return database.writeAlone(
        lockOf(bed),
        handle -> {
          long added = merge(handle, bed, reads);
          alongside.run();
          return added;
        });
  }

  /** Gives out a bed's reads in a span, in order. No connection is held while they are used. */
  public void forEach(String bed, Span span, Consumer<Read> action) {
    Interval rest = Interval.of(span);
    List<Long> slots;
    do {
      slots = slots(bed, rest, SLOTS_AT_ONCE);
      for (long slot : slots) {
        for (Read read : load(bed, slot)) {
          if (span.contains(read.time())) {
            action.accept(read);
          }
        }
        rest = new Interval(slot + Slots.LENGTH, span.end());
      }
    } while (slots.size() == SLOTS_AT_ONCE);
  }

  /** Whether a bed has a read in a span. */
  public boolean any(String bed, Span span) {
    return slots(bed, span, 3).stream()
        .flatMap(slot -> load(bed, slot).stream())
        .anyMatch(read -> span.contains(read.time()));
  }

  /** Drops the blocks that lie wholly in a span and touch none of the spans to keep. */
  public void prune(String bed, Span span, List<? extends Span> keep) {
    List<Long> doomed =
        slots(bed, span, Integer.MAX_VALUE).stream()
            .filter(slot -> slot + Slots.LENGTH <= span.end())
            .filter(
                slot -> keep.stream().noneMatch(new Interval(slot, slot + Slots.LENGTH)::overlaps))
            .toList();
    if (!doomed.isEmpty()) {
      database.writeAlone(
          lockOf(bed),
          handle -> {
            doomed.forEach(slot -> remove(handle, bed, slot, span));
            hours.markPruned(bed, span, doomed);
            return true;
          });
    }
  }

  /** The starts of a bed's blocks that touch a span. */
  @Internal
  public List<Long> blocks(String bed, Span span) {
    return slots(bed, span, Integer.MAX_VALUE);
  }

  /** Does work in one transaction, while nothing else adds to a bed's blocks. */
  @Internal
  public <T> T forBed(String bed, Supplier<T> work) {
    return database.writeAlone(lockOf(bed), handle -> work.get());
  }

  /** Moves a bed's reads from a time on to another bed. */
  void move(String bed, String other, long from) {
    move(bed, other, new Interval(from, Interval.ALWAYS.end()));
  }

  /** The same for the reads in a span. */
  void move(String bed, String other, Interval span) {
    database.writeAlone(
        lockOf(bed),
        handle -> {
          pack(bed, Long.MAX_VALUE);
          for (long slot : Slots.list(handle, bed, span, Integer.MAX_VALUE)) {
            List<Read> moved =
                Slots.load(handle, bed, slot).stream()
                    .filter(read -> span.contains(read.time()))
                    .toList();
            Slots.merge(handle, other, slot, moved);
            remove(handle, bed, slot, span);
          }
          return true;
        });
  }

  /** Drops every packed read of a bed in a span. */
  void erase(String bed, Span span) {
    database.writeAlone(
        lockOf(bed),
        handle -> {
          Slots.list(handle, bed, span, Integer.MAX_VALUE)
              .forEach(slot -> remove(handle, bed, slot, span));
          return true;
        });
  }

  /** The end of all that is stored of a bed: its reads, or the hours scored from pruned ones. */
  long end(String bed) {
    pack(bed, Long.MAX_VALUE);
    Optional<Long> slot =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT slot_ms FROM read_block WHERE bed = ? ORDER BY slot_ms DESC LIMIT"
                            + " 1",
                        bed)
                    .mapTo(Long.class)
                    .findOne());
    long end =
        slot.map(last -> load(bed, last))
            .map(reads -> reads.get(reads.size() - 1).time() + 1)
            .orElse(Long.MIN_VALUE);
    return Math.max(end, hours.endOfPruned(bed));
  }

  private static void remove(Handle handle, String bed, long slot, Span span) {
    boolean whole = span.start() <= slot && slot + Slots.LENGTH <= span.end();
    List<Read> left = whole ? List.of() : Slots.load(handle, bed, slot);
    Slots.save(
        handle, bed, slot, left.stream().filter(read -> !span.contains(read.time())).toList());
  }

  /** Packs the oldest entries, and says whether more may be waiting. */
  private boolean packSome(Handle handle, String bed, long before) {
    List<Read> reads = new ArrayList<>();
    List<Long> packed = new ArrayList<>();
    handle
        .select(
            "SELECT id, data FROM read_journal WHERE bed = ? AND start_ms < ? ORDER BY bed,"
                + " start_ms LIMIT ?",
            bed,
            before,
            ENTRIES_AT_ONCE)
        .scanResultSet(
            (results, context) -> {
              try (context) {
                ResultSet row = results.get();
                while (reads.size() < READS_AT_ONCE && row.next()) {
                  packed.add(row.getLong(1));
                  Slots.unite(reads, ReadBlock.unpack(row.getBytes(2)));
                }
                return true;
              }
            });
    merge(handle, bed, reads.iterator());
    try (PreparedBatch batch = handle.prepareBatch("DELETE FROM read_journal WHERE id = ?")) {
      packed.forEach(batch::add);
      batch.execute();
    }
    return packed.size() == ENTRIES_AT_ONCE || reads.size() >= READS_AT_ONCE;
  }

  private long merge(Handle handle, String bed, Iterator<Read> sorted) {
    long added = 0;
    List<Interval> changed = new ArrayList<>();
    Read next = sorted.hasNext() ? sorted.next() : null;
    while (next != null) {
      long slot = Slots.of(next.time());
      List<Read> reads = new ArrayList<>();
      while (next != null && next.time() < slot + Slots.LENGTH) {
        reads.add(next);
        Slots.refuseCrowd(reads.size(), slot);
        next = sorted.hasNext() ? sorted.next() : null;
      }
      int fresh = Slots.merge(handle, bed, slot, reads);
      if (fresh > 0) {
        changed.add(new Interval(reads.get(0).time(), reads.get(reads.size() - 1).time() + 1));
      }
      added += fresh;
    }
    hours.markChanged(bed, changed);
    return added;
  }

  private List<Long> slots(String bed, Span span, int limit) {
    return database.read(handle -> Slots.list(handle, bed, span, limit));
  }

  private List<Read> load(String bed, long slot) {
    return database.read(handle -> Slots.load(handle, bed, slot));
  }

  private static String lockOf(String bed) {
    return "bed " + bed;
  }
}
