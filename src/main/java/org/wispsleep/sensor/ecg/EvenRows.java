package org.wispsleep.sensor.ecg;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;

/**
 * A CSV of evenly spaced samples whose times are rounded, as BIDMC's are to 10 ms. Following those
 * times would bend each QRS complex, so the rows are counted instead.
 */
final class EvenRows {
  private static final double ROUNDING_MILLIS = 10;
  private static final double EXACT_MILLIS = 0.01;

  private EvenRows() {}

  /** Empty for any other file: one with exact times, gaps, or no column of seconds. */
  static Optional<Lead> lead(Input input, Channels channel) {
    String name = channel.names().get(0);
    long rows;
    try {
      rows = with(input, table -> table.names().contains(name) ? count(table) : 0);
    } catch (UserException notSeconds) {
      // The file has been checked already, so it is sound in some other form.
      return Optional.empty();
    }
    Interval span = channel.span();
    double step = (double) span.millis() / rows;
    if (rows == 0 || Math.abs(step * channel.rate() / 1000 - 1) > 0.5) {
      return Optional.empty();
    }
    return Optional.of(
        new Lead(
            1000 / step,
            span,
            channel.offset(),
            sink -> with(input, table -> read(table, name, span.start(), step, sink))));
  }

  /** The number of rows if one step fits all their times, but only roughly; otherwise 0. */
  private static long count(Table table) {
    int column = table.find(Column.TIME);
    double first = 0;
    double least = 0;
    double most = Double.POSITIVE_INFINITY;
    double firstStep = 0;
    double previous = 0;
    boolean rounded = false;
    long rows = 0;
    for (; least <= most && table.next(); rows++) {
      double millis = 1000 * table.number(column);
      if (rows == 0) {
        first = millis;
      } else {
        least = Math.max(least, (millis - first - ROUNDING_MILLIS) / rows);
        most = Math.min(most, (millis - first + ROUNDING_MILLIS) / rows);
        firstStep = rows == 1 ? millis - first : firstStep;
        rounded |= Math.abs(millis - previous - firstStep) > EXACT_MILLIS;
      }
      previous = millis;
    }
    return rounded && least <= most ? rows : 0;
  }

  private static long read(Table table, String name, long start, double step, FrameSink sink) {
    int column = table.names().indexOf(name);
    double[] frame = new double[1];
    long rows = 0;
    for (; table.next(); rows++) {
      frame[0] = table.isEmpty(column) ? Double.NaN : table.number(column);
      sink.accept(start + rows * step, frame);
    }
    return rows;
  }

  private static long with(Input input, ToLongFunction<Table> job) {
    try (InputStream in = input.open();
        Table table = Table.open(in, input.name(), Input.LARGEST, Column.TIME)) {
      return job.applyAsLong(table);
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }
}
