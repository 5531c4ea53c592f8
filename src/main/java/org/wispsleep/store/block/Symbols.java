package org.wispsleep.store.block;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A column of few distinct values: a list of them, commonest first, and each read's rank in it. */
final class Symbols {
  private final int[] ranks;
  private long[] values = {};

  private static final class Tally {
    private final long value;
    private int count;
    private int rank;

    Tally(long value) {
      this.value = value;
    }
  }

  /** A column to be read into. */
  Symbols(int count) {
    ranks = new int[count];
  }

  /** A column to be written. */
  Symbols(long[] column) {
    this(column.length);
    Map<Long, Tally> tallies = new HashMap<>();
    Tally[] seen = new Tally[column.length];
    for (int at = 0; at < column.length; at++) {
      seen[at] = tallies.computeIfAbsent(column[at], Tally::new);
      seen[at].count++;
    }
    List<Tally> sorted =
        tallies.values().stream()
            .sorted(Comparator.<Tally>comparingInt(t -> -t.count).thenComparingLong(t -> t.value))
            .toList();
    values = new long[sorted.size()];
    for (int rank = 0; rank < values.length; rank++) {
      values[rank] = sorted.get(rank).value;
      sorted.get(rank).rank = rank;
    }
    for (int at = 0; at < column.length; at++) {
      ranks[at] = seen[at].rank;
    }
  }

  int size() {
    return values.length;
  }

  int rank(int at) {
    return ranks[at];
  }

  long value(int at) {
    return values[ranks[at]];
  }

  /** Codes each rank on its own. */
  void code(Coder coder) {
    codeValues(coder);
    Rice rice = new Rice(coder, 0);
    for (int at = 0; size() > 1 && at < ranks.length; at++) {
      ranks[at] = checked(size() == 2 ? coder.bits(ranks[at], 1) : rice.unsigned(ranks[at]));
    }
  }

  /** Codes ranks that dwell and then hop, mostly to where they hopped the last time. */
  void codeHops(Coder coder) {
    codeValues(coder);
    int width = 32 - Integer.numberOfLeadingZeros(size() - 1);
    int[] next = new int[size()];
    int last = 0;
    for (int at = 0; size() > 1 && at < ranks.length; at++) {
      if (coder.flag(ranks[at] != last)) {
        if (coder.flag(ranks[at] != next[last])) {
          next[last] = checked(coder.bits(ranks[at], width));
        }
        last = next[last];
      }
      ranks[at] = last;
    }
  }

  private void codeValues(Coder coder) {
    long size = coder.whole(values.length);
    if (size < 1 || size > ranks.length) {
      throw Coder.damaged("it lists " + size + " values for " + ranks.length + " reads");
    }
    if (values.length == 0) {
      values = new long[(int) size];
    }
    Rice rice = new Rice(coder, size > 8 ? 8192 : 2);
    long last = 0;
    for (int rank = 0; rank < values.length; rank++) {
      last += rice.signed(values[rank] - last);
      values[rank] = last;
    }
  }

  private int checked(long rank) {
    if (rank < 0 || rank >= values.length) {
      throw Coder.damaged("it refers to a value that it does not list");
    }
    return (int) rank;
  }
}
