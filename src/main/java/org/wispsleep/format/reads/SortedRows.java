package org.wispsleep.format.reads;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.sort.ExternalSort;
import org.wispsleep.format.sort.RowFormat;

/** How the rows of a recording of reads are sorted. */
final class SortedRows {
  /** About 6 MB of heap. */
  static final int IN_MEMORY = 1 << 16;

  private static final RowFormat<Row> FORMAT =
      new RowFormat<>(Row.ORDER, Row.BYTES, Row::put, Row::get);

  private SortedRows() {}

  static ExternalSort<Row> in(@Nullable Path tempDir) {
    return new ExternalSort<>(FORMAT, IN_MEMORY, tempDir);
  }
}
