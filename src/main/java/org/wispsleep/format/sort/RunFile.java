package org.wispsleep.format.sort;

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
final class RunFile<T> implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 17;

  /** Shared among the runs while they are merged. */
  private static final int MERGE_BYTES = 4 << 20;

  /** The file may grow to this many times the space that is left free beside it. */
  private static final int MOST_OVER_FREE = 9;

  private final RowFormat<T> format;
  private final Path folder;
  private final FileChannel file;
  private final List<Long> runStarts = new ArrayList<>();
  private long size;
  private @Nullable T last;

  RunFile(RowFormat<T> format, @Nullable Path tempDir) {
    this.format = format;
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
  void append(List<T> sorted) {
    checkSpace();
    if (last == null || format.order().compare(last, sorted.get(0)) > 0) {
      runStarts.add(size);
    }
    last = sorted.get(sorted.size() - 1);
    ByteBuffer block = block(BLOCK_BYTES);
    for (T row : sorted) {
      if (!block.hasRemaining()) {
        write(block);
      }
      format.put().accept(row, block);
    }
    write(block);
  }

  int count() {
    return runStarts.size();
  }

  /** All rows in order. Several of these may be in use at once. */
  Iterator<T> merged() {
    int blockBytes = Math.min(BLOCK_BYTES, MERGE_BYTES / runStarts.size());
    var waiting = new PriorityQueue<Cursor>(this::compare);
    for (int i = 0; i < runStarts.size(); i++) {
      long end = i + 1 < runStarts.size() ? runStarts.get(i + 1) : size;
      waiting.add(new Cursor(runStarts.get(i), end, blockBytes));
    }
    return new Iterator<>() {
      private @Nullable Cursor current = waiting.poll();

      @Override
      public boolean hasNext() {
        return current != null;
      }

      @Override
      public T next() {
        Cursor cursor = current;
        if (cursor == null) {
          throw new NoSuchElementException();
        }
        T row = cursor.row;
        Cursor rival = waiting.peek();
        if (!cursor.advance()) {
          current = waiting.poll();
        } else if (rival != null && compare(cursor, rival) > 0) {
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

  /** Of equal rows, that of the earlier run comes first. */
  private int compare(Cursor a, Cursor b) {
    int order = format.order().compare(a.row, b.row);
    return order != 0 ? order : Long.compare(a.end, b.end);
  }

  /** Room for whole rows, and for at least one. */
  private ByteBuffer block(int bytes) {
    return ByteBuffer.allocate(Math.max(1, bytes / format.bytes()) * format.bytes());
  }

  /** The store may be on the same disk, so the sort gives up before that is full. */
  private void checkSpace() {
    long free = folder.toFile().getUsableSpace();
    if (free > 0 && size / MOST_OVER_FREE > free) {
      throw failure(new IOException("the disk is nearly full"));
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
    private T row;

    Cursor(long start, long end, int blockBytes) {
      this.end = end;
      position = start;
      block = block(blockBytes);
      fill();
      row = format.get().apply(block);
    }

    boolean advance() {
      if (!block.hasRemaining()) {
        if (position == end) {
          return false;
        }
        fill();
      }
      row = format.get().apply(block);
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
