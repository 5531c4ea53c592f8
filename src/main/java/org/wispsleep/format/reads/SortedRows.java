package org.wispsleep.format.reads;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes rows in any order and, once finished, gives them back sorted, in bounded memory. */
final class SortedRows implements Iterable<Row>, AutoCloseable {
  /** About 6 MB of heap. */
  static final int IN_MEMORY = 1 << 16;

  private final @Nullable Path tempDir;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable RunFile runs;
  private boolean closed;

  SortedRows(@Nullable Path tempDir) {
    this.tempDir = tempDir;
  }

  void add(Row row) {
    if (rows.size() == IN_MEMORY) {
      runs = runs == null ? new RunFile(tempDir) : runs;
      spill(runs);
    }
    rows.add(row);
  }

  /** Ends the adding. */
  void finish() {
    if (runs == null) {
      rows.sort(Row.ORDER);
    } else {
      spill(runs);
    }
  }

  @Override
  public Iterator<Row> iterator() {
    if (closed) {
      throw new IllegalStateException("the recording is closed");
    }
    return runs == null ? rows.iterator() : runs.merged();
  }

  @Override
  public void close() {
    closed = true;
    if (runs != null) {
      runs.close();
    }
  }

  private void spill(RunFile file) {
    rows.sort(Row.ORDER);
    file.append(rows);
    rows.clear();
  }
}
