package org.wispsleep.format.channels;

import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.TimeColumn;

/** A table whose rows have a time: in one column, or in six from the year to the second. */
final class CsvRows {
  private static final List<Column> CALENDAR =
      Stream.of("year", "month", "day", "hour", "minute", "second").map(Column::of).toList();
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(?:[.,]\\d*)?(?:[eE].?\\d+)?");
  private static final double[] MILLIS_IN_UNIT = {1000, 1, 1e-3, 1e-6};

  private final Table table;
  private final Source source;
  private final long origin;
  private final @Nullable TimeColumn times;
  private final int[] columns;
  private @Nullable Boolean numeric;
  private long previous;

  private CsvRows(Table table, Source source, boolean calendar) {
    this.table = table;
    this.source = source;
    origin = source.start() == null ? 0 : source.start();
    times = calendar ? null : table.times(origin, source.zone());
    columns = (calendar ? CALENDAR : List.of(Column.TIME)).stream().mapToInt(table::find).toArray();
  }

  /** Opens the file for the length of one job. */
  static <T> T with(Source source, Function<CsvRows, T> job) {
    List<Column> keys = List.of(Column.TIME);
    UserException refusal = refusal(source, keys);
    if (refusal != null && refusal(source, CALENDAR) != null) {
      throw refusal;
    }
    try (InputStream in = source.bytes().open();
        Table table = open(in, source, refusal == null ? keys : CALENDAR)) {
      return job.apply(new CsvRows(table, source, refusal != null));
    } catch (IOException e) {
      throw TextFiles.failure(source.name(), e);
    }
  }

  Table table() {
    return table;
  }

  int[] timeColumns() {
    return columns.clone();
  }

  @Nullable ZoneOffset offset() {
    return times == null ? null : times.offset();
  }

  /** The row's Unix time in milliseconds, with its fraction. */
  double time() {
    if (times == null) {
      return ofCalendar();
    }
    long millis = times.millis();
    if (numeric == null) {
      numeric = NUMBER.matcher(table.text(columns[0])).matches();
    }
    if (numeric) {
      double written = table.number(columns[0]);
      for (double unit : MILLIS_IN_UNIT) {
        if (Math.abs(origin + written * unit - millis) <= 0.501) {
          return origin + written * unit;
        }
        if (Math.abs(written * unit - millis) <= 0.501) {
          return written * unit;
        }
      }
    }
    return (double) millis;
  }

  /** In the hour that comes twice, takes the reading nearer to the row before. */
  private double ofCalendar() {
    double seconds = table.number(columns[5]);
    if (seconds < 0 || seconds >= 61) {
      throw table.error(columns[5], "must be from 0 to 60");
    }
    ZonedDateTime minute;
    try {
      minute =
          LocalDateTime.of(
                  table.integer(columns[0], 1900, 2199),
                  table.integer(columns[1], 1, 12),
                  table.integer(columns[2], 1, 31),
                  table.integer(columns[3], 0, 23),
                  table.integer(columns[4], 0, 59))
              .atZone(source.zoneOrUtc());
    } catch (DateTimeException e) {
      throw table.error(columns[2], "is not a day of that month");
    }
    long early = 1000 * minute.toEpochSecond();
    long late = 1000 * minute.withLaterOffsetAtOverlap().toEpochSecond();
    previous = Math.abs(early - previous) <= Math.abs(late - previous) ? early : late;
    return previous + 1000 * seconds;
  }

  private static @Nullable UserException refusal(Source source, List<Column> keys) {
    try (InputStream in = source.bytes().open()) {
      open(in, source, keys).close();
      return null;
    } catch (IOException e) {
      throw TextFiles.failure(source.name(), e);
    } catch (UserException e) {
      return e;
    }
  }

  private static Table open(InputStream in, Source source, List<Column> keys) {
    return Table.open(in, source.name(), source.largest(), keys, List.of());
  }
}
