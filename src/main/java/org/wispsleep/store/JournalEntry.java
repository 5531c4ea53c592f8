package org.wispsleep.store;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.store.block.ReadBlock;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Read;

/** A few seconds of one bed's live reads, packed and ready to be written. */
public final class JournalEntry {
  /** What an entry costs in memory beside its block, about. */
  private static final int OVERHEAD = 64;

  private final String bed;
  private final Interval span;
  private final int reads;
  private final byte[] block;

  /** Packs one or more reads, in any order. */
  public JournalEntry(String bed, List<Read> reads) {
    List<Read> sorted = new ArrayList<>(reads);
    sorted.sort(Read.ORDER);
    this.bed = bed;
    this.span = new Interval(sorted.get(0).time(), sorted.get(sorted.size() - 1).time() + 1);
    this.reads = sorted.size();
    this.block = ReadBlock.pack(sorted);
  }

  public String bed() {
    return bed;
  }

  public int reads() {
    return reads;
  }

  /** The memory that the entry takes. */
  public int bytes() {
    return block.length + OVERHEAD;
  }

  Interval span() {
    return span;
  }

  byte[] block() {
    return block;
  }
}
