package org.wispsleep.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/**
 * The names of a table's columns, found below any titles and comments.
 *
 * @param line where the header stands; 0 if the table has none and its columns are implied
 */
record Header(List<Heading> headings, Delimiter delimiter, long line) {
  private static final int MAX_LINES = 1000;

  /** A binary file, such as a PNG, may begin with a few lines that pass for text. */
  private static final int LINES_OF_MAGIC = 5;

  private static final int MAX_COLUMNS = 16_384;
  private static final Pattern SURE_COMMENT =
      Pattern.compile("[\\s\\x{FEFF}]*+\"?(?://|#++(?:\\s|$))");
  private static final int MAX_CHARS = 1 << 20;
  private static final Pattern COMMENT = Pattern.compile("^[\\s\\x{FEFF}]*+(\"?)(?://|#)++");

  /** Reads up to the first row. A header in a comment counts unless a plain one follows it. */
  static Header find(Lines lines, List<Column> keys, List<Column> implied) {
    Header commented = null;
    String first = null;
    boolean binary = false;
    long chars = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      chars += line.length();
      if (lines.number() > MAX_LINES || chars > MAX_CHARS) {
        break;
      }
      binary |= lines.number() <= LINES_OF_MAGIC && line.indexOf('\0') >= 0;
      if (line.chars().noneMatch(Character::isLetterOrDigit)) {
        continue;
      }
      String bare = uncommented(line);
      Header header = named(bare, keys, lines.number());
      if (header != null && bare.length() == line.length()) {
        return header.withUnitsBelow(lines);
      }
      if (header != null || isSurelyComment(line)) {
        commented = header == null ? commented : header;
        continue;
      }
      header = commented != null ? commented.fittedTo(line) : unnamed(line, implied);
      if (header != null) {
        lines.unread(line);
        return header;
      }
      first = first == null ? line : first;
    }
    if (commented != null) {
      return commented;
    }
    throw missing(lines.name(), keys, first, binary);
  }

  /** The line without the {@code #} or {@code //} that begins it. */
  static String uncommented(String line) {
    return COMMENT.matcher(line).replaceFirst("$1");
  }

  /** Whether a line begins as no row does. A bare {@code #} may begin one, as in {@code #N/A}. */
  static boolean isSurelyComment(String line) {
    return SURE_COMMENT.matcher(line).lookingAt();
  }

  /** The places of the columns that bear the most preferred name, without a unit if any does. */
  List<Integer> placesOf(Column column) {
    for (String name : column.names()) {
      String key = Heading.key(name);
      List<Integer> places =
          IntStream.range(0, headings.size())
              .filter(i -> headings.get(i).isCalled(key))
              .boxed()
              .toList();
      List<Integer> exact =
          places.stream().filter(i -> headings.get(i).whole().equals(key)).toList();
      if (!places.isEmpty()) {
        return exact.isEmpty() ? places : exact;
      }
    }
    return List.of();
  }

  /** Whether a row is this header again, as where files were joined. */
  boolean isRepeatedBy(List<String> cells) {
    for (int i = 0; i < headings.size(); i++) {
      if (!headings.get(i).text().equalsIgnoreCase(i < cells.size() ? cells.get(i) : "")) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Header named(String line, List<Column> keys, long number) {
    var cells = new ArrayList<String>();
    Header widest = null;
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter.split(line, cells)
          && cells.size() <= MAX_COLUMNS
          && cells.size() > (widest == null ? 1 : widest.headings.size())) {
        var header = new Header(cells.stream().map(Heading::of).toList(), delimiter, number);
        // A title such as "Time:,14:02" names a key too, but has a value beside it.
        boolean title =
            cells.size() > 1 && cells.get(0).endsWith(":") && !cells.get(1).endsWith(":");
        if (!title && keys.stream().noneMatch(key -> header.placesOf(key).isEmpty())) {
          widest = header;
        }
      }
    }
    return widest;
  }

  /** Allows for two bad cells, so that a damaged first row is refused, not skipped as a title. */
  private static @Nullable Header unnamed(String line, List<Column> implied) {
    var cells = new ArrayList<String>();
    for (Delimiter delimiter : Delimiter.values()) {
      if (!implied.isEmpty()
          && delimiter.split(line, cells)
          && cells.stream().filter(Numbers::isNumber).count() >= Math.max(2, implied.size() - 2)) {
        return new Header(
            implied.stream().map(c -> Heading.of(c.toString())).toList(), delimiter, 0);
      }
    }
    return null;
  }

  /** Takes in the next line if it holds nothing but units. */
  private Header withUnitsBelow(Lines lines) {
    String next = lines.next();
    if (next == null) {
      return this;
    }
    var cells = new ArrayList<String>();
    if (!delimiter.split(next, cells)
        || !cells.stream().allMatch(cell -> cell.isEmpty() || Heading.isUnit(cell))) {
      lines.unread(next);
      return this;
    }
    var measured = new ArrayList<>(headings);
    for (int i = 0; i < Math.min(cells.size(), measured.size()); i++) {
      measured.set(i, measured.get(i).in(cells.get(i)));
    }
    return new Header(measured, delimiter, line);
  }

  /** A header in a comment need not use the delimiter of its rows, nor be just as wide. */
  private Header fittedTo(String row) {
    var cells = new ArrayList<String>();
    Delimiter best = delimiter;
    int most = delimiter.split(row, cells) ? cells.size() : 1;
    for (Delimiter other : Delimiter.values()) {
      int width = other.split(row, cells) ? cells.size() : 0;
      if (width == headings.size()) {
        return new Header(headings, other, line);
      }
      if (width > most) {
        best = other;
        most = width;
      }
    }
    return new Header(headings, best, line);
  }

  private static UserException missing(
      String name, List<Column> keys, @Nullable String first, boolean binary) {
    String columns =
        keys.stream().map(key -> '"' + key.toString() + '"').collect(Collectors.joining(" and "));
    if (binary) {
      return MissingHeader.refusal(
          keys, name + " is not text; it must be a CSV file whose header names " + columns);
    }
    if (first == null) {
      return MissingHeader.refusal(
          keys, name + " is empty; it needs a header that names " + columns + ", then rows");
    }
    var cells = new ArrayList<String>();
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter.split(first, cells) && cells.size() > MAX_COLUMNS) {
        return UserException.tooLarge(
            "%s has %s columns, but may have at most %s; export fewer"
                .formatted(name, cells.size(), MAX_COLUMNS));
      }
    }
    Header alone = new Header(List.of(Heading.of(first)), Delimiter.COMMA, 1);
    if (keys.size() == 1 && !alone.placesOf(keys.get(0)).isEmpty()) {
      return MissingHeader.refusal(
          keys,
          name + " has only the column " + columns + "; it needs a column of values beside it");
    }
    return MissingHeader.refusal(
        keys,
        name
            + " has no header that names "
            + columns
            + "; it begins "
            + TextFiles.quote(first)
            + ". Name the columns in a line above the rows, parted by commas, semicolons or tabs");
  }
}
