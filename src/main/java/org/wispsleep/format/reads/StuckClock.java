package org.wispsleep.format.reads;

import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;

/** Refuses a file whose clock stood still, since a second's reads are held in memory together. */
final class StuckClock {
  private static final int MOST_IN_A_SECOND = 200_000;

  /** Seconds share these counters. The largest sound file adds under 20,000 to each. */
  private final int[] counts = new int[1 << 14];

  /** Takes the time of the table's row. */
  void add(long time, Table table) {
    if (++counts[(int) (Math.floorDiv(time, 1000) & (counts.length - 1))] > MOST_IN_A_SECOND) {
      String problem =
          "is in the same second as about "
              + MOST_IN_A_SECOND
              + " other reads, more than a bed gives in five minutes; the clock stood still, so"
              + " export the file again with its true times";
      throw UserException.tooLarge(table.error(table.find(Column.TIME), problem).getMessage());
    }
  }
}
