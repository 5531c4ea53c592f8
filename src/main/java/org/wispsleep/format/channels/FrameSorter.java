package org.wispsleep.format.channels;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import org.wispsleep.format.sort.ExternalSort;
import org.wispsleep.format.sort.RowFormat;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.signal.FrameSink;

/** Sorts frames by time, keeping the order of equal times. A row is the values, then the time. */
final class FrameSorter implements FrameSink, AutoCloseable {
  /** In bytes. */
  static final int IN_MEMORY = 8 << 20;

  private static final int ARRAY_OVERHEAD = 24;

  private final int width;
  private final int rowBytes;
  private final ExternalSort<double[]> rows;

  FrameSorter(int channels, int memory) {
    width = channels;
    rowBytes = Double.BYTES * (channels + 1);
    var format =
        new RowFormat<double[]>(
            Comparator.comparingDouble(row -> row[channels]),
            rowBytes,
            FrameSorter::put,
            bytes -> get(bytes, channels + 1));
    rows = new ExternalSort<>(format, Math.max(1, memory / (rowBytes + ARRAY_OVERHEAD)), null);
  }

  @Override
  public void accept(double time, double[] values) {
    double[] row = Arrays.copyOf(values, width + 1);
    row[width] = time;
    rows.add(row);
  }

  /** Merging holds a row of each run, both as bytes and as values, and gets half of the heap. */
  void checkMerge(HeapLimit heap) {
    heap.require(
        rows.runs(), "blocks of rows out of order", 4L * rowBytes, "sort the rows by time");
  }

  /** Gives every frame, in order. */
  void drain(FrameSink sink) {
    rows.finish();
    double[] values = new double[width];
    for (double[] row : rows) {
      System.arraycopy(row, 0, values, 0, width);
      sink.accept(row[width], values);
    }
  }

  @Override
  public void close() {
    rows.close();
  }

  private static void put(double[] row, ByteBuffer bytes) {
    for (double value : row) {
      bytes.putDouble(value);
    }
  }

  private static double[] get(ByteBuffer bytes, int length) {
    double[] row = new double[length];
    for (int i = 0; i < length; i++) {
      row[i] = bytes.getDouble();
    }
    return row;
  }
}
