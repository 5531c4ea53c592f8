package org.wispsleep.format.sort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows in any order and, once finished, gives them back sorted, any number of times. Equal
 * rows keep their order. What does not fit in memory goes to a temporary file, in sorted runs.
 */
public final class ExternalSort<T> implements Iterable<T>, AutoCloseable {
  private final RowFormat<T> format;
  private final int inMemory;
  private final @Nullable Path tempDir;
  private final List<T> rows = new ArrayList<>();
  private @Nullable RunFile<T> runs;
  private boolean closed;

  /**
   * Starts empty.
   *
   * @param inMemory the most rows to hold
   * @param tempDir null for the system's temporary folder
   */
  public ExternalSort(RowFormat<T> format, int inMemory, @Nullable Path tempDir) {
    this.format = format;
    this.inMemory = inMemory;
    this.tempDir = tempDir;
  }

  public void add(T row) {
    if (rows.size() == inMemory) {
      runs = runs == null ? new RunFile<>(format, tempDir) : runs;
      spill(runs);
    }
    rows.add(row);
  }

  /** How many sorted runs have been written. Merging holds at least one row of each. */
  public int runs() {
    return runs == null ? 0 : runs.count();
  }

  /** Ends the adding. */
  public void finish() {
    if (runs == null) {
      rows.sort(format.order());
    } else {
      spill(runs);
    }
  }

  @Override
  public Iterator<T> iterator() {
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

  private void spill(RunFile<T> file) {
    rows.sort(format.order());
    file.append(rows);
    rows.clear();
  }
}
