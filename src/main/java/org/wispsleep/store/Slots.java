package org.wispsleep.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.wispsleep.error.UserException;
import org.wispsleep.store.block.ReadBlock;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/** Blocks of reads, one for each bed and five minutes. Writers hold the bed's lock. */
final class Slots {
  static final long LENGTH = Duration.ofMinutes(5).toMillis();

  /** A block is unpacked whole. No Gen 2 reader reaches this, 1,500 reads a second. */
  private static final int MOST_READS = 450_000;

  private Slots() {}

  static void refuseCrowd(int reads, long slot) {
    if (reads > MOST_READS) {
      throw UserException.tooLarge(
          "more than "
              + MOST_READS
              + " reads of one bed lie in the five minutes from "
              + Instant.ofEpochMilli(slot)
              + ", which no reader gives; check the unit of the times");
    }
  }

  static long of(long time) {
    return Math.floorDiv(time, LENGTH) * LENGTH;
  }

  /** The slots in a span that hold reads, in order. */
  static List<Long> list(Handle handle, String bed, Span span, int limit) {
    return handle
        .select(
            "SELECT slot_ms FROM read_block WHERE bed = ? AND slot_ms >= ? AND slot_ms < ? ORDER BY"
                + " bed, slot_ms LIMIT ?",
            bed,
            of(span.start()),
            span.end(),
            limit)
        .mapTo(Long.class)
        .list();
  }

  static List<Read> load(Handle handle, String bed, long slot) {
    return handle
        .select("SELECT data FROM read_block WHERE bed = ? AND slot_ms = ?", bed, slot)
        .mapTo(byte[].class)
        .findOne()
        .map(ReadBlock::unpack)
        .orElse(List.of());
  }

  static void save(Handle handle, String bed, long slot, List<Read> reads) {
    handle.execute("DELETE FROM read_block WHERE bed = ? AND slot_ms = ?", bed, slot);
    if (!reads.isEmpty()) {
      handle.execute("INSERT INTO read_block VALUES (?, ?, ?)", bed, slot, ReadBlock.pack(reads));
    }
  }

  /** Adds sorted reads to their slot, and says how many were not there already. */
  static int merge(Handle handle, String bed, long slot, List<Read> reads) {
    List<Read> stored = new ArrayList<>(load(handle, bed, slot));
    int before = stored.size();
    unite(stored, reads);
    if (stored.size() > before) {
      save(handle, bed, slot, stored);
    }
    return stored.size() - before;
  }

  /**
   * Adds sorted reads to sorted reads. A sighting in both is kept once, so storing anything again
   * adds nothing; one that a recording itself repeats is kept as often as it does.
   */
  static void unite(List<Read> into, List<Read> more) {
    int from = into.size();
    while (from > 0
        && !more.isEmpty()
        && Read.ORDER.compare(into.get(from - 1), more.get(0)) >= 0) {
      from--;
    }
    List<Read> tail = List.copyOf(into.subList(from, into.size()));
    into.subList(from, into.size()).clear();
    int old = 0;
    for (Read read : more) {
      while (old < tail.size() && Read.ORDER.compare(tail.get(old), read) < 0) {
        into.add(tail.get(old++));
      }
      boolean known = old < tail.size() && Read.ORDER.compare(tail.get(old), read) == 0;
      into.add(known ? tail.get(old++) : read);
    }
    into.addAll(tail.subList(old, tail.size()));
  }
}
