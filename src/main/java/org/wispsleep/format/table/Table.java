package org.wispsleep.format.table;

import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;

/**
 * Streams the rows of a CSV file, in whatever dialect it was saved, in bounded memory. Anything
 * ambiguous or damaged throws a {@link UserException} with the file, line, value and cause.
 *
 * <pre>{@code
 * try (Table table = Table.open(in, name, maxBytes, Column.TIME, ACTIVITY)) {
 *   TimeColumn time = table.times(start, zone);
 *   int activity = table.find(ACTIVITY);
 *   while (table.next()) {
 *     add(time.millis(), table.number(activity));
 *   }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
  /** The place of a column that the table lacks. Its cells are all empty. */
  public static final int ABSENT = -1;

  private static final Set<String> NO_VALUE =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n");

  private final Header header;
  private final Rows rows;
  private final Numbers numbers;
  private final List<TimeColumn> timeColumns = new ArrayList<>();

  private Table(Lines lines, Header header) {
    this.header = header;
    rows = new Rows(lines, header);
    numbers = new Numbers(header.headings().size(), header.delimiter() == Delimiter.COMMA);
  }

  /**
   * Reads up to the header: the first line of two or more cells that names all the keys. The stream
   * stays the caller's to close.
   *
   * @param name what messages call the input
   * @param maxBytes the most bytes to accept, counted after decompression
   */
  public static Table open(InputStream in, String name, long maxBytes, Column... keys) {
    return open(in, name, maxBytes, List.of(keys), List.of());
  }

  /** The same, but rows of numbers with no header above them have the implied columns. */
  public static Table open(
      InputStream in, String name, long maxBytes, List<Column> keys, List<Column> implied) {
    var lines = new Lines(in, name, maxBytes);
    try {
      return new Table(lines, Header.find(lines, keys, implied));
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  /** Whether the file names its columns itself. */
  public boolean hasHeader() {
    return header.line() > 0;
  }

  /** The names of the columns as written. */
  public List<String> names() {
    return header.headings().stream().map(Heading::text).toList();
  }

  /** The place of a column, from 0, or {@link #ABSENT}. */
  public int find(Column column) {
    List<Integer> places = header.placesOf(column);
    if (places.size() > 1) {
      throw rows.error(
          header.line(),
          "columns %s and %s are both \"%s\"; rename or remove one"
              .formatted(places.get(0) + 1, places.get(1) + 1, column));
    }
    return places.isEmpty() ? ABSENT : places.get(0);
  }

  /** The unit in a column's name, short and in lower case ({@code us}, {@code deg}), or empty. */
  public String unit(int column) {
    return column == ABSENT ? "" : heading(column).unit();
  }

  /**
   * The {@link Column#TIME} column, which must have been a key.
   *
   * @param start the origin of relative times, in Unix milliseconds
   * @param zone the zone of times that have no offset; without one they are refused
   */
  public TimeColumn times(long start, @Nullable ZoneId zone) {
    var times = new TimeColumn(this, start, zone);
    timeColumns.add(times);
    return times;
  }

  /** Moves to the next row that holds anything. Returns false after the last. */
  public boolean next() {
    if (rows.next()) {
      return true;
    }
    timeColumns.forEach(TimeColumn::checkWhole);
    return false;
  }

  /** The line on which the row begins, from 1. */
  public long line() {
    return rows.line();
  }

  /** A cell without quotes or surrounding spaces. */
  public String text(int column) {
    return rows.cell(column);
  }

  /** Whether a cell is empty or says so, as {@code NA}, {@code NaN} and {@code null} do. */
  public boolean isEmpty(int column) {
    String text = text(column);
    return text.isEmpty()
        || (text.length() <= 4
            && !Character.isDigit(text.charAt(text.length() - 1))
            && NO_VALUE.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** A cell that must hold a finite number. */
  public double number(int column) {
    try {
      return numbers.parse(text(column), column);
    } catch (BadValue e) {
      throw error(column, e.problem());
    }
  }

  /** A cell that must hold a whole number from least to most. */
  public int integer(int column, int least, int most) {
    double value = number(column);
    if (value < least || value > most || value != Math.rint(value)) {
      throw error(column, "must be a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** A cell's posture, or null where it is empty or {@code unknown}. */
  public @Nullable Posture posture(int column) {
    if (isEmpty(column)) {
      return null;
    }
    Posture posture = Postures.find(text(column));
    if (posture == null) {
      throw error(column, Postures.PROBLEM);
    }
    return posture == Posture.UNKNOWN ? null : posture;
  }

  /** A complaint about a cell of this row; the problem follows its value, as "is too low" does. */
  public UserException error(int column, String problem) {
    String name = heading(column).text();
    String value = text(column);
    return rows.error(
        line(),
        value.isEmpty()
            ? name + " is empty; fill it in or remove the row"
            : name + " " + TextFiles.quote(value) + " " + problem);
  }

  Heading heading(int column) {
    return header.headings().get(column);
  }

  UserException errorAt(long line, String problem) {
    return rows.error(line, problem);
  }

  @Override
  public void close() {
    rows.close();
  }
}
