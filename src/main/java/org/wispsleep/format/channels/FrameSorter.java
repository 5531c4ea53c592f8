package org.wispsleep.format.channels;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.signal.FrameSink;

/**
 * Sorts frames by time in bounded memory, keeping the order of equal times. What does not fit goes,
 * in sorted runs, to a temporary file that only its owner can read.
 */
final class FrameSorter implements FrameSink, AutoCloseable {
  /** In bytes. */
  static final int IN_MEMORY = 8 << 20;

  private static final int ARRAY_OVERHEAD = 24;

  private final int width;
  private final int capacity;

  /** Each frame's values, then its time. */
  private final List<double[]> frames = new ArrayList<>();

  private final List<Long> runEnds = new ArrayList<>();
  private @Nullable FileChannel file;

  FrameSorter(int channels, int memory) {
    width = channels;
    capacity = Math.max(1, memory / (frameBytes() + ARRAY_OVERHEAD));
  }

  @Override
  public void accept(double time, double[] values) {
    double[] frame = Arrays.copyOf(values, width + 1);
    frame[width] = time;
    frames.add(frame);
    if (frames.size() == capacity) {
      spill();
    }
  }

  /** Gives every frame, in order. */
  void drain(FrameSink sink) {
    if (file == null) {
      frames.sort(Comparator.comparingDouble(frame -> frame[width]));
      frames.forEach(frame -> sink.accept(frame[width], Arrays.copyOf(frame, width)));
      return;
    }
    spill();
    var waiting =
        new PriorityQueue<>(
            Comparator.<Run>comparingDouble(run -> run.time).thenComparingLong(run -> run.end));
    long start = 0;
    for (long end : runEnds) {
      var run = new Run(file, start, end, Math.max(1, capacity / runEnds.size()));
      if (run.advance()) {
        waiting.add(run);
      }
      start = end;
    }
    for (Run run = waiting.poll(); run != null; run = waiting.poll()) {
      sink.accept(run.time, run.values);
      if (run.advance()) {
        waiting.add(run);
      }
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private int frameBytes() {
    return Double.BYTES * (width + 1);
  }

  private void spill() {
    frames.sort(Comparator.comparingDouble(frame -> frame[width]));
    ByteBuffer bytes = ByteBuffer.allocate(frames.size() * frameBytes());
    frames.forEach(bytes.asDoubleBuffer()::put);
    frames.clear();
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("wispsleep-", ".sort"), READ, WRITE, DELETE_ON_CLOSE);
      }
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      runEnds.add(file.position());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UserException failure(IOException e) {
    return UserException.unavailable(
        "cannot sort a large recording in %s (%s); free some space there, or sort the rows by time"
            .formatted(System.getProperty("java.io.tmpdir"), e.getMessage()),
        e);
  }

  /** A place in one sorted run. */
  private final class Run {
    private final FileChannel from;
    private final long end;
    private final ByteBuffer block;
    private final double[] values = new double[width];
    private long position;
    private double time;

    Run(FileChannel from, long start, long end, int blockFrames) {
      this.from = from;
      this.end = end;
      position = start;
      block = ByteBuffer.allocate(blockFrames * frameBytes()).flip();
    }

    boolean advance() {
      if (!block.hasRemaining()) {
        if (position == end) {
          return false;
        }
        fill();
      }
      Arrays.setAll(values, i -> block.getDouble());
      time = block.getDouble();
      return true;
    }

    private void fill() {
      block.clear().limit((int) Math.min(block.capacity(), end - position));
      try {
        while (block.hasRemaining()) {
          if (from.read(block, position + block.position()) < 0) {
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
