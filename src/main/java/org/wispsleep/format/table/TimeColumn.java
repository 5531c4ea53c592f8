package org.wispsleep.format.table;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The times of a table. The first row decides for the whole file whether they are dates, Unix times
 * or relative times, and in which unit; a row that disagrees is refused.
 */
public final class TimeColumn {
  private static final Column DATE = Column.of("date");
  private static final Pattern CLOCK_ONLY = Pattern.compile("\\d{1,2}:\\d\\d.*");
  private static final int MAX_ROWS_IN_BARE_MINUTE = 10;

  private final Table table;
  private final int column;
  private final long start;
  private final TimeRemark remark;
  private final DateTimes dates;
  private int dateColumn = Table.ABSENT;
  private long firstLine;
  private @Nullable ZoneOffset offset;

  /** Null where the times are dates. */
  private @Nullable Unit unit;

  private boolean relative;
  private long count;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private long previous;
  private int repeats;

  TimeColumn(Table table, long start, @Nullable ZoneId zone) {
    this.table = table;
    this.start = start;
    column = table.find(Column.TIME);
    if (column == Table.ABSENT) {
      throw new IllegalStateException("the table was opened without Column.TIME as a key");
    }
    remark = new TimeRemark(table.heading(column).remark());
    dates = DateTimes.inFile(remark, zone);
  }

  /** The time of the table's row, to the nearest Unix millisecond. */
  public long millis() {
    String text = table.text(column);
    try {
      if (firstLine == 0) {
        decide(text);
      }
      return unit == null ? ofDate(text) : ofNumber(text, unit);
    } catch (BadValue e) {
      throw table.error(column, e.problem());
    }
  }

  /** The offset of the first time, if it was written with one. */
  public @Nullable ZoneOffset offset() {
    return offset;
  }

  /**
   * Refuses a spreadsheet's day numbers (46121.6 is in April 2026). They pass for seconds, until
   * the whole file turns out to hold thousands of rows a second.
   */
  void checkWhole() {
    boolean dayNumbers = relative && least > 36_526 && most < 62_000 && least < most;
    if (dayNumbers && unit == Unit.SECONDS && most - least < (count - 1) * 0.0008) {
      throw table.errorAt(
          firstLine,
          "the times look like a spreadsheet's day numbers, not seconds; format the column as"
              + " yyyy-mm-dd hh:mm:ss.000 and save it again");
    }
  }

  private void decide(String text) throws BadValue {
    firstLine = table.line();
    Unit named = remark.unit();
    // Eight digits may well be seconds or milliseconds from the start, so a date needs its time.
    boolean compactDate = named == null && text.length() > 8 && Times.isCompactDate(text);
    if (Numbers.isNumber(text) && !compactDate) {
      double value = table.number(column);
      unit = named != null ? named : Unit.ofUnixTime(value);
      relative = unit.millis(value) < Unit.LEAST_UNIX_MILLIS;
      if (relative) {
        remark.checkUnit();
      }
    } else if (CLOCK_ONLY.matcher(text).matches()) {
      dateColumn = table.find(DATE);
    }
  }

  private long ofDate(String text) throws BadValue {
    long millis =
        dates.parse(dateColumn == Table.ABSENT ? text : table.text(dateColumn) + " " + text);
    if (table.line() == firstLine) {
      offset = dates.writtenOffset();
    }
    repeats = millis == previous && !dates.hadSeconds() ? repeats + 1 : 0;
    previous = millis;
    if (repeats >= MAX_ROWS_IN_BARE_MINUTE) {
      throw new BadValue(
          "has no seconds, and row after row has the same time; a spreadsheet may have cut them"
              + " off, so use the original file");
    }
    return millis;
  }

  private long ofNumber(String text, Unit unit) throws BadValue {
    if (text.indexOf(':') >= 0) {
      throw misfit(unit);
    }
    double value = table.number(column);
    long millis = unit.millis(value);
    if (relative != (millis < Unit.LEAST_UNIX_MILLIS) || millis < -Unit.LEAST_UNIX_MILLIS) {
      throw misfit(unit);
    }
    if (relative) {
      count++;
      least = Math.min(least, value);
      most = Math.max(most, value);
      return start + millis;
    }
    if (text.indexOf('E') >= 0 || text.indexOf('e') >= 0) {
      checkDigits(text, unit);
    }
    return unit.unixMillis(value);
  }

  private BadValue misfit(Unit unit) {
    return new BadValue(
        "does not fit line %s, whose time is %s; write all times in one way"
            .formatted(firstLine, relative ? unit + " from the start" : "Unix time in " + unit));
  }

  /** A number such as 1.77576E+12 no longer says which second it means. */
  private static void checkDigits(String text, Unit unit) throws BadValue {
    var written =
        new BigDecimal(text.replace(',', '.').replace('−', '-').replace('–', '-').replace("'", ""));
    if (unit.millis(written.ulp().doubleValue()) > 1000) {
      throw new BadValue(
          "has lost its last digits, as happens in a spreadsheet; use the original file, or format"
              + " the column as text");
    }
  }
}
