package org.wispsleep.format.reads;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/**
 * Sorted runs of rows in one temporary file. Only its owner can read it, and on Unix it loses its
 * name as it opens, so not even a killed process leaves it behind.
 */
final class RunFile implements AutoCloseable {
  private static final int BLOCK_ROWS = 2048;

  /** Shared among the runs while they are merged: about 4 MB. */
  private static final int MERGE_ROWS = 100_000;

  private final Path folder;
  private final FileChannel file;
  private final List<Long> runStarts = new ArrayList<>();
  private long size;
  private @Nullable Row last;

  RunFile(@Nullable Path tempDir) {
    folder = tempDir != null ? tempDir : Path.of(System.getProperty("java.io.tmpdir"));
    try {
      Files.createDirectories(folder);
      Path path = Files.createTempFile(folder, "wispsleep-", ".sort");
      file =
          FileChannel.open(
              path,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Adds sorted rows. They lengthen the latest run if they follow it, as in a sorted file. */
  void append(List<Row> sorted) {
    if (last == null || Row.ORDER.compare(last, sorted.get(0)) > 0) {
      runStarts.add(size);
    }
    last = sorted.get(sorted.size() - 1);
    ByteBuffer block = ByteBuffer.allocate(BLOCK_ROWS * Row.BYTES);
    for (Row row : sorted) {
      if (!block.hasRemaining()) {
        write(block);
      }
      row.put(block);
    }
    write(block);
  }

  /** All rows in order. Several of these may be in use at once. */
  Iterator<Row> merged() {
    int blockRows = Math.max(16, Math.min(BLOCK_ROWS, MERGE_ROWS / runStarts.size()));
    var waiting = new PriorityQueue<Cursor>((a, b) -> Row.ORDER.compare(a.row, b.row));
    for (int i = 0; i < runStarts.size(); i++) {
      long end = i + 1 < runStarts.size() ? runStarts.get(i + 1) : size;
      waiting.add(new Cursor(runStarts.get(i), end, blockRows));
    }
    return new Iterator<>() {
      private @Nullable Cursor current = waiting.poll();

      @Override
      public boolean hasNext() {
        return current != null;
      }

      @Override
      public Row next() {
        Cursor cursor = current;
        if (cursor == null) {
          throw new NoSuchElementException();
        }
        Row row = cursor.row;
        Cursor rival = waiting.peek();
        if (!cursor.advance()) {
          current = waiting.poll();
        } else if (rival != null && Row.ORDER.compare(cursor.row, rival.row) > 0) {
          current = waiting.poll();
          waiting.add(cursor);
        }
        return row;
      }
    };
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void write(ByteBuffer block) {
    block.flip();
    try {
      while (block.hasRemaining()) {
        size += file.write(block, size);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    block.clear();
  }

  private UserException failure(IOException e) {
    return UserException.unavailable(
        "cannot sort a large recording in "
            + folder
            + " ("
            + e.getMessage()
            + "); check that the folder can be written and has free space",
        e);
  }

  /** A place in one run. */
  private final class Cursor {
    private final ByteBuffer block;
    private final long end;
    private long position;
    private Row row;

    Cursor(long start, long end, int blockRows) {
      this.end = end;
      position = start;
      block = ByteBuffer.allocate(blockRows * Row.BYTES);
      fill();
      row = Row.get(block);
    }

    boolean advance() {
      if (!block.hasRemaining()) {
        if (position == end) {
          return false;
        }
        fill();
      }
      row = Row.get(block);
      return true;
    }

    private void fill() {
      block.clear().limit((int) Math.min(block.capacity(), end - position));
      try {
        while (block.hasRemaining()) {
          if (file.read(block, position + block.position()) < 0) {
            throw new EOFException("the temporary file was cut short");
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
      position += block.flip().limit();
    }
  }
}
